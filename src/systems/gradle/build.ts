import { LIMITS } from '../../model/limits';
import type { Problem } from '../../model/problem';
import { wholeFile, type Location } from '../../model/source';
import type { Context } from '../../model/workspace';
import { compareText } from '../../util/collections';
import { childPath, nameOf } from '../../util/paths';
import { finish, type Steps } from '../../util/steps';
import { BuildLogic } from './api/build-logic';
import { Catalog } from './api/catalog';
import { GradleObject } from './api/gradle-object';
import { runHook, type Hook } from './api/hooks';
import type { Build, IncludedBuild, Project, Target } from './api/model';
import { notWorkedOut } from './api/problems';
import { ProjectObject } from './api/project-object';
import { buildFileNameOf, Settings } from './api/settings';
import { Jump } from './evaluation/functions';
import { Interpreter, LimitReached } from './evaluation/interpreter';
import { Scope, type Value } from './evaluation/runtime';
import { hostOf } from './host';
import { inferJavaPlugin } from './inference';
import { PROPERTIES_FILE, propertiesIn, propertiesOf } from './properties';
import { parseScript } from './syntax/parse';

export const SETTINGS_FILES = ['settings.gradle', 'settings.gradle.kts'];
export const BUILD_FILES = ['build.gradle', 'build.gradle.kts'];

/** A script may use half of the steps that its build has left. docs/limits.md states them for users. */
const STEPS = { perBuild: 4_000_000, perProject: 40_000, leastPerScript: 10_000 };

/** The other builds of the workspace. */
export interface Builds {
  /** Evaluates the build, unless that has begun. Undefined for a folder that is excluded. */
  at(folder: string, parent: Build): Steps<Build | undefined>;
  /** Lets the settings take in build scripts that they may have included in a way that cannot be worked out. */
  adopt(build: GradleBuild): void;
}

/** Goes through Gradle's phases for one build: `buildSrc`, the settings, included builds, and then each project. */
export class GradleBuild implements Build {
  readonly included: IncludedBuild[] = [];
  readonly catalogs = new Map<string, Catalog>();
  readonly hooks = new Map<string, Hook[]>();
  readonly gradle: GradleObject = new GradleObject(this);
  readonly problems = new Map<string, Problem>();
  readonly logic: BuildLogic<Project>;
  readonly properties: ReadonlyMap<string, string>;
  readonly run: Interpreter;
  readonly root: Project;
  readonly settings: Settings;
  readonly settingsFile: string | undefined;
  buildSrc: Build | undefined;
  projects: readonly Project[] = [];
  current: Target;
  hiddenIncludes: Location | undefined;
  private projectsByPath = new Map<string, Project>();
  private readonly runningScripts: string[] = [];
  private stepsLeft = STEPS.perBuild;

  constructor(
    readonly context: Context,
    readonly folder: string,
    readonly parent: Build | undefined,
    private readonly builds: Builds,
  ) {
    const { project, system } = propertiesOf(context, folder);
    const entries = context.facts.list(folder).value ?? [];
    const settingsName = SETTINGS_FILES.find((name) => entries.some((entry) => entry.name === name));
    this.settingsFile = settingsName && childPath(folder, settingsName);
    this.properties = project;
    this.logic = new BuildLogic(context.facts);
    this.run = new Interpreter(hostOf(this, new Map(system)));
    this.root = new ProjectObject(this, undefined, nameOf(folder), folder, wholeFile(this.settingsFile ?? folder));
    this.current = this.settings = new Settings(this);
  }

  *read(): Steps<void> {
    const { facts } = this.context;
    const buildSrc = childPath(this.folder, 'buildSrc');
    if (facts.kindOf(buildSrc) === 'folder') this.buildSrc = yield* this.builds.at(buildSrc, this);
    for (const project of this.buildSrc?.projects ?? []) this.logic.add(project);
    const catalog = childPath(this.folder, 'gradle/libs.versions.toml');
    if (facts.kindOf(catalog)) this.catalogs.set('libs', new Catalog(this).load(catalog));

    this.limited(this.settings, () => {
      if (this.settingsFile) this.runScript(this.settingsFile, this.settings);
      this.runHooks('settingsEvaluated', this.settings);
    });
    this.builds.adopt(this);
    for (const included of this.included) yield* this.loading(included);
    yield* this.loadProjects();

    this.limited(this.settings, () => {
      this.runHooks('rootProject', this.root);
      for (const project of this.projects) project.configuring(() => this.runHooks('allprojects', project));
      this.runHooks('projectsLoaded', this.gradle);
    });
    for (const project of this.projects) {
      yield;
      this.limited(project, () => this.evaluate(project));
    }
    this.limited(this.root, () => this.runHooks('projectsEvaluated', this.gradle));
  }

