import type { Dialect } from '../../model/library';
import { LIMITS } from '../../model/limits';
import { folderOf, resolvePath } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Location } from '../../model/source';
import { hasProperty } from '../../properties/property-reference';
import type { Context } from '../../model/workspace';
import { attributeNode, locationOf, type XmlElement } from '../../xml/element';
import { localEntities } from '../../xml/local-entities';
import { parseXml } from '../../xml/parse';
import { osNameOf } from '../maven/machine';
import type { Budgets } from './budgets';
import { sourceFoldersOf, type BuildState } from './build-state';
import { callOf, type Call } from './call';
import { chosenBranch, passesGuards, withGuardsApplied } from './conditions';
import { hasMarks } from './prescan';
import { Definitions, macroBody, presetCall, type Definition } from './macros';
import type { Patterns } from './patterns';
import { exposePom } from './pom-file';
import { BUILD_TOO_LARGE, PropertyTable, type Warn } from './property-table';
import { PROPERTY_TASKS } from './property-tasks';
import { isTarget, Targets, type Target } from './targets';
import { flagOf, nested, taskOf, valueOf, writtenValue, type Expand, type Task } from './task';
import { TaskLibraries } from './task-libraries';

export interface LibraryTask extends Task {
  readonly dialect: Dialect;
  /** Undefined outside any target. */
  readonly target: string | undefined;
  /** Ant would not run its target: its `if` or `unless` forbids it, or nothing depends on it. */
  readonly isSkipped: boolean;
}

/** Tasks that run the tasks inside them; the last four are ant-contrib's. */
const CONTAINERS = new Set(['sequential', 'parallel', 'daemons', 'retry', 'trycatch', 'try', 'finally', 'outofdate']);

export function projectIn(context: Context, path: string): Reading<XmlElement> {
  return context.facts.remember(`ant file ${path}`, () => {
    const { value: source, problems } = context.facts.source(path);
    const parsed = source ? parseXml(source, localEntities(context)) : { value: undefined, problems };
    return parsed.value && parsed.value.name !== 'project' ? { value: undefined, problems: [] } : parsed;
  });
}

const sizeOf = ({ children }: XmlElement): number => children.reduce((sum, inner) => sum + sizeOf(inner), 1);

/** The body of a target or a macro is not looked at until it runs. */
const sizeOfTopLevel = ({ children }: XmlElement): number =>
  children.reduce((sum, inner) => sum + (isTarget(inner) || inner.name === 'macrodef' ? 1 : sizeOf(inner)), 1);

/** What a build is given by the one that starts it. */
export interface Start {
  /** With it, only the called targets are run. */
  readonly call?: Call;
  /** For an `antcall`, Ant reads the whole build anew, with the task definitions of the caller. */
  readonly caller?: Evaluator;
  readonly properties?: ReadonlyMap<string, string> | undefined;
  readonly baseFolder?: string | undefined;
}

/** Goes through a build as Ant would, but only for the tasks that set properties or define other tasks. */
export class Evaluator implements BuildState {
  readonly problems: Problem[];
  readonly properties: PropertyTable;
  readonly patterns: Patterns;
  readonly baseFolder: string;
  readonly targets = new Targets();
  readonly definitions: Definitions;
  readonly libraries: TaskLibraries;
  readonly tasks: LibraryTask[] = [];
  /** Met, and not yet followed. */
  readonly calls: Call[] = [];
  readonly sourceFolders = new Set<string>();
  /** The build file and its imports. */
  readonly files = new Set<string>();
  protected readonly expand: Expand = (text, location) => this.properties.expand(text, location);
  /** Undefined at the top level. */
  protected target: Target | undefined;
  protected isSkipped = false;
  private readonly warn: Warn;
  private mayHoldLibraries: boolean | undefined;
  private depth = 0;

