import type { Facts, FileReader } from '../../model/facts';
import { readJavaProperties, type PropertyEntry } from '../../properties/java-properties';
import { folderOf, resolvePath } from '../../util/paths';
import type { Declaration, SourceFolder } from '../../model/workspace';
import { readBundle } from './bundle';
import { MANIFEST_FILE, type Item } from './manifest';
import { osgiDeclaration, type Need } from './unit';
import { ANY_VERSION } from './version';

export const BUILD_PROPERTIES_FILE = 'build.properties';
export const ADDITIONAL_BUNDLES = 'additional.bundles';

interface BuildProperties {
  /** Bundles on the build path that the manifest does not name. */
  readonly needs: readonly Need[];
  readonly sourceFolders: readonly SourceFolder[];
}

export function commaItems(entry: PropertyEntry | undefined): Item[] {
  if (!entry) return [];
  return [...entry.value.matchAll(/[^,\s](?:[^,]*[^,\s])?/g)].map(({ 0: text, index }) => ({
    source: entry.source,
    start: entry.offsetOf(index),
    end: entry.offsetOf(index + text.length - 1) + 1,
    text,
  }));
}

function bundleNeed(name: string, declaration: Declaration): Need {
  return { namespace: 'bundle', name, asked: '', accepts: ANY_VERSION, declaration };
}

/** An entry reaches into another plug-in by its name, or by a path that leaves this one. */
function extraClasspathNeeds(item: Item, facts: Facts): Need[] {
  const sibling = /^(\.\.\/)+[^/]+/.exec(item.text)?.[0];
  const name = sibling
    ? facts.read(resolvePath(folderOf(item.source.path), `${sibling}/${MANIFEST_FILE}`), readBundle).value?.name
    : /^platform:\/(?:plugin|fragment)\/([^/]+)/.exec(item.text)?.[1];
  // Tycho orders by it, but PDE does not.
  return name ? [bundleNeed(name, osgiDeclaration('extra-classpath', item, { binding: false, removable: false }))] : [];
}

export const readBuildProperties: FileReader<BuildProperties> = (source, facts) => {
  const { value: entries = [], problems } = readJavaProperties(source);
  const additional = commaItems(entries.findLast(({ key }) => key === ADDITIONAL_BUNDLES));
  const extra = entries
    .filter(({ key }) => key === 'jars.extra.classpath' || key.startsWith('extra.'))
    .flatMap(commaItems);
  const needs = [
    ...additional.map((item) => bundleNeed(item.text, osgiDeclaration('additional-bundle', item))),
    ...extra.flatMap((item) => extraClasspathNeeds(item, facts)),
  ];
  const sourceFolders = entries
    .filter(({ key }) => key.startsWith('source.'))
    .flatMap(commaItems)
    .map(({ text }) => ({ path: resolvePath(folderOf(source.path), text), testOnly: false }));
  return { value: { needs, sourceFolders }, problems };
};