  private *loadProjects(): Steps<void> {
    const { facts } = this.context;
    for (const { children } of this.root.allProjects) children.sort((a, b) => compareText(a.name, b.name));
    this.projects = this.root.allProjects;
    this.projectsByPath = new Map(this.projects.map((project) => [project.path, project]));
    this.stepsLeft += STEPS.perProject * this.projects.length;
    for (const project of this.projects) {
      yield;
      project.folder = facts.canonicalPath(project.folder);
      const name = (project.buildFileName = buildFileNameOf(project));
      const entries = facts.list(project.folder).value ?? [];
      project.hasBuildFile =
        entries.some((entry) => entry.name === name) ||
        (name !== 'build.gradle' && facts.kindOf(project.buildFile) === 'file');
      if (project.parent && entries.some((entry) => entry.name === PROPERTIES_FILE))
        project.ownProperties = propertiesIn(facts, project.folder);
    }
  }

  projectAt(path: string): Project | undefined {
    // Gradle passes over empty segments.
    return this.projectsByPath.get(path) ?? this.projectsByPath.get(`:${path.split(':').filter(Boolean).join(':')}`);
  }

  load(included: IncludedBuild): void {
    finish(this.loading(included));
  }

  private *loading(included: IncludedBuild): Steps<void> {
    included.build ??= yield* this.builds.at(included.folder, this);
    const projects = included.build === this ? [] : (included.build?.projects ?? []);
    const ofPlugins = new Set(projects.filter(({ plugins }) => plugins.has('java-gradle-plugin')));
    // The set grows as it is walked, by the projects that hold the plugins' helpers.
    for (const project of ofPlugins) {
      this.logic.add(project);
      for (const { target } of project.needs) if (typeof target !== 'string') ofPlugins.add(target);
    }
  }

  evaluate(project: Project): void {
    if (project.state !== 'waiting') return;
    project.state = 'running';
    const steps = [
      () => this.runHooks('beforeProject', project),
      () =>
        project.hasBuildFile && this.runScript(project.buildFile, project, (scope) => (project.scriptScope = scope)),
      () => inferJavaPlugin(project),
      () => this.runHooks('afterProject', project),
      () => {
        for (const hook of project.afterEvaluate) runHook(hook, project);
      },
    ];
    project.configuring(() => this.run.isolated(() => steps.forEach((step) => step())));
    project.state = 'done';
  }

  private runHooks(name: string, value: Value): void {
    for (const hook of this.hooks.get(name) ?? []) runHook(hook, value);
  }

  runScript(path: string, receiver: Value, onStart?: (scope: Scope) => void): Scope | undefined {
    const { run, runningScripts } = this;
    const { value: script, problems } = this.context.facts.read(path, parseScript);
    this.current.inputs.add(path);
    for (const problem of problems) this.report(problem);
    if (!script) return undefined;
    const { condition, mayHaveReturned } = run;
    const scope = new Scope(script, undefined, condition, receiver);
    // A script that applies itself under an unknown condition would never end.
    if (condition && runningScripts.includes(path)) return scope;
    if (runningScripts.length >= LIMITS.expansionDepth)
      throw new LimitReached(`scripts apply each other ${LIMITS.expansionDepth} levels deep`);
    onStart?.(scope);
    runningScripts.push(path);
    try {
      run.execute(script.statements, scope);
    } catch (thrown) {
      if (!(thrown instanceof Jump)) throw thrown;
    } finally {
      runningScripts.pop();
      [run.condition, run.mayHaveReturned] = [condition, mayHaveReturned];
    }
    return scope;
  }

  private limited(target: Target, work: () => void): void {
    const { run } = this;
    const allowed = (run.stepsLeft = Math.max(STEPS.leastPerScript, this.stepsLeft / 2));
    try {
      target.configuring(() => run.isolated(work));
    } catch (error) {
      // A RangeError tells of a full stack, or of a string or list too long for JavaScript.
      if (!(error instanceof LimitReached || error instanceof RangeError)) throw error;
      const cause = error instanceof LimitReached ? error.message : 'it goes too deep or grows too large';
      const location = run.lastStatement ?? this.root.location;
      this.report(
        notWorkedOut(location, `Reading stopped here because ${cause}, so projects or dependencies may be missing`),
      );
    }
    this.stepsLeft -= allowed - run.stepsLeft;
  }

  /** A statement that runs for many projects is reported once. */
  report(problem: Problem): void {
    const { location, message } = problem;
    this.problems.set(`${location.start} ${location.source.path} ${message}`, problem);
  }
}
