import type { Environment } from '../../model/files';
import { child, children, type XmlElement } from '../../xml/element';
import { osNameOf } from '../maven/machine';
import { pathIn, type BuildState } from './build-state';
import { flagOf, isTrue, nested, taskOf, valueOf, type Expand, type Task } from './task';

function isOs(condition: Task, environment: Environment): boolean {
  const { platform } = environment;
  const families =
    platform === 'win32' ? ['windows', 'winnt', 'dos'] : platform === 'darwin' ? ['unix', 'mac'] : ['unix'];
  const family = valueOf(condition, 'family')?.toLowerCase();
  const name = valueOf(condition, 'name')?.toLowerCase();
  return (!family || families.includes(family)) && (!name || name === osNameOf(environment).toLowerCase());
}

function isAvailable(condition: Task, state: BuildState): boolean {
  const file = valueOf(condition, 'file');
  if (!file || valueOf(condition, 'classname', 'resource')) return false;
  const kind = state.context.facts.kindOf(pathIn(state, file));
  const type = valueOf(condition, 'type');
  return type ? kind === (type === 'dir' ? 'folder' : 'file') : kind !== undefined;
}

function comparable(condition: Task, name: string): string {
  const text = condition.attributes.get(name) ?? '';
  const trimmed = flagOf(condition, 'trim') ? text.trim() : text;
  return flagOf(condition, 'casesensitive', true) ? trimmed : trimmed.toLowerCase();
}

/** A condition that only a running build could settle, such as a class being present, does not hold. */
export function holds(condition: Task | undefined, state: BuildState): boolean {
  const innerHolds = (inner: Task): boolean => holds(inner, state);
  switch (condition?.name) {
    case 'and':
      return condition.children.every(innerHolds);
    case 'or':
      return condition.children.some(innerHolds);
    case 'xor':
      return condition.children.filter(innerHolds).length % 2 === 1;
    case 'not':
      return !condition.children.some(innerHolds);
    case 'isset':
      return state.properties.get(valueOf(condition, 'property') ?? '') !== undefined;
    case 'istrue':
      return flagOf(condition, 'value');
    case 'isfalse':
      return !flagOf(condition, 'value');
    case 'equals':
      return comparable(condition, 'arg1') === comparable(condition, 'arg2');
    case 'contains':
      return comparable(condition, 'string').includes(comparable(condition, 'substring'));
    case 'matches': {
      const { attributes } = condition;
      const pattern = attributes.get('pattern') ?? nested(condition, 'regexp')[0]?.attributes.get('pattern');
      return pattern !== undefined && !!state.patterns.find(pattern, attributes.get('string') ?? '', condition);
    }
    case 'available':
      return isAvailable(condition, state);
    case 'os':
      return isOs(condition, state.context.environment);
    default:
      return false;
  }
}

/** The `if` and `unless` of a target or a nested element: a truth value, or else the name of a property. */
export function passesGuards(guarded: Task, { properties }: BuildState): boolean {
  const isOn = (text: string): boolean =>
    isTrue(text) || (!/^(false|no|off)$/i.test(text) && properties.get(text) !== undefined);
  const [required, forbidden] = [valueOf(guarded, 'if'), valueOf(guarded, 'unless')];
  return (!required || isOn(required)) && !(forbidden && isOn(forbidden));
}

/** Turns the guards of a task and its parts into `enabled="false"`, while the properties are those that it would see. */
export function withGuardsApplied(task: Task, state: BuildState): Task {
  return {
    ...task,
    attributes: passesGuards(task, state) ? task.attributes : new Map([...task.attributes, ['enabled', 'false']]),
    children: task.children.map((inner) => withGuardsApplied(inner, state)),
  };
}

/** The tasks that ant-contrib's `if` would run. */
export function chosenBranch(choice: XmlElement, expand: Expand, state: BuildState): readonly XmlElement[] {
  const taken = [choice, ...children(choice, 'elseif')].find(
    ({ children: [condition] }) => condition && holds(taskOf(condition, expand), state),
  );
  return (taken ? child(taken, 'then') : child(choice, 'else'))?.children ?? [];
}
