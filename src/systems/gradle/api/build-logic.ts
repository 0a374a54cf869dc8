import type { Facts } from '../../../model/facts';
import { readJavaProperties } from '../../../properties/java-properties';
import { appendTo } from '../../../util/collections';
import { childPath, nameOf } from '../../../util/paths';
import { Scope, type Callable, type Declared, type Value } from '../evaluation/runtime';
import { textOf } from '../evaluation/values';
import { parseScript } from '../syntax/parse';
import type { ClassNode, Script } from '../syntax/tree';

const LANGUAGE_FOLDERS = ['kotlin', 'groovy', 'java'];

function filesBelow(facts: Facts, top: string): string[] {
  const files: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    for (const { name, kind, isLink } of facts.list(folder).value ?? [])
      if (kind === 'file' || !isLink) (kind === 'file' ? files : folders).push(childPath(folder, name));
  }
  return files;
}

const simpleName = (className: string): string => className.split(/[.$]/).at(-1) ?? '';

/** What is needed of a project that builds plugins. */
interface PluginProject {
  readonly folder: string;
  readonly sourceFolders: ReadonlyMap<string, string>;
  readonly blockValues: ReadonlyMap<string, Value>;
}

/** The plugins, classes and functions of `buildSrc` and of included builds, as one build's scripts can use them. */
export class BuildLogic<Project extends PluginProject> {
  /** Each project that builds plugins, with its source files. */
  readonly sources = new Map<Project, readonly string[]>();
  private readonly scripts = new Map<string, string>();
  private readonly classesById = new Map<string, string>();
  private readonly functions = new Map<string, Callable[]>();
  private readonly classes = new Map<string, Declared<ClassNode>>();
  /** A Java or Groovy file bears the name of its class, so it is parsed only when that is asked for. */
  private readonly unparsed = new Map<string, string>();

  constructor(private readonly facts: Facts) {}

  get isEmpty(): boolean {
    return !this.sources.size;
  }

  add(project: Project): void {
    if (this.sources.has(project)) return;
    const main = childPath(project.folder, 'src/main');
    const declared = [...project.sourceFolders]
      .filter(([, sourceSet]) => sourceSet === 'main')
      .map(([folder]) => folder);
    const folders = new Set([...LANGUAGE_FOLDERS.map((name) => childPath(main, name)), ...declared]);
    const files = [...folders].flatMap((folder) => filesBelow(this.facts, folder));
    this.sources.set(project, files);
    for (const path of files) this.addFile(path);
    for (const [key, className] of project.blockValues) {
      const id = key.endsWith('.implementationClass') && textOf(project.blockValues.get(key.replace(/\w+$/, 'id')));
      if (id) this.classesById.set(id, simpleName(textOf(className) ?? ''));
    }
    for (const path of filesBelow(this.facts, childPath(main, 'resources/META-INF/gradle-plugins'))) {
      const entry = this.facts
        .read(path, readJavaProperties)
        .value?.findLast(({ key }) => key === 'implementation-class');
      if (entry) this.classesById.set(nameOf(path).replace(/\.properties$/, ''), simpleName(entry.value.trim()));
    }
  }

  private addFile(path: string): void {
    const [, name = '', extension] = /^(.*?)\.(gradle|gradle\.kts|kt|java|groovy)$/.exec(nameOf(path)) ?? [];
    if (extension === 'java' || extension === 'groovy') this.unparsed.set(name, path);
    else if (extension === 'kt') this.addDeclarations(path);
    else if (extension) {
      const statements = extension === 'gradle' ? [] : this.parsed(path)?.statements;
      const prefix = statements?.flatMap((node) => (node.kind === 'package' ? node.path : [])) ?? [];
      this.scripts.set([...prefix, name.replace(/\.settings$/, '')].join('.'), path);
    }
  }

  private parsed(path: string): Script | undefined {
    return this.facts.read(path, parseScript).value;
  }

  private addDeclarations(path: string): void {
    const script = this.parsed(path);
    if (!script) return;
    const scope = new Scope(script, undefined, undefined);
    for (const node of script.statements) {
      if (node.kind === 'class') this.classes.set(node.name, { node, scope });
      else if (node.kind === 'function') appendTo(this.functions, node.name, { node, scope });
      else if (node.kind === 'variable') appendTo(this.functions, node.names[0], { node, scope });
    }
  }

  scriptPlugin(id: string): string | undefined {
    return this.scripts.get(id);
  }

  classOfPlugin(id: string): string | undefined {
    return this.classesById.get(id);
  }

  /** Whether the file is a plugin, which only the projects that apply it stand on. */
  isPlugin(path: string): boolean {
    const isOfClass = (name: string): boolean =>
      (this.unparsed.get(name) ?? this.classes.get(name)?.scope.script.source.path) === path;
    return [...this.scripts.values()].includes(path) || [...this.classesById.values()].some(isOfClass);
  }

  functionsNamed(name: string): readonly Callable[] {
    return this.functions.get(name) ?? [];
  }

  classNamed(name: string): Declared<ClassNode> | undefined {
    const path = this.unparsed.get(name);
    if (path && this.unparsed.delete(name)) this.addDeclarations(path);
    return this.classes.get(name);
  }
}
