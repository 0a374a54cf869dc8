import { memoized } from '../../../util/collections';
import { locationOf } from '../evaluation/call';
import { configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { GAP, partialTextOf, textOf, UNKNOWN, UNKNOWN_PROJECT } from '../evaluation/values';
import { unwrapped } from '../library/providers';
import { unreadSettingsPlugin } from './known-plugins';
import { Project, type Need } from './model';
import { missingProject, notWorkedOut } from './problems';

/** A dependency that is not yet in a configuration, such as the value of `platform(...)`. */
export class Dependency extends ScriptObject {
  override readonly types: readonly string[];
  exclusions: Need['exclusions'];
  /** Set once a configuration has taken it. */
  need: Need | undefined;

  constructor(
    readonly target: Need['target'],
    readonly kind: Need['kind'] = 'dependency',
    public variant?: string | undefined,
  ) {
    super();
    this.types = [
      'Dependency',
      'ModuleDependency',
      target instanceof Project ? 'ProjectDependency' : 'ExternalModuleDependency',
    ];
  }

  override get holdsProject(): boolean {
    return this.target instanceof Project;
  }

  override text(): string | undefined {
    return typeof this.target === 'string' && !this.target.includes(GAP) ? this.target : undefined;
  }

  override member(call: Call): Value | undefined {
    const {
      name,
      args: [first],
    } = call;
    const { target } = this;
    if (name === 'exclude') return this.exclude(call);
    if (name === 'transitive' && first !== undefined) return this.assign(call, first);
    if (name === 'capabilities') return configure(call, this);
    if (name === 'requireCapability' || name === 'requireFeature') return (this.variant = partialTextOf(first) ?? GAP);
    if (name === 'get' || name === 'asProvider' || name === 'copy') return this;
    if (typeof target === 'string') return name === 'module' ? target.split(':', 2).join(':') : undefined;
    return name === 'dependencyProject' ? target : undefined;
  }

  override assign({ name }: Call, value: Value): boolean {
    if (name === 'targetConfiguration') this.variant = partialTextOf(value) ?? GAP;
    else if (/^(transitive|isTransitive)$/.test(name) && value === false)
      this.exclusions = [{ group: '*', artifact: '*' }];
    return true;
  }

  private exclude({ args: [first, second] }: Call): this {
    const [group, artifact] = first instanceof Map ? [first.get('group'), first.get('module')] : [first, second];
    (this.exclusions ??= []).push({ group: textOf(group) ?? '*', artifact: textOf(artifact) ?? '*' });
    return this;
  }
}

/** The value of `files(...)`. */
export class FileCollection extends ScriptObject {
  override readonly types = ['FileCollection'];

  constructor(readonly contents: Value[]) {
    super();
  }

  override member(call: Call): Value | undefined {
    if (call.name !== 'builtBy' && call.name !== 'from' && call.name !== 'plus') return undefined;
    return new FileCollection([...this.contents, ...call.args]);
  }

  override items(): Value[] {
    return [UNKNOWN];
  }
}

/** Stands for a project that was reported as missing, so that nothing more is said of it. */
export const MISSING = UNKNOWN;

/** Some settings plugins, such as Micronaut's, put a prefix before the name of each project. */
function renamedProject({ build, children }: Project, accessor: string, call: Call): Project | undefined {
  const plugin = unreadSettingsPlugin(build);
  const prefix = plugin && build.root.name.split('-')[0];
  const found = prefix ? children.find(({ name }) => camelCase(`${prefix}-${name}`) === accessor) : undefined;
  const message = `The plugin ${plugin} is taken to put "${prefix}-" before the names of projects`;
  if (found) build.report(notWorkedOut(locationOf(call), message, 'info'));
  return found;
}

/** Gradle's `project(path)`. A path that names no project is a problem, unless the script catches that. */
export function projectNamed(from: Project, call: Call, written: Value | undefined): Value {
  const path = textOf(written === undefined ? undefined : unwrapped(written));
  if (path === undefined) return UNKNOWN_PROJECT;
  const found = from.find(path) ?? renamedProject(from.build.root, camelCase(path.slice(1)), call);
  if (found) return found;
  if (call.run.tries || call.run.condition) return UNKNOWN_PROJECT;
  from.build.report(missingProject(locationOf(call), path));
  return MISSING;
}

function camelCase(name: string): string {
  const joined = name.replace(/[-_.]+(.?)/g, (_, letter: string) => letter.toUpperCase());
  return joined.charAt(0).toLowerCase() + joined.slice(1);
}

const accessorsByParent = new WeakMap<Project, Map<string, Project>>();

/** `projects`, and each step of `projects.core.dataTest`. */
export class ProjectAccessor extends Dependency {
  constructor(
    private readonly project: Project,
    private readonly isTop = false,
  ) {
    super(project);
  }

  override member(call: Call): Value | undefined {
    const { project, isTop } = this;
    const { name, isProperty } = call;
    const children = memoized(
      accessorsByParent,
      project,
      () => new Map(project.children.map((child) => [camelCase(child.name), child])),
    );
    const found =
      children.get(name) ?? (isTop && name === camelCase(project.name) ? project : renamedProject(project, name, call));
    if (found && isProperty) return new ProjectAccessor(found);
    if (call.node.kind !== 'access' || !call.node.target || !isProperty) return super.member(call);
    if (name === 'path' || name === 'name') return project[name];
    const own = super.member(call);
    if (own !== undefined || name === 'group' || name === 'version') return own;
    const { source, start, end } = locationOf(call);
    project.build.report(missingProject({ source, start, end }, `for ${source.text.slice(start, end)}`));
    return MISSING;
  }
}