  constructor(
    readonly context: Context,
    protected readonly project: XmlElement,
    protected readonly budgets: Budgets,
    protected readonly start: Start = {},
  ) {
    const { path } = project.source;
    const { environment, settings } = context;
    this.problems = budgets.problems;
    this.warn = budgets.warn;
    this.patterns = budgets.patterns;
    this.properties = new PropertyTable(budgets.warn, budgets.characters);
    this.definitions = new Definitions(start.caller?.definitions);
    this.libraries = start.caller?.libraries ?? new TaskLibraries();
    this.baseFolder = start.baseFolder ?? resolvePath(folderOf(path), writtenValue(project, 'basedir') || '.');
    const given = {
      basedir: this.baseFolder,
      'ant.file': path,
      'ant.project.name': writtenValue(project, 'name'),
      'user.home': environment.homeFolder,
      'user.dir': folderOf(path),
      'os.name': osNameOf(environment),
      'file.separator': '/',
    };
    const { parameters = [], inherited = start.properties ?? [] } = start.call ?? {};
    for (const values of [settings.properties, parameters, inherited, Object.entries(given)])
      for (const [name, value] of values) if (value !== undefined) this.properties.define(name, value);
  }

  get defaultTarget(): string {
    return writtenValue(this.project, 'default') ?? '';
  }

  /** The project's name, where one can be worked out after the walk, and its place. */
  identity(): { name: string | undefined; location: Location } {
    const { project } = this;
    const name = this.expand(writtenValue(project, 'name') ?? '', project);
    return {
      name: name && !hasProperty(name) ? name : undefined,
      location: locationOf(attributeNode(project, 'name') ?? project),
    };
  }

  /** The top level, and then the called targets, or without a call all of them. */
  walk(): void {
    this.runFile(this.project, '');
    const { call } = this.start;
    const steps = call ? this.targets.calledAs(call.targets) : this.targets.inOrder(this.defaultTarget);
    for (const step of steps) {
      const { target, isAlternative } = step;
      if (!this.affordsAgain(target.element)) return;
      this.properties.enter(step);
      this.target = target;
      this.isSkipped = isAlternative || !passesGuards(this.shallowTask(target.element), this);
      const run = (): void => this.runAll(target.element.children);
      if (this.isSkipped) this.properties.aside(run);
      else run();
    }
  }

  /** What a call reads once more counts like the body of a macro. */
  private affordsAgain(element: XmlElement, size = sizeOf): boolean {
    const { call } = this.start;
    return !call || this.budgets.spendElements(size(element), call.location);
  }

  private shallowTask(element: XmlElement): Task {
    return taskOf({ ...element, children: [] }, this.expand);
  }

  private runFile(project: XmlElement, prefix: string, importedAs?: string): void {
    if (!this.affordsAgain(project, sizeOfTopLevel)) return;
    const name = writtenValue(project, 'name') ?? '';
    this.files.add(project.source.path);
    this.properties.define(`ant.file.${name}`, project.source.path);
    this.targets.add(project, prefix, importedAs ?? name);
    for (const element of project.children) {
      if (element.name === 'import' || element.name === 'include') this.runImport(element, project, prefix);
      else if (!isTarget(element)) this.run(element, this.definitions.of(element));
    }
  }

  /** Unlike other paths, an import's is relative to the file that it stands in. */
  private runImport(element: XmlElement, importer: XmlElement, prefix: string): void {
    const task = taskOf(element, this.expand);
    const file = valueOf(task, 'file') ?? valueOf(nested(task, 'file')[0], 'file');
    const path = file && resolvePath(folderOf(importer.source.path), file);
    if (!path || this.files.has(path)) return;
    const { value: project, problems } = projectIn(this.context, path);
    for (const problem of problems) this.problems.push(problem);
    if (project) {
      const name = valueOf(task, 'as') ?? writtenValue(project, 'name') ?? '';
      const added = element.name === 'include' ? name + (valueOf(task, 'prefixseparator') ?? '.') : '';
      this.deeper(element, () => this.runFile(project, prefix + added, name));
    } else if (!problems.length && !flagOf(task, 'optional')) {
      this.warn(
        'missing-import',
        `The imported build file ${writtenValue(element, 'file') ?? file} was not found`,
        element,
      );
    }
  }

