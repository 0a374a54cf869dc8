import type { Dialect } from '../../model/library';
import { LIMITS } from '../../model/limits';
import { folderOf, resolvePath } from '../../model/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Context } from '../../model/workspace';
import { locationOf, type XmlElement } from '../../xml/element';
import { localEntities } from '../../xml/local-entities';
import { parseXml } from '../../xml/parse';
import { osNameOf } from '../maven/machine';
import { sourceFoldersOf, type BuildState } from './build-state';
import { chosenBranch, passesGuards, withGuardsApplied } from './conditions';
import { Definitions, macroBody, presetCall, type Definition } from './macros';
import { Patterns } from './patterns';
import { exposePom } from './pom-file';
import { BUILD_TOO_LARGE, PropertyTable, type Warn } from './property-table';
import { PROPERTY_TASKS } from './property-tasks';
import { isTarget, Targets } from './targets';
import { flagOf, nested, taskOf, valueOf, writtenValue, type Expand, type Task } from './task';
import { TaskLibraries } from './task-libraries';

export const BUILD_FILE = 'build.xml';

export interface LibraryTask extends Task {
  readonly dialect: Dialect;
  /** Undefined outside any target. */
  readonly target: string | undefined;
}

/** What is left of a build file once its imports, properties and macros are worked out. */
export interface Script {
  readonly name: string | undefined;
  readonly location: Location;
  readonly baseFolder: string;
  readonly properties: ReadonlyMap<string, string>;
  /** In the order in which Ant would meet them. */
  readonly tasks: readonly LibraryTask[];
  readonly sourceFolders: readonly string[];
}

/** Tasks that run the tasks inside them; the last four are ant-contrib's. */
const CONTAINERS = new Set(['sequential', 'parallel', 'daemons', 'retry', 'trycatch', 'try', 'finally', 'outofdate']);

function projectIn(context: Context, path: string): Reading<XmlElement> {
  return context.facts.remember(`ant file ${path}`, () => {
    const { value: source, problems } = context.facts.source(path);
    const parsed = source ? parseXml(source, localEntities(context)) : { value: undefined, problems };
    return parsed.value && parsed.value.name !== 'project' ? { value: undefined, problems: [] } : parsed;
  });
}

/** Goes through a build as Ant would, but only for the tasks that set properties or define other tasks. */
class Walkthrough implements BuildState {
  readonly problems: Problem[] = [];
  private readonly warn: Warn = (code, message, location) =>
    this.problems.push({ severity: 'warning', code, message, location: locationOf(location) });
  readonly properties = new PropertyTable(this.warn);
  readonly patterns = new Patterns(this.warn);
  private readonly expand: Expand = (text, location) => this.properties.expand(text, location);
  readonly baseFolder: string;
  private readonly files = new Set<string>();
  private readonly targets = new Targets();
  private readonly definitions = new Definitions();
  private readonly libraries = new TaskLibraries();
  private readonly tasks: LibraryTask[] = [];
  private readonly sourceFolders = new Set<string>();
  private target: string | undefined;
  private depth = 0;
  private elementsLeft: number = LIMITS.elementsPerFile;

  constructor(
    readonly context: Context,
    private readonly project: XmlElement,
  ) {
    const { path } = project.source;
    const { environment, settings } = context;
    this.baseFolder = resolvePath(folderOf(path), writtenValue(project, 'basedir') || '.');
    const given = {
      basedir: this.baseFolder,
      'ant.file': path,
      'ant.project.name': writtenValue(project, 'name'),
      'user.home': environment.homeFolder,
      'user.dir': folderOf(path),
      'os.name': osNameOf(environment),
      'file.separator': '/',
    };
    for (const [name, value] of [...settings.properties, ...Object.entries(given)])
      if (value !== undefined) this.properties.define(name, value);
  }

