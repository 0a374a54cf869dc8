import type { Problem } from '../../../model/problem';
import type { Location } from '../../../model/source';
import type { Context } from '../../../model/workspace';
import { childPath } from '../../../util/paths';
import type { Interpreter } from '../evaluation/interpreter';
import { ScriptObject, type Scope, type Value } from '../evaluation/runtime';
import type { BuildLogic } from './build-logic';
import type { Hook } from './hooks';

/** A rule by which coordinates stand for a project. */
export interface Substitution {
  readonly module: string;
  readonly projectPath: string;
}

export interface IncludedBuild {
  readonly folder: string;
  readonly substitutions: Substitution[];
  name: string;
  build?: Build | undefined;
}

export interface VersionCatalog extends ScriptObject {
  readonly files: readonly string[];
  /** The entry at an accessor's path, such as `plugins.kotlin.jvm`. Undefined where there is none. */
  valueAt(path: string): Value | undefined;
}

/** One build, as Gradle's objects see it. */
export interface Build {
  readonly context: Context;
  readonly folder: string;
  readonly run: Interpreter;
  readonly root: Project;
  readonly settings: Target;
  /** Each project before those in it. Complete once the settings have run. */
  readonly projects: readonly Project[];
  readonly parent: Build | undefined;
  readonly included: IncludedBuild[];
  readonly logic: BuildLogic<Project>;
  readonly catalogs: Map<string, VersionCatalog>;
  /** Gradle properties, from every source but a subproject's own file. */
  readonly properties: ReadonlyMap<string, string>;
  /** The `gradle` object, with the hooks that were given to it, by the method's name. */
  readonly gradle: ScriptObject;
  readonly hooks: Map<string, Hook[]>;
  /** What is being configured now. */
  current: Target;
  /** Where the settings may include projects that could not be worked out. */
  hiddenIncludes: Location | undefined;
  projectAt(path: string): Project | undefined;
  /** Runs a project's script and hooks, unless they have run. */
  evaluate(project: Project): void;
  load(included: IncludedBuild): void;
  /** Runs a script with `receiver` behind its bare names. Undefined where there is no such file. */
  runScript(path: string, receiver: Value, onStart?: (scope: Scope) => void): Scope | undefined;
  report(problem: Problem): void;
}

/** What a script or a plugin is applied to: the settings, or a project. */
export abstract class Target extends ScriptObject {
  readonly extra = new Map<Value, Value>();
  /** By id, or by the name of the class. The value is the unknown condition that it was applied under. */
  readonly plugins = new Map<string, Location | undefined>();
  readonly pluginHooks: { readonly plugin: string; readonly hook: Hook }[] = [];
  /** Extensions whose classes are the build's own. */
  readonly extensions = new Map<string, Value>();
  /** What was assigned in blocks that are not read, such as `publishing`, by the path to it. */
  readonly blockValues = new Map<string, Value>();
  /** The files that its configuration stands on. */
  readonly inputs = new Set<string>();
  abstract folder: string;

  constructor(readonly build: Build) {
    super();
  }

  /** An extra or Gradle property. Undefined where there is none. */
  abstract ownProperty(name: string): Value | undefined;
  /** Also an extension, or what it inherits. */
  abstract property(name: string): Value | undefined;

  /** Runs `work` as part of this target's configuration. */
  configuring<T>(work: () => T): T {
    const { build } = this;
    const outer = build.current;
    build.current = this;
    try {
      return work();
    } finally {
      build.current = outer;
    }
  }
}

/** A statement or an argument that declares dependencies. It may run many times, and for many projects. */
export interface Site {
  readonly location: Location;
  readonly isStatement: boolean;
  /** Everything that it has declared a dependency on. */
  readonly targets: Set<unknown>;
  /** The call of the helper that it lies in, which declares its targets too. */
  readonly helper?: Site;
}

export interface Exclusion {
  readonly group: string;
  readonly artifact: string;
}

/** A dependency as it was declared. */
export interface Need {
  readonly configuration: string;
  readonly kind: 'dependency' | 'platform' | 'test-fixtures' | 'output' | 'android';
  /** A project of the same build, or `group:name:version`. */
  readonly target: Project | string;
  readonly site: Site;
  /** The configuration or source set of the target that it asks for, where that is not the default. */
  variant?: string | undefined;
  exclusions?: Exclusion[];
}

/** What is known of a project. `ProjectObject` adds what scripts can do with it. */
export abstract class Project extends Target {
  override readonly types = ['Project', 'PluginAware', 'ExtensionAware'];
  readonly children: Project[] = [];
  /** Undefined while the settings leave it to the default. */
  buildFileName: string | undefined;
  hasBuildFile = false;
  group: Value | undefined;
  version: Value | undefined;
  /** From its own `gradle.properties`. */
  ownProperties: ReadonlyMap<string, string> | undefined;
  /** The top of its build script, whose methods the projects in it inherit. */
  scriptScope: Scope | undefined;
  state: 'waiting' | 'running' | 'done' = 'waiting';
  readonly afterEvaluate: Hook[] = [];
  needs: Need[] = [];
  /** From a configuration that was created or extended, to those that it extends. */
  readonly configurations = new Map<string, Set<string>>();
  readonly substitutions: Substitution[] = [];
  /** Source folders beside the conventional ones, with the name of their source set. */
  readonly sourceFolders = new Map<string, string>();

  constructor(
    build: Build,
    readonly parent: Project | undefined,
    public name: string,
    public folder: string,
    /** Where the settings name it. */
    public location: Location,
  ) {
    super(build);
    parent?.children.push(this);
  }

  override get holdsProject(): boolean {
    return true;
  }

  get path(): string {
    const names = [];
    for (const each of this.lineage) if (each.parent) names.push(each.name);
    return `:${names.reverse().join(':')}`;
  }

  /** Itself, its parent, and so on up to the root. */
  get lineage(): Project[] {
    const lineage: Project[] = [this];
    for (let above = this.parent; above; above = above.parent) lineage.push(above);
    return lineage;
  }

  /** Itself and all below it, in Gradle's order: by depth, then by path. */
  get allProjects(): Project[] {
    const all: Project[] = [this];
    for (const { children } of all) for (const child of children) all.push(child);
    return all;
  }

  get buildFile(): string {
    return childPath(this.folder, this.buildFileName ?? 'build.gradle');
  }

  /** A path with no leading colon is relative to this project. */
  find(path: string): Project | undefined {
    return this.build.projectAt(path.startsWith(':') ? path : `${this.parent ? this.path : ''}:${path}`);
  }

  ownProperty(name: string): Value | undefined {
    const { extra, build, ownProperties } = this;
    if (extra.has(name)) return extra.get(name);
    return build.context.settings.properties.get(name) ?? ownProperties?.get(name) ?? build.properties.get(name);
  }

  property(name: string): Value | undefined {
    const own = this.ownProperty(name);
    return own === undefined ? (this.extensions.get(name) ?? this.parent?.property(name)) : own;
  }

  /** By default, the path of its parent with dots, after the root's name. */
  get effectiveGroup(): Value {
    const above = this.lineage.slice(1).map(({ name }) => name);
    return this.group ?? this.ownProperty('group') ?? above.reverse().join('.');
  }

  get effectiveVersion(): Value {
    return this.version ?? this.ownProperty('version') ?? 'unspecified';
  }
}
