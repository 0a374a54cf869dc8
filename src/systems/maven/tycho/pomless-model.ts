import type { Facts } from '../../../model/facts';
import { unreadableFile, type Reading } from '../../../model/problem';
import { wholeFile, type Location, type Source } from '../../../model/source';
import { readJavaProperties, type PropertyEntry } from '../../../properties/java-properties';
import { childPath, nameOf, resolvePath } from '../../../util/paths';
import { BUILD_PROPERTIES_FILE } from '../../osgi/build-properties';
import { readBundle } from '../../osgi/bundle';
import { FEATURE_FILE, readFeature } from '../../osgi/feature';
import { MANIFEST_NAME } from '../../osgi/manifest';
import { isSiteFile, readSite } from '../../osgi/site';
import { LOWEST_VERSION, versionText } from '../../osgi/version';
import { EMPTY_SECTION, NONE, type RawPom, type Written } from '../raw-pom';
import { pomlessOption } from './extension';
import { discoveredModules, MODULE_LIST_FILE, namesIn, projectFolderOf } from './pomless-files';

const PARENT_PROPERTY = 'tycho.pomless.parent';
const SITE_SUFFIX = '.eclipse-repository';

/** What the file itself says. The group, and a version that it lacks, are the parent's. */
interface Outline {
  readonly artifactId: string;
  readonly packaging: string;
  readonly version?: string | undefined;
  readonly modules?: readonly Written[];
  readonly location: Location;
}

function siteName(facts: Facts, path: string, productId: string): string {
  const folder = projectFolderOf(path);
  const products = namesIn(facts, folder, 'file').filter((name) => name.endsWith('.product'));
  if (products.length === 1) return productId;
  return products.length || folder.endsWith(SITE_SUFFIX) ? nameOf(folder) : nameOf(folder) + SITE_SUFFIX;
}

function unitOutline(facts: Facts, path: string): Reading<Outline> {
  const reader = isSiteFile(nameOf(path)) ? readSite : nameOf(path) === FEATURE_FILE ? readFeature : readBundle;
  const { value: unit, problems } = facts.read(path, reader);
  if (!unit) {
    const refusal = unreadableFile(
      wholeFile(path),
      'it describes no bundle, feature, site or product for Tycho to build',
    );
    return { value: undefined, problems: problems.length ? problems : [refusal] };
  }
  const { namespace, name, location } = unit;
  const version =
    unit.version === LOWEST_VERSION ? undefined : versionText(unit.version).replace(/\.qualifier$/, '-SNAPSHOT');
  const ofBundle = /\.tests?$/.test(name) ? 'test-plugin' : 'plugin';
  const packaging = `eclipse-${namespace === 'site' ? 'repository' : namespace === 'feature' ? 'feature' : ofBundle}`;
  const artifactId = namespace === 'site' ? siteName(facts, path, name) : name;
  return { value: { artifactId, packaging, version, location }, problems: NONE };
}

function listedModules(source: Source): Written[] {
  return [...source.text.matchAll(/^[ \t]*([^#\s].*?)[ \t]*$/gm)].map(({ 0: line, 1: text = '', index }) => ({
    source,
    start: index,
    end: index + line.length,
    text,
  }));
}

function outlineOf(source: Source, facts: Facts): Reading<Outline> {
  const name = nameOf(source.path);
  if (name === MANIFEST_NAME || name === FEATURE_FILE || isSiteFile(name)) return unitOutline(facts, source.path);
  const common = { artifactId: nameOf(projectFolderOf(source.path)), location: { source, start: 0, end: 0 } };
  const outline = (parts: Partial<Outline> & { packaging: string }): Reading<Outline> => ({
    value: { ...common, ...parts },
    problems: NONE,
  });
  if (name === MODULE_LIST_FILE) return outline({ packaging: 'pom', modules: listedModules(source) });
  if (name.endsWith('.target'))
    return outline({ packaging: 'eclipse-target-definition', artifactId: name.slice(0, -'.target'.length) });
  const written = readJavaProperties(source).value?.findLast(({ key }) => key === 'Bundle-SymbolicName')?.value;
  const artifactId = /^[\w.-]+(?=\s*(;|$))/.exec(written ?? '')?.[0] ?? common.artifactId;
  return outline({ packaging: name === 'pde.bnd' ? 'eclipse-plugin' : 'jar', artifactId });
}

function entriesUnder(prefix: string, entries: readonly PropertyEntry[]): [string, PropertyEntry][] {
  return entries.filter(({ key }) => key.startsWith(prefix)).map((entry) => [entry.key.slice(prefix.length), entry]);
}

/** `build.properties` can name another parent than the folder above, and set any value as `pom.model.NAME`. */
function modelOf(facts: Facts, path: string, { modules, location, version, ...own }: Outline): RawPom {
  const folder = projectFolderOf(path);
  const entries = facts.read(childPath(folder, BUILD_PROPERTIES_FILE), readJavaProperties).value ?? [];
  const values = new Map(Object.entries(version ? { ...own, version } : own));
  for (const [name, { value }] of entriesUnder('pom.model.', entries)) values.set(name, value.trim());
  const properties = entriesUnder('pom.model.property.', entries).map(
    ([name, { source, start, end, value }]) => [name, { source, start, end, text: value }] as const,
  );
  const ownParent = entries.findLast(({ key }) => key === PARENT_PROPERTY)?.value.trim();
  const parentPath = resolvePath(folder, ownParent ?? pomlessOption(facts, folder, PARENT_PROPERTY) ?? '..');
  return {
    ...EMPTY_SECTION,
    path,
    artifact: values.get('artifactId') ?? own.artifactId,
    values,
    properties: new Map(properties),
    modules,
    parent: { group: undefined, artifact: undefined, version: undefined, path: parentPath, location },
    profiles: NONE,
    location,
  };
}

/** The model that Tycho makes of a manifest, a feature, a site, a product, a target definition or a module list. */
export function readPomless(source: Source, facts: Facts): Reading<RawPom> {
  const { value: outline, problems } = outlineOf(source, facts);
  return { value: outline && modelOf(facts, source.path, outline), problems };
}

/** The aggregator that Tycho makes of a folder such as `bundles`. */
export function generatedAggregator(facts: Facts, path: string): RawPom {
  return facts.remember(`tycho aggregator ${path}`, () => {
    const [folder, location] = [projectFolderOf(path), wholeFile(path)];
    const modules = discoveredModules(facts, folder).map((text) => ({ ...location, text }));
    const pom = modelOf(facts, path, { artifactId: nameOf(folder), packaging: 'pom', modules, location });
    return { ...pom, isGenerated: true };
  });
}
