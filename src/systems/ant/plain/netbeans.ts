import type { FileReader } from '../../../model/facts';
import type { Reading } from '../../../model/problem';
import type { Location } from '../../../model/source';
import type { Context } from '../../../model/workspace';
import { readJavaProperties, type PropertyEntry } from '../../../properties/java-properties';
import { hasProperty } from '../../../properties/property-reference';
import { childPath, isInside, resolvePath } from '../../../util/paths';
import { attribute, child, children, childText, locationOf, type XmlElement } from '../../../xml/element';
import { parseXml } from '../../../xml/parse';
import { Budgets } from '../budgets';
import { splitPath } from '../build-state';
import { PropertyTable } from '../property-table';
import { namedFile } from './file-sets';
import type { Products, Use } from './outline';

export const NETBEANS_FOLDER = 'nbproject';

/** A need for another NetBeans project: by its folder, or for a module of the NetBeans platform by its code name. */
export interface ProjectReference {
  readonly name: string;
  readonly folder?: string | undefined;
  readonly kind: 'project-reference' | 'module-dependency';
  readonly testOnly: boolean;
  /** False for a module that is needed only at run time. */
  readonly isPrerequisite: boolean;
  readonly location: Location;
}

export interface NetBeansProject extends Products {
  /** A suite only lists modules, and other types are not for Java. */
  readonly isJava: boolean;
  readonly name: string | undefined;
  readonly location: Location;
  readonly descriptors: readonly string[];
  readonly references: readonly ProjectReference[];
}

const FREE_FORM = /\.freeform$/;
const JAVA_TYPES = /\.(java|web|j2ee|javafx2?|mobility|kjava|j2me|javacard|apisupport)\..*(?<!\.suite)$/;
const OUTPUT_FILES = ['dist.jar', 'dist.war', 'dist.ear.jar', 'dist.ear.war'];
const CLASS_FOLDERS = ['build.classes.dir', 'build.modules.dir', 'build.test.classes.dir'];
const PATHS = /^(?:javac|run)\.(?:test\.)?(?:class|module|processor)path$|^jar\.content\.additional$/;

/** The user's own file comes first, as in the generated build. */
function propertiesIn(
  { facts, settings }: Context,
  folder: string,
): { table: PropertyTable; entries: PropertyEntry[] } {
  const { warn, characters } = new Budgets();
  const table = new PropertyTable(warn, characters);
  for (const [name, value] of [...settings.properties, ['basedir', folder] as const]) table.define(name, value);
  const [own = [], shared = []] = ['private/private.properties', 'project.properties'].map(
    (name) => facts.read(childPath(folder, `${NETBEANS_FOLDER}/${name}`), readJavaProperties).value,
  );
  table.load([...shared, ...own], '');
  return { table, entries: [...shared] };
}

function usesOf(entry: PropertyEntry, table: PropertyTable, folder: string): Use[] {
  const testOnly = entry.key.includes('.test.');
  const stage = entry.key.startsWith('run.') ? 'other' : testOnly ? 'default' : 'compile';
  return [...entry.value.matchAll(/(?:[A-Za-z]:[/\\])?[^:;]+/g)].flatMap(({ 0: item, index }) => {
    // One path mostly starts with another, which has its own entry.
    if (PATHS.test(item.slice(2, -1))) return [];
    const location = {
      source: entry.source,
      start: entry.offsetOf(index),
      end: entry.offsetOf(index + item.length - 1) + 1,
    };
    const paths = splitPath(table.expand(item, entry)).map((path) => resolvePath(folder, path.trim()));
    return paths.map((path): Use => ({ ...namedFile(path, true, location), stage, testOnly }));
  });
}

