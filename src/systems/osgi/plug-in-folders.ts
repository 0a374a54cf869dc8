import type { Facts } from '../../model/facts';
import { readJavaProperties } from '../../properties/java-properties';
import { childPath, folderOf, isInside, nameOf, relativePath, resolvePath } from '../../util/paths';
import type { Context } from '../../model/workspace';
import type { Layout, SystemInput } from '../build-system';
import { DESCRIPTION_FILE } from '../eclipse/description';
import { pomlessTopOf } from '../maven/tycho/extension';
import { BUILD_PROPERTIES_FILE } from './build-properties';
import { readBundle } from './bundle';
import { FEATURE_FILE } from './feature';
import { MANIFEST_FILE, MANIFEST_NAME } from './manifest';
import { CATEGORY_FILE, PRODUCT_FILES } from './site';

/** Where a project keeps its manifest, feature or site. */
export interface BundleRoot {
  readonly path: string;
  /** The build only copies the manifest from there, and no tool orders by it. */
  readonly isResource: boolean;
}

const PROJECT_FILES = [DESCRIPTION_FILE, 'pom.xml', 'ivy.xml', 'build.xml', 'build.gradle', 'build.gradle.kts'];
const PLUG_IN_FILES = [BUILD_PROPERTIES_FILE, 'plugin.xml', 'fragment.xml'];
const MAVEN_RESOURCES = 'src/main/resources';
const RESOURCE_FOLDER = /^(src|(src\/(main\/)?)?(resources?|res|java|etc|conf|config))$/;

function holdsAny(facts: Facts, folder: string, names: readonly string[]): boolean {
  return facts.list(folder).value?.some(({ name }) => names.includes(name)) ?? false;
}

/** PDE can keep a project's manifest and build.properties in a folder below it. */
function bundleRootOf(facts: Facts, folder: string): string {
  const settings = facts.read(childPath(folder, '.settings/org.eclipse.pde.core.prefs'), readJavaProperties).value;
  return resolvePath(folder, settings?.findLast(({ key }) => key === 'BUNDLE_ROOT_PATH')?.value ?? '.');
}

export function layoutOf(folder: string, { facts }: Context): Layout | undefined {
  const root = holdsAny(facts, folder, ['.settings']) ? bundleRootOf(facts, folder) : folder;
  return root === folder ? undefined : { named: [root] };
}

function isAmongResources(facts: Facts, folder: string, root: string): boolean {
  const name = facts.read(childPath(root, MANIFEST_FILE), readBundle).value?.name;
  if (name === undefined || holdsAny(facts, root, [BUILD_PROPERTIES_FILE])) return false;
  return RESOURCE_FOLDER.test(relativePath(folder, root)) || name === nameOf(folder);
}

/** The project whose bundle or feature lies in `root`. None for one among another project's other files. */
function placeOf({ facts, roots }: SystemInput, root: string): [string, BundleRoot] | undefined {
  const own = { path: root, isResource: false };
  if (holdsAny(facts, root, PROJECT_FILES)) return [root, own];
  for (let folder = root; folder !== folderOf(folder);) {
    folder = folderOf(folder);
    if (!roots.some((top) => isInside(top, folder))) break;
    if (!holdsAny(facts, folder, PROJECT_FILES)) continue;
    if (bundleRootOf(facts, folder) === root) return [folder, own];
    if (isAmongResources(facts, folder, root)) return [folder, { path: root, isResource: true }];
    return holdsAny(facts, root, PLUG_IN_FILES) || isPomlessModule(facts, folder, root) ? [root, own] : undefined;
  }
  return [root, own];
}

/** Tycho needs no `build.properties` in a module, but there is no module inside a plug-in. */
function isPomlessModule(facts: Facts, around: string, root: string): boolean {
  return !holdsAny(facts, around, ['META-INF', 'src']) && pomlessTopOf(facts, root) !== undefined;
}

/** The walk does not enter a Maven project's sources. Maven writes a manifest of its own, unless a POM names the file. */
function mavenResourceRoots({ facts, found }: SystemInput): string[] {
  const naming = found('pom.xml')
    .filter((path) => facts.source(path).value?.text.includes(MANIFEST_NAME))
    .map(folderOf);
  return found('pom.xml')
    .map(folderOf)
    .filter((folder) => naming.some((above) => isInside(above, folder)) && holdsAny(facts, folder, ['src']))
    .map((folder) => childPath(folder, MAVEN_RESOURCES))
    .filter((root) => facts.kindOf(childPath(root, MANIFEST_FILE)) === 'file');
}

/** The folder of each project that may be a plug-in, a feature or a site, with the folder that holds those files. */
export function plugInFolders(input: SystemInput): Map<string, BundleRoot> {
  const { facts, found } = input;
  const manifests = found(MANIFEST_NAME).filter((path) => path.endsWith(`/${MANIFEST_FILE}`));
  const roots = [...manifests.map(folderOf), ...found(FEATURE_FILE)].map(folderOf).concat(mavenResourceRoots(input));
  const folders = new Map<string, BundleRoot>();
  for (const [folder, root] of roots.sort().flatMap((path) => [placeOf(input, path)].filter((place) => !!place))) {
    if (!root.isResource || !folders.has(folder)) folders.set(folder, root);
  }
  for (const folder of [...found(CATEGORY_FILE), ...found(PRODUCT_FILES)].map(folderOf)) {
    const isProject = holdsAny(facts, folder, PROJECT_FILES) || pomlessTopOf(facts, folder) !== undefined;
    if (isProject && !folders.has(folder)) folders.set(folder, { path: folder, isResource: false });
  }
  return folders;
}