  script(): Script {
    this.runFile(this.project, '');
    for (const step of this.targets.inOrder(writtenValue(this.project, 'default') ?? '')) {
      const { target, isAlternative } = step;
      this.properties.enter(step);
      this.target = target.name;
      const run = (): void => this.runAll(target.element.children);
      const isRun = !isAlternative && passesGuards(this.shallowTask(target.element), this);
      if (isRun) run();
      else this.properties.aside(run);
    }
    const properties = this.properties.settle();
    const name = this.expand(writtenValue(this.project, 'name') ?? '', this.project);
    return {
      name: name && !name.includes('${') ? name : undefined,
      location: locationOf(this.project.attributes.find(({ name }) => name === 'name') ?? this.project),
      baseFolder: this.baseFolder,
      properties,
      tasks: this.tasks.map((task) => this.settled(task)),
      sourceFolders: [...this.sourceFolders],
    };
  }

  /** A task may count on a property of a target that it does not depend on. */
  private settled<T extends Task>(task: T): T {
    const attributes = new Map(task.attributes);
    for (const [name, value] of attributes)
      if (value.includes('${')) attributes.set(name, this.expand(value, task.location));
    return { ...task, attributes, children: task.children.map((inner) => this.settled(inner)) };
  }

  private shallowTask(element: XmlElement): Task {
    return taskOf({ ...element, children: [] }, this.expand);
  }

  private runFile(project: XmlElement, prefix: string, importedAs?: string): void {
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

  private deeper(element: XmlElement, run: () => void): void {
    if (this.depth++ < LIMITS.expansionDepth) run();
    else
      this.warn(
        BUILD_TOO_LARGE,
        `Imports, macros and tasks nest past the limit of ${LIMITS.expansionDepth} levels`,
        element,
      );
    this.depth--;
  }

  private spend(element: XmlElement): boolean {
    if (this.elementsLeft-- === 0) {
      const limit = LIMITS.elementsPerFile.toLocaleString('en-US');
      this.warn(BUILD_TOO_LARGE, `Macros expand past the limit of ${limit} elements`, element);
    }
    return this.elementsLeft >= 0;
  }

  private runAll(elements: readonly XmlElement[]): void {
    this.properties.inScope(() => {
      for (const element of elements) this.run(element, this.definitions.of(element));
    });
  }

  private run(element: XmlElement, definition: Definition | undefined): void {
    const { name } = element;
    if (definition) return this.deeper(element, () => this.call(element, definition));
    if (this.keep(element)) return;
    const propertyTask = PROPERTY_TASKS.get(name);
    if (propertyTask) propertyTask(this.propertyTaskOf(element), this);
    else if (name === 'macrodef' || name === 'presetdef') this.definitions.add(element);
    else if (name === 'typedef' || name === 'taskdef') this.libraries.bind(this.shallowTask(element));
    else if (name === 'if') this.deeper(element, () => this.runAll(chosenBranch(element, this.expand, this)));
    else if (CONTAINERS.has(name)) this.deeper(element, () => this.runAll(element.children));
    else {
      if (name === 'javac')
        for (const folder of sourceFoldersOf(taskOf(element, this.expand), this)) this.sourceFolders.add(folder);
      this.keepInside(element);
    }
  }

  /** A property's value may also be the element's text. */
  private propertyTaskOf(element: XmlElement): Task {
    const text = element.text ? [{ ...locationOf(element), name: 'value', value: element.text }] : [];
    return taskOf({ ...element, attributes: [...text, ...element.attributes] }, this.expand);
  }

  private call(element: XmlElement, { element: defined, base }: Definition): void {
    if (defined.name === 'macrodef')
      return this.runAll(macroBody(defined, element, this.properties, () => this.spend(element)));
    const task = presetCall(defined, element);
    if (task) this.run(task, base);
  }

  private keep(element: XmlElement): boolean {
    const identity = this.libraries.identify(element);
    if (!identity) return false;
    const task = { ...withGuardsApplied(taskOf(element, this.expand), this), ...identity, target: this.target };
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

export function scriptAt(context: Context, path: string): Reading<Script> {
  return context.facts.remember(`ant script ${path}`, () => {
    const { value: project, problems } = projectIn(context, path);
    if (!project) return { value: undefined, problems };
    const walkthrough = new Walkthrough(context, project);
    return { value: walkthrough.script(), problems: [...problems, ...walkthrough.problems] };
  });
}
