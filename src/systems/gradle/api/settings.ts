import type { Location } from '../../../model/source';
import { childPath, resolvePath } from '../../../util/paths';
import { locationOf, members, renamed } from '../evaluation/call';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { partialTextOf, textOf, Unknown, UNKNOWN } from '../evaluation/values';
import { settled } from '../evaluation/variables';
import { fileIn, FileValue } from '../library/files';
import { flattened } from '../library/lists';
import { Block } from './blocks';
import { commonMethod, commonProperty } from './common-members';
import { calledProperty } from './extensions';
import { includeBuild } from './included-builds';
import { Target, type Project } from './model';
import { missingProject, notWorkedOut, underUnknownCondition } from './problems';
import { ProjectObject } from './project-object';

/** Gradle's `ProjectDescriptor`: a project as the settings see it. */
class Descriptor extends ScriptObject {
  override readonly types = ['ProjectDescriptor'];
  readonly children: Descriptor[] = [];

  /** `path` follows a change of its own name, but not of its parent's. */
  constructor(
    readonly settings: Settings,
    readonly project: Project,
    readonly parent: Descriptor | undefined,
    public path: string,
  ) {
    super();
    parent?.children.push(this);
    settings.descriptors.set(path, this);
  }

  override text(): string {
    return this.path;
  }

  override member(call: Call): Value | undefined {
    return call.isProperty ? descriptorProperty(this, call) : undefined;
  }

  override assign(call: Call, value: Value): boolean {
    const { project, settings, parent } = this;
    const { name } = call;
    if (name !== 'name' && name !== 'projectDir' && name !== 'buildFileName') return false;
    const text = textOf(name === 'projectDir' ? fileIn(settings.folder, value) : value);
    if (text === undefined) {
      const message = `The ${name} of ${this.path} cannot be worked out without running Gradle, so the default is taken`;
      if (parent || name !== 'name') project.build.report(notWorkedOut(locationOf(call), message));
    } else if (name === 'projectDir') project.folder = settings.folderAt(text);
    else project[name] = text;
    if (name !== 'name') return true;
    if (!parent) project.location = locationOf(call);
    settings.descriptors.delete(this.path);
    settings.descriptors.set((this.path = parent ? pathBelow(parent, project.name) : ':'), this);
    return true;
  }
}

const pathBelow = ({ path }: Descriptor, name: string): string => `${path === ':' ? '' : path}:${name}`;

const descriptorProperty = members<Descriptor>({
  name: ({ project }) => project.name,
  path: ({ path }) => path,
  parent: ({ parent }) => parent ?? null,
  children: ({ children }) => [...children],
  projectDir: ({ project }) => new FileValue(project.folder),
  buildFile: ({ project }) => new FileValue(childPath(project.folder, buildFileNameOf(project))),
  buildFileName: ({ project }) => buildFileNameOf(project),
});

/** As in Gradle, the Groovy script wins where there are both. */
export function buildFileNameOf({ buildFileName, folder, build }: Project): string {
  if (buildFileName !== undefined) return buildFileName;
  const entries = build.context.facts.list(folder).value ?? [];
  return (
    ['build.gradle', 'build.gradle.kts'].find((name) => entries.some((entry) => entry.name === name)) ?? 'build.gradle'
  );
}

export class Settings extends Target {
  override readonly types = ['Settings', 'PluginAware', 'ExtensionAware'];
  readonly folder = this.build.folder;
  readonly descriptors = new Map<string, Descriptor>();
  readonly root = new Descriptor(this, this.build.root, undefined, ':');

  ownProperty(name: string): Value | undefined {
    return this.extra.has(name) ? this.extra.get(name) : this.build.properties.get(name);
  }

  property(name: string): Value | undefined {
    const own = this.ownProperty(name);
    return own === undefined ? this.extensions.get(name) : own;
  }

  folderAt(written: string): string {
    return this.build.context.facts.canonicalPath(resolvePath(this.folder, written));
  }

  /** Including `a:b` also makes `:a`. */
  include(path: string, location: Location): Descriptor {
    let descriptor = this.root;
    for (const name of path.split(':').filter(Boolean)) {
      const { project: parent } = descriptor;
      const below = pathBelow(descriptor, name);
      descriptor =
        this.descriptors.get(below) ??
        new Descriptor(
          this,
          new ProjectObject(this.build, parent, name, this.folderAt(resolvePath(parent.folder, name)), location),
          descriptor,
          below,
        );
    }
    return descriptor;
  }

  override member(call: Call): Value | undefined {
    let value = settingsProperty(this, call);
    if (value === undefined) value = commonProperty(this, call);
    if (value !== undefined) return value;
    if (call.isProperty) return this.property(call.name);
    value = settingsMethod(this, call);
    if (value === undefined) value = commonMethod(this, call);
    return value === undefined ? calledProperty(this.property(call.name), call) : value;
  }

  override fallback(call: Call): Value {
    return new Block(this).fallback(call);
  }

  override assign(call: Call, value: Value): boolean {
    this.extra.set(call.name, settled(call, value, this.extra.get(call.name)));
    return true;
  }
}

const DEEPEST_PATH = 64;

function include(settings: Settings, call: Call): Value {
  const { build } = settings;
  const written = call.node.kind === 'access' ? call.node.args : undefined;
  const values = flattened(call, call.args);
  for (const [index, value] of values.entries()) {
    const argument = written?.length === values.length && !call.run.stack.length ? written[index]?.value : undefined;
    const location = locationOf(call.run.stack[0] ?? { node: argument ?? call.node, scope: call.scope });
    const path = textOf(value instanceof Unknown ? value.knowledge.candidate : value);
    const condition = call.run.condition ?? (value instanceof Unknown ? location : undefined);
    call.run.spend(20 * (path ?? '').split(':').length);
    if (path === undefined || path.split(':').length > DEEPEST_PATH) {
      build.hiddenIncludes ??= location;
      build.report(
        notWorkedOut(
          location,
          `The path ${partialTextOf(value) ?? 'of this project'} cannot be worked out without running Gradle`,
        ),
      );
      continue;
    }
    const { project } = settings.include(path, location);
    if (call.name === 'includeFlat') project.folder = settings.folderAt(`../${project.name}`);
    if (condition)
      build.report(
        underUnknownCondition(location, condition, `${project.path} is listed, but may not be included`, 'info'),
      );
  }
  return null;
}

function findProject(settings: Settings, call: Call): Value {
  const [given] = call.args;
  const path = textOf(given);
  if (path === undefined) return UNKNOWN;
  const all = settings.descriptors;
  const found =
    given instanceof FileValue
      ? [...all.values()].find(({ project }) => project.folder === settings.folderAt(path))
      : all.get(path);
  if (found || call.name === 'findProject') return found ?? null;
  if (!call.run.condition && !call.run.tries) settings.build.report(missingProject(locationOf(call), path));
  return UNKNOWN;
}

const settingsProperty = members<Settings>({
  settings: (settings) => settings,
  rootProject: ({ root }) => root,
  settingsDir: ({ folder }) => new FileValue(folder),
  startParameter: ({ build }, call) => call.run.member(build.gradle, renamed(call, 'startParameter')),
});

const settingsMethod = members<Settings>({
  'include includeFlat': include,
  'project findProject': findProject,
  includeBuild,
});
