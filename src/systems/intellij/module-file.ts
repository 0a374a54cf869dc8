import type { FileReader } from '../../model/facts';
import { unreadableFile } from '../../model/problem';
import type { Declaration, Module } from '../../model/workspace';
import { folderOf, nameOf, resolvePath } from '../../util/paths';
import { attribute, children, locationOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { unscopedDeclarer } from '../declaration';

export const MODULE_FILES = '*.iml';

interface ModuleEntry {
  readonly name: string;
  readonly declaration: Declaration;
}

/** What an `.iml` says. */
export interface ModuleFile {
  readonly module: Module;
  readonly entries: readonly ModuleEntry[];
  readonly isJava: boolean;
  /** IntelliJ wrote it from a Maven, Gradle or sbt build, and writes it anew at each import. */
  readonly isImported: boolean;
}

const JAVA_TYPES = /^(JAVA|PLUGIN|J2ME|J2EE_\w+)_MODULE$/;
const IMPORT_MARKS = /^(external\.system\.id|external\.linked\.project\.\w+|.*\.isMavenModule)$/;

const declare = unscopedDeclarer('intellij');

export function moduleNameOf(path: string): string {
  return nameOf(path).replace(/\.iml$/, '');
}

export function componentNamed(root: XmlElement, name: string): XmlElement | undefined {
  return children(root, 'component').find((component) => attribute(component, 'name') === name);
}

/** Undefined for a path that starts with another variable, which only the user's IDE knows. */
export function pathOf(url: string | undefined, variable: string, folder: string): string | undefined {
  const written = url?.replace(/^file:\/\//, '');
  return written?.startsWith(variable) ? resolvePath(folder, `.${written.slice(variable.length)}`) : undefined;
}

function entryOf(element: XmlElement): ModuleEntry {
  const scope = attribute(element, 'scope')?.toLowerCase() ?? 'compile';
  const declaration = declare('module', element, {
    scope,
    // The compiler neither sees a module of scope `runtime` nor waits for it.
    binding: scope !== 'runtime',
    onClasspath: scope !== 'runtime',
    testOnly: scope === 'test',
    exported: attribute(element, 'exported') !== undefined,
  });
  return { name: attribute(element, 'module-name') ?? '', declaration };
}

export const readModuleFile: FileReader<ModuleFile> = (source) => {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  if (root.name !== 'module') {
    const cause = `it starts with <${root.name}>, not <module>`;
    return { value: undefined, problems: [unreadableFile(locationOf(root), cause)] };
  }
  // For a file that lies directly in `.idea`, the variable means the folder above.
  const moduleFolder = folderOf(source.path).replace(/\/\.idea$/, '');
  const pathIn = (element: XmlElement): string | undefined =>
    pathOf(attribute(element, 'url'), '$MODULE_DIR$', moduleFolder);
  const manager = componentNamed(root, 'NewModuleRootManager');
  const contents = children(manager, 'content');
  const contentRoots = contents.flatMap((content) => pathIn(content) ?? []);
  const sourceFolders = contents
    .flatMap((content) => children(content, 'sourceFolder'))
    .flatMap((element) => {
      const path = pathIn(element);
      const testOnly = attribute(element, 'isTestSource') === 'true' || /test/.test(attribute(element, 'type') ?? '');
      return path ? { path, testOnly } : [];
    });
  const value: ModuleFile = {
    module: {
      system: 'intellij',
      folder: contentRoots.includes(moduleFolder) ? moduleFolder : (contentRoots[0] ?? moduleFolder),
      descriptor: source.path,
      otherDescriptors: [],
      name: moduleNameOf(source.path),
      longNames: [],
      location: { source, start: root.start, end: root.start + '<module'.length },
      provides: [],
      requests: [],
      sourceFolders,
      yieldsName: true,
    },
    entries: children(manager, 'orderEntry')
      .filter((element) => attribute(element, 'type') === 'module')
      .map(entryOf),
    isJava: JAVA_TYPES.test(attribute(root, 'type') ?? 'JAVA_MODULE'),
    isImported: root.attributes.some(({ name }) => IMPORT_MARKS.test(name)),
  };
  return { value, problems };
};
