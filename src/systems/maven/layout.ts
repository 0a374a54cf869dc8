import type { FolderEntry } from '../../model/files';
import { childPath, folderOf, isInside, resolvePath } from '../../util/paths';
import { hasProperty } from '../../properties/property-reference';
import type { Context } from '../../model/workspace';
import type { Layout } from '../build-system';
import { allModulesOf, POM_FILE } from './raw-pom';
import { readPom } from './read-pom';

const OWN_FOLDERS = ['src', 'target'];
const SOURCE_SETS = ['main', 'test', 'it', 'site'];

/** A project's output and `src`. An aggregator's `src` may hold projects, so there only Maven's own folders go. */
export function foldersToSkip(folder: string, _entries: readonly FolderEntry[], { facts }: Context): string[] {
  const pom = facts.read(childPath(folder, POM_FILE), readPom).value;
  const sources = pom?.values.get('packaging') === 'pom' ? SOURCE_SETS.map((name) => `src/${name}`) : ['src'];
  const output = pom?.values.get('build.directory')?.replace(/^\$\{(project\.)?basedir\}/, '.');
  const modules = pom ? allModulesOf(pom).map(({ text }) => facts.canonicalPath(resolvePath(folder, text))) : [];
  return ['target', ...sources, ...(output ? [output] : [])]
    .map((name) => resolvePath(folder, name))
    .filter((skipped) => isInside(folder, skipped) && !modules.some((module) => isInside(skipped, module)));
}

export function layoutOf(folder: string, { facts }: Context): Layout | undefined {
  const compute = (): Layout | undefined => {
    if (!facts.list(folder).value?.some(({ name }) => name === POM_FILE)) return undefined;
    const pom = facts.read(childPath(folder, POM_FILE), readPom).value;
    if (!pom) return undefined;
    const modules = allModulesOf(pom).map(({ text }) => facts.canonicalPath(resolvePath(folder, text)));
    const named = [...modules, pom.parent?.path ?? folder].map((path) =>
      path.endsWith('.xml') ? folderOf(path) : path,
    );
    const packaging = pom.values.get('packaging') ?? 'jar';
    return {
      named: named.filter((path) => !isInside(path, folder)),
      isLeaf: packaging !== 'pom' && !hasProperty(packaging),
      ownFolders: OWN_FOLDERS.map((name) => childPath(folder, name)),
    };
  };
  return facts.remember(`maven layout ${folder}`, compute);
}
