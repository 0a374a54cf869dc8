import type { FileReader } from '../../model/facts';
import { readJavaProperties, type PropertyEntry } from '../../properties/java-properties';
import { folderOf, resolvePath } from '../../util/paths';
import type { SourceFolder } from '../../model/workspace';
import type { Item } from './manifest';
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

export const readBuildProperties: FileReader<BuildProperties> = (source) => {
  const { value: entries = [], problems } = readJavaProperties(source);
  const needs = commaItems(entries.findLast(({ key }) => key === ADDITIONAL_BUNDLES)).map((item): Need => ({
    namespace: 'bundle',
    name: item.text,
    asked: '',
    accepts: ANY_VERSION,
    declaration: osgiDeclaration('additional-bundle', item),
  }));
  const sourceFolders = entries
    .filter(({ key }) => key.startsWith('source.'))
    .flatMap(commaItems)
    .map(({ text }) => ({ path: resolvePath(folderOf(source.path), text), testOnly: false }));
  return { value: { needs, sourceFolders }, problems };
};
