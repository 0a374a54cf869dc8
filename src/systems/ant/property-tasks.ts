import { readJavaProperties } from '../../properties/java-properties';
import { folderOf, nameOf } from '../../util/paths';
import { pathIn, type BuildState } from './build-state';
import { holds } from './conditions';
import { convertedPath } from './path-convert';
import { flagOf, valueOf, type Task } from './task';

type PropertyTask = (task: Task, state: BuildState) => void;

function withDot(prefix: string | undefined): string {
  return !prefix || prefix.endsWith('.') ? (prefix ?? '') : `${prefix}.`;
}

function loadFile(task: Task, state: BuildState): void {
  const file = valueOf(task, 'file', 'srcfile') ?? valueOf(task.children[0], 'file');
  if (!file) return;
  const { facts } = state.context;
  const path = pathIn(state, file);
  const { value: entries = [], problems } = facts.read(path, readJavaProperties);
  if (problems.length && facts.kindOf(path) === 'file') state.problems.push(...problems);
  state.properties.load(entries, withDot(valueOf(task, 'prefix')));
}

export function property(task: Task, state: BuildState): void {
  const { properties, context } = state;
  const name = valueOf(task, 'name');
  const location = task.attributes.get('location');
  const value = location === undefined ? task.attributes.get('value') : pathIn(state, location);
  const environmentPrefix = withDot(valueOf(task, 'environment'));
  if (name && value !== undefined) {
    if (value.includes(`\${${name}}`) && properties.get(name) === undefined)
      properties.warnOfLoop([name], task.location);
    properties.define(name, value);
  } else if (environmentPrefix) {
    for (const [variable, text] of Object.entries(context.environment.variables))
      properties.define(environmentPrefix + variable, text ?? '');
  } else loadFile(task, state);
}

/** For the tasks that put one answer into the property that they name. */
function answering(answer: (task: Task, state: BuildState) => string | undefined): PropertyTask {
  return (task, state) => {
    const name = valueOf(task, 'property');
    const value = answer(task, state);
    if (name && value !== undefined) state.properties.define(name, value);
  };
}

const fileOf = (task: Task, state: BuildState): string => pathIn(state, valueOf(task, 'file') ?? '');
const valueWhenTrue = (task: Task): string => task.attributes.get('value') ?? 'true';

function basename(task: Task, state: BuildState): string {
  const name = nameOf(fileOf(task, state));
  const suffix = valueOf(task, 'suffix');
  if (!suffix || !name.endsWith(suffix)) return name;
  const stem = name.slice(0, -suffix.length);
  return suffix.startsWith('.') ? stem : stem.replace(/\.$/, '');
}

function variable(task: Task, state: BuildState): void {
  const name = valueOf(task, 'name');
  if (name && !state.context.settings.properties.has(name)) state.properties.remove(name);
  if (!flagOf(task, 'unset')) property(task, state);
}

export const PROPERTY_TASKS: ReadonlyMap<string, PropertyTask> = new Map([
  ['property', property],
  ['loadproperties', loadFile],
  ['var', variable],
  ['local', (task, { properties }) => properties.makeLocal(valueOf(task, 'name') ?? '')],
  ['dirname', answering((task, state) => folderOf(fileOf(task, state)))],
  ['basename', answering(basename)],
  ['pathconvert', answering(convertedPath)],
  ['available', answering((task, state) => (holds(task, state) ? valueWhenTrue(task) : undefined))],
  [
    'condition',
    answering((task, state) => (holds(task.children[0], state) ? valueWhenTrue(task) : task.attributes.get('else'))),
  ],
]);