  protected deeper(element: XmlElement, run: () => void): void {
    if (this.depth++ < LIMITS.expansionDepth) run();
    else
      this.warn(
        BUILD_TOO_LARGE,
        `Imports, macros and tasks nest past the limit of ${LIMITS.expansionDepth} levels`,
        element,
      );
    this.depth--;
  }

  protected runAll(elements: readonly XmlElement[]): void {
    this.properties.inScope(() => {
      for (const element of elements) this.run(element, this.definitions.of(element));
    });
  }

  private run(element: XmlElement, definition: Definition | undefined): void {
    if (definition) return this.deeper(element, () => this.call(element, definition));
    if (!this.keep(element)) this.runTask(element);
  }

  /** Whether `runTask` does more with it than look inside. */
  protected isBuiltIn({ name }: XmlElement): boolean {
    return PROPERTY_TASKS.has(name) || CONTAINERS.has(name) || /^(macrodef|presetdef|if)$/.test(name);
  }

  /** For an element that is neither a macro's call nor a task that declares libraries. */
  protected runTask(element: XmlElement): void {
    const { name } = element;
    const propertyTask = PROPERTY_TASKS.get(name);
    if (propertyTask) propertyTask(this.propertyTaskOf(element), this);
    else if (name === 'macrodef' || name === 'presetdef') this.definitions.add(element);
    else if (name === 'typedef' || name === 'taskdef') this.libraries.bind(this.shallowTask(element));
    else if (name === 'antcall') this.noteCall(element);
    else if (name === 'if') this.deeper(element, () => this.runAll(chosenBranch(element, this.expand, this)));
    else if (CONTAINERS.has(name)) this.deeper(element, () => this.runAll(element.children));
    else {
      if (name === 'javac')
        for (const folder of sourceFoldersOf(taskOf(element, this.expand), this)) this.sourceFolders.add(folder);
      this.keepInside(element);
    }
  }

  /** The walk through all targets has the calls of a skipped one already, and a guard is what ends a recursion. */
  private noteCall(element: XmlElement): void {
    if (this.target === undefined || (this.start.call && this.isSkipped)) return;
    this.mayHoldLibraries ??= [...this.files].some((file) => hasMarks(this.context, file, 'libraries'));
    if (this.mayHoldLibraries && this.budgets.spendOnCopy(this.properties.size, element))
      this.calls.push(callOf(taskOf(element, this.expand), this.target.name, this, this.start.call));
  }

  /** A property's value may also be the element's text. */
  private propertyTaskOf(element: XmlElement): Task {
    const text = element.text ? [{ ...locationOf(element), name: 'value', value: element.text }] : [];
    return taskOf({ ...element, attributes: [...text, ...element.attributes] }, this.expand);
  }

  private call(element: XmlElement, { element: defined, base }: Definition): void {
    if (defined.name === 'macrodef')
      return this.runAll(macroBody(defined, element, this.properties, () => this.budgets.spendElements(1, element)));
    const task = presetCall(defined, element);
    if (task) this.run(task, base);
  }

  private keep(element: XmlElement): boolean {
    const identity = this.libraries.identify(element);
    if (!identity) return false;
    const [target, isSkipped] = [this.target?.name, this.isSkipped];
    const task = { ...withGuardsApplied(taskOf(element, this.expand), this), ...identity, target, isSkipped };
    this.tasks.push(task);
    if (task.name === 'pom' && !valueOf(task, 'refid')) exposePom(task, this);
    return true;
  }

  /** Mercury's sets also stand inside a `<path>` or `<classpath>`. What a loop holds depends on its parameter. */
  private keepInside(element: XmlElement): void {
    if (element.name === 'for') return;
    for (const inner of element.children) if (!this.keep(inner)) this.keepInside(inner);
  }
}