function moduleDependenciesIn(data: XmlElement | undefined): ProjectReference[] {
  const ofTests = children(child(data, 'test-dependencies'), 'test-type').flatMap((type) =>
    children(type, 'test-dependency'),
  );
  return [...children(child(data, 'module-dependencies'), 'dependency'), ...ofTests].map((element) => ({
    name: childText(element, 'code-name-base') ?? '',
    kind: 'module-dependency',
    testOnly: element.name === 'test-dependency',
    isPrerequisite: !!child(element, 'build-prerequisite'),
    location: locationOf(element),
  }));
}

const parseDescriptor: FileReader<XmlElement> = (source) => parseXml(source);

function read(context: Context, folder: string): Reading<NetBeansProject> {
  const descriptor = childPath(folder, `${NETBEANS_FOLDER}/project.xml`);
  const { value: root, problems } = context.facts.read(descriptor, parseDescriptor);
  const type = childText(root, 'type');
  // A free-form project only tells the IDE about a build that its user wrote.
  if (!root || !type || FREE_FORM.test(type)) return { value: undefined, problems };
  const configuration = child(root, 'configuration');
  const data = child(configuration, 'data');
  const name = child(data, 'name') ?? child(data, 'code-name-base');
  const { table, entries } = propertiesIn(context, folder);
  const pathOf = (key: string | undefined): string | undefined => {
    const value = table.get(key ?? '')?.trim();
    return value && !hasProperty(value) ? resolvePath(folder, value) : undefined;
  };
  const pathsOf = (keys: readonly (string | undefined)[]): string[] => keys.flatMap((key) => pathOf(key) ?? []);

  const uses = entries.filter(({ key }) => PATHS.test(key)).flatMap((entry) => usesOf(entry, table, folder));
  const references = children(child(configuration, 'references'), 'reference').map((element): ProjectReference => {
    const foreign = childText(element, 'foreign-project') ?? '';
    const target = pathOf(`project.${foreign}`);
    const ofTarget = uses.filter(({ path }) => target && isInside(target, path));
    const testOnly = ofTarget.length > 0 && ofTarget.every((use) => use.testOnly);
    return {
      name: foreign,
      folder: target,
      kind: 'project-reference',
      testOnly,
      isPrerequisite: !testOnly,
      location: locationOf(element),
    };
  });
  const sourcesIn = (list: string, usual: string, testOnly: boolean): Products['sourceFolders'] => {
    const roots = pathsOf(children(child(data, list), 'root').map((element) => attribute(element, 'id')));
    return (roots.length ? roots : [childPath(folder, usual)]).map((path) => ({ path, testOnly }));
  };
  const sources = sourcesIn('source-roots', 'src', false);
  const tests = sourcesIn('test-roots', 'test', true).filter(({ path }) => !sources.some((main) => main.path === path));
  // A modular project packs a jar for each folder in its sources.
  const modules = type.endsWith('.j2semodule')
    ? sources.flatMap(({ path }) => context.facts.list(path).value ?? [])
    : [];
  const moduleJars = pathsOf(['dist.dir']).flatMap((dist) =>
    modules.map((module) => childPath(dist, `${module.name}.jar`)),
  );
  const value: NetBeansProject = {
    isJava: JAVA_TYPES.test(type),
    name: name?.text || undefined,
    location: locationOf(name ?? root),
    descriptors: [descriptor, ...entries.slice(0, 1).map(({ source }) => source.path)],
    references: [...references, ...moduleDependenciesIn(data)],
    sourceFolders: [...sources, ...tests],
    outputs: [
      ...[...pathsOf(OUTPUT_FILES), ...moduleJars].map((path) => ({ path, isFolder: false, owner: folder })),
      ...pathsOf(CLASS_FOLDERS).map((path) => ({ path, isFolder: true, owner: folder })),
    ],
    uses,
  };
  return { value, problems };
}

/** Its `build.xml` imports a generated file that is the same for all, or one of the IDE, so the project's own files tell more. */
export function netBeansProjectAt(context: Context, folder: string): Reading<NetBeansProject> {
  return context.facts.remember(`netbeans ${folder}`, () => read(context, folder));
}
