import type { Facts } from '../../model/facts';
import { readJavaProperties } from '../../properties/java-properties';
import { childPath, folderOf, isInside, resolvePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Module } from '../../model/workspace';
import type { SystemInput } from '../build-system';
import { DESCRIPTION_FILE } from '../eclipse/description';
import { BUILD_PROPERTIES_FILE, readBuildProperties } from './build-properties';
import { readBundle } from './bundle';
import { FEATURE_FILE, readFeature } from './feature';
import { MANIFEST_FILE, MANIFEST_NAME } from './manifest';
import type { Need, Unit } from './unit';
import { versionText } from './version';

export interface PlugInProject {
  readonly module: Module;
  /** Its bundle or its feature; rarely both. */
  readonly units: readonly [Unit, ...Unit[]];
  readonly needs: readonly Need[];
}

const PROJECT_FILES = [DESCRIPTION_FILE, 'pom.xml', 'ivy.xml', 'build.xml'];
const PLUG_IN_FILES = [BUILD_PROPERTIES_FILE, 'plugin.xml', 'fragment.xml'];

function holdsAny(facts: Facts, folder: string, names: readonly string[]): boolean {
  return facts.list(folder).value?.some(({ name }) => names.includes(name)) ?? false;
}

/** PDE can keep a project's manifest and build.properties in a folder below it. */
function bundleRootOf(facts: Facts, folder: string): string {
  const settings = facts.read(childPath(folder, '.settings/org.eclipse.pde.core.prefs'), readJavaProperties).value;
  return resolvePath(folder, settings?.findLast(({ key }) => key === 'BUNDLE_ROOT_PATH')?.value ?? '.');
}

/** The project whose bundle or feature lies in `root`. None for one among another project's resources or test data. */
function projectFolderOf({ facts, roots }: SystemInput, root: string): string | undefined {
  if (holdsAny(facts, root, PROJECT_FILES)) return root;
  for (let folder = root; folder !== folderOf(folder);) {
    folder = folderOf(folder);
    if (!roots.some((top) => isInside(top, folder))) break;
    if (!holdsAny(facts, folder, PROJECT_FILES)) continue;
    if (bundleRootOf(facts, folder) === root) return folder;
    return holdsAny(facts, root, PLUG_IN_FILES) ? root : undefined;
  }
  return root;
}

/** From the folder of each project that may be a plug-in or a feature to the folder that holds those files. */
export function plugInFolders(input: SystemInput): Map<string, string> {
  const manifests = input.found(MANIFEST_NAME).filter((path) => path.endsWith(`/${MANIFEST_FILE}`));
  const folders = new Map<string, string>();
  for (const root of [...manifests.map(folderOf), ...input.found(FEATURE_FILE)].map(folderOf).sort()) {
    const folder = projectFolderOf(input, root);
    if (folder) folders.set(folder, root);
  }
  return folders;
}

/** A plain jar's manifest may be empty or a template, and that is no concern of OSGi's. One that gives no text may be anything. */
function isMeantAsBundle(facts: Facts, folder: string, manifest: string): boolean {
  const textOf = (path: string): string => facts.source(path).value?.text ?? '';
  return (
    !facts.source(manifest).value ||
    /^Bundle-SymbolicName/im.test(textOf(manifest)) ||
    textOf(childPath(folder, DESCRIPTION_FILE)).includes('org.eclipse.pde.PluginNature')
  );
}

export function readPlugInProject(
  facts: Facts,
  folder: string,
  root: string,
): { project?: PlugInProject; problems: readonly Problem[] } {
  const manifest = childPath(root, MANIFEST_FILE);
  const bundle = facts.read(manifest, readBundle);
  const feature = facts.read(childPath(root, FEATURE_FILE), readFeature);
  const propertiesFile = childPath(root, BUILD_PROPERTIES_FILE);
  const properties = bundle.value && facts.read(propertiesFile, readBuildProperties);
  const bundleProblems = bundle.problems.length && isMeantAsBundle(facts, folder, manifest) ? bundle.problems : [];
  const problems = [...bundleProblems, ...feature.problems, ...(properties?.problems ?? [])];
  const [first, ...others] = [bundle.value, feature.value].filter((unit) => unit !== undefined);
  if (!first) return { problems };

  const module: Module = {
    system: 'osgi',
    folder,
    descriptor: first.location.source.path,
    otherDescriptors: [
      ...others.map(({ location }) => location.source.path),
      ...(properties?.value ? [propertiesFile] : []),
    ],
    name: first.name,
    // As Eclipse's installer names them.
    longNames: [
      first.namespace === 'feature' ? `${first.name}.feature.group` : `${first.name}_${versionText(first.version)}`,
    ],
    location: first.location,
    provides: [],
    requests: [],
    sourceFolders: properties?.value?.sourceFolders ?? [],
  };
  const needs = [first, properties?.value, ...others].flatMap((declarer) => declarer?.needs ?? []);
  return { project: { module, units: [first, ...others], needs }, problems };
}
