import type { Problem } from '../../../model/problem';
import type { Location } from '../../../model/source';
import type { Call, Scope } from '../evaluation/call';
import { configure } from '../evaluation/functions';
import { ScriptObject, type Value } from '../evaluation/values';
import type { Interpreter } from '../evaluation/interpreter';
import type { Context } from '../../../model/workspace';
import type { BuildLogic } from './build-logic';
import type { Catalog } from './catalog';
import type { Project } from './project';

/** An action that Gradle runs later, under the condition that it was registered under. */
export interface Hook {
  readonly call: Call;
  readonly condition: Location | undefined;
}

export function hookOf(call: Call): Hook {
  return { call, condition: call.run.condition };
}

export function runHook({ call, condition }: Hook, value: Value): void {
  const { run } = call;
  const outer = run.condition;
  run.condition ??= condition;
  configure(call, value);
  run.condition = outer;
}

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
  readonly logic: BuildLogic;
  readonly catalogs: Map<string, Catalog>;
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
