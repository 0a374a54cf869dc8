import { relativePath } from '../../../util/paths';
import { members, renamed } from '../evaluation/call';
import { visitItem } from '../evaluation/control';
import { Action, actionOf, callFunction, configure } from '../evaluation/functions';
import { bestOverload } from '../evaluation/overloads';
import type { Call, Value } from '../evaluation/runtime';
import { itemsOf, textOf, UNKNOWN, UNKNOWN_PROJECT } from '../evaluation/values';
import { settled } from '../evaluation/variables';
import { fileIn, FileValue } from '../library/files';
import { flattened } from '../library/lists';
import { Block } from './blocks';
import { commonMethod, commonProperty, service } from './common-members';
import { Configurations } from './configurations';
import { DependencyHandler } from './dependencies';
import { calledProperty, catalogAccessor, extensionOf } from './extensions';
import { hookOf, runHook } from './hooks';
import { Project, Target } from './model';
import { MISSING, ProjectAccessor, projectNamed } from './notations';

/** Runs the call's closure on each, as `subprojects { }` does. Gives them. */
export function configureEach(call: Call, items: Value[]): Value[] {
  for (const item of actionOf(call) ? items : []) visitItem(call, item, (visited) => configureOne(call, visited));
  return items;
}

function configureOne(call: Call, value: Value): Value {
  if (!actionOf(call) || value === MISSING) return value;
  if (value instanceof Target) return value.configuring(() => configure(call, value));
  return value === UNKNOWN_PROJECT ? call.run.perhaps(call, () => configure(call, value)) : configure(call, value);
}

/** Going through the list costs steps, so that a loop over all projects inside another stays within the limit. */
function projectsBelow(project: Project, call: Call, skipped: number): Value[] {
  const projects = project.allProjects.slice(skipped);
  call.run.spend(projects.length / 20);
  return configureEach(call, projects);
}

/** Groovy also sets these by a call. */
function setting(effective: 'effectiveGroup' | 'effectiveVersion') {
  return (project: Project, call: Call): Value | undefined => {
    if (call.isProperty) return project[effective];
    return call.args.length === 1 && call.scope.script.language === 'groovy'
      ? project.assign?.(call, call.args[0] ?? null)
      : undefined;
  };
}

const stateMember = members<Project>({ executed: ({ state }) => state === 'done' });

const projectProperty = members<Project>({
  project: (project, call) =>
    call.args.length ? configureOne(call, projectNamed(project, call, call.args[0])) : project,
  name: ({ name }, { isProperty }) => (isProperty ? name : undefined),
  path: ({ path }, { isProperty }) => (isProperty ? path : undefined),
  depth: ({ lineage }) => lineage.length - 1,
  group: setting('effectiveGroup'),
  version: setting('effectiveVersion'),
  parent: ({ parent }, { isProperty }) => (isProperty ? (parent ?? null) : undefined),
  rootProject: ({ build }, call) => configureOne(call, build.root),
  isolated: (project) => project,
  projectDir: ({ folder }) => new FileValue(folder),
  buildFile: ({ buildFile }) => new FileValue(buildFile),
  allprojects: (project, call) => projectsBelow(project, call, 0),
  subprojects: (project, call) => projectsBelow(project, call, 1),
  childProjects: ({ children }) => new Map(children.map((child) => [child.name, child])),
  dependencies: (project, call) => configure(call, new DependencyHandler(project)),
  dependencyFactory: (project) => new DependencyHandler(project),
  configurations: (project, call) => configure(call, new Configurations(project)),
  state: (project) => service(project, stateMember),
});

function evaluateFirst(project: Project, others: Value[]): Value {
  for (const other of others) if (other instanceof Project) project.build.evaluate(other);
  return others[0] ?? null;
}

const projectMethod = members<Project>({
  findProject: (project, { args: [written] }) => {
    const path = textOf(written);
    return path === undefined ? UNKNOWN_PROJECT : (project.find(path) ?? null);
  },
  configure: (project, call) =>
    call.typeArgument || call.args[0] instanceof Action
      ? extensionOf(project, call)
      : configureEach(call, flattened(call, itemsOf(call.args[0]))),
  afterEvaluate: (project, call) => {
    if (project.state === 'done') project.configuring(() => runHook(hookOf(call), project));
    else project.afterEvaluate.push(hookOf(call));
    return null;
  },
  beforeEvaluate: (project, call) => (project.state === 'waiting' ? configureOne(call, project) : null),
  evaluationDependsOn: (project, call) => evaluateFirst(project, [projectNamed(project, call, call.args[0])]),
  evaluationDependsOnChildren: (project) => evaluateFirst(project, project.children),
  relativePath: ({ folder }, { args }) => {
    const path = textOf(fileIn(folder, args[0]));
    return path === undefined ? UNKNOWN : relativePath(folder, path);
  },
  setProperty: (project, call) => project.assign?.(renamed(call, textOf(call.args[0]) ?? ''), call.args[1] ?? null),
});

/** A project, as scripts see it. */
export class ProjectObject extends Project {
  override text(): string {
    return this.parent ? `project '${this.path}'` : `root project '${this.name}'`;
  }

  override member(call: Call): Value | undefined {
    const { name, isProperty } = call;
    // In `plugins project(':a')`, the name is that of a configuration.
    const mayBeProperty = !call.args.length || call.args[0] instanceof Action || /^(project|group|version)$/.test(name);
    let value = mayBeProperty ? projectProperty(this, call) : undefined;
    if (value === undefined && mayBeProperty) value = commonProperty(this, call);
    if (value === undefined && !isProperty) value = projectMethod(this, call);
    if (value === undefined && !isProperty) value = commonMethod(this, call);
    if (value !== undefined) return value;
    const property = this.property(name);
    if (!isProperty) return calledProperty(property, call) ?? this.inheritedMethod(call);
    if (property !== undefined) return property;
    return name === 'projects' ? new ProjectAccessor(this.build.root, true) : catalogAccessor(this, name);
  }

  /** A method of a Groovy build script can be called by the projects below it. */
  private inheritedMethod(call: Call): Value | undefined {
    for (const { scriptScope } of this.lineage) {
      const method =
        scriptScope?.script.language === 'groovy' && bestOverload(scriptScope.functionsNamed(call.name) ?? [], call);
      if (method) return callFunction(method, call);
    }
    return undefined;
  }

  override fallback(call: Call): Value {
    return new Block(this).fallback(call);
  }

  override assign(call: Call, value: Value): boolean {
    const { name } = call;
    if (name === 'group' || name === 'version') {
      this[name] = settled(call, value, this[name]);
      return true;
    }
    const holder = this.lineage.find((each) => each.ownProperty(name) !== undefined);
    holder?.extra.set(name, settled(call, value, holder.ownProperty(name)));
    return holder !== undefined || new Block(this).assign(call, value);
  }
}
