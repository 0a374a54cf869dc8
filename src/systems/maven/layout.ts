import type { Facts } from '../../model/facts';
import type { FolderEntry } from '../../model/files';
import { childPath, folderOf, isInside, resolvePath } from '../../util/paths';
import { hasProperty } from '../../properties/property-reference';
import type { Context } from '../../model/workspace';
import type { Layout } from '../build-system';
import { pomAt, readPomAt } from './pom-files';
import { allModulesOf, POM_FILE, type RawPom } from './raw-pom';
import { readPom } from './read-pom';
import { pomlessTopOf } from './tycho/extension';
import { pomlessFileIn } from './tycho/pomless-files';

const OWN_FOLDERS = ['src', 'target'];
const SOURCE_SETS = ['main', 'test', 'it', 'site'];

/** A project's output and `src`. An aggregator's `src` may hold projects, so there only Maven's own folders go. */
export function foldersToSkip(folder: string, _entries: readonly FolderEntry[], { facts }: Context): string[] {
  const pom = facts.read(childPath(folder, POM_FILE), readPom).value;
  const sources = pom?.values.get('packaging') === 'pom' ? SOURCE_SETS.map((name) => `src/${name}`) : ['src'];
  const output = pom?.values.get('build.directory')?.replace(/^\$\{(project\.)?basedir\}/, '.');
  // Their canonical paths would cost two system calls each, since the walk has not listed them yet.
  const modules = pom ? allModulesOf(pom).map(({ text }) => resolvePath(folder, text).toLowerCase()) : [];
  return ['target', ...sources, ...(output ? [output] : [])]
    .map((name) => resolvePath(folder, name))
    .filter(
      (skipped) => isInside(folder, skipped) && !modules.some((module) => isInside(skipped.toLowerCase(), module)),
    );
}

/** With those of the aggregators that Tycho makes of plain folders, which hold no descriptor to ask about. */
function moduleFolders(facts: Facts, pom: RawPom): string[] {
  return allModulesOf(pom).flatMap(({ text }) => {
    const path = facts.canonicalPath(resolvePath(folderOf(pom.path), text));
    if (path.endsWith('.xml')) return folderOf(path);
    if (facts.list(path).value?.some(({ name }) => name === POM_FILE)) return path;
    const module = readPomAt(facts, pomAt(facts, path, pom.path)).value;
    return module?.isGenerated ? moduleFolders(facts, module) : path;
  });
}

export function layoutOf(folder: string, { facts }: Context): Layout | undefined {
  return facts.remember(`maven layout ${folder}`, () => {
    const path = childPath(folder, POM_FILE);
    const hasPom = facts.list(folder).value?.some(({ name }) => name === POM_FILE);
    const standIn = !hasPom && pomlessTopOf(facts, folderOf(folder)) && pomlessFileIn(facts, folder);
    const pom = hasPom || standIn ? readPomAt(facts, standIn || path).value : undefined;
    if (!pom) return undefined;
    const packaging = pom.values.get('packaging') ?? 'jar';
    const parent = pom.parent?.path?.replace(/\/[^/]*\.xml$/, '') ?? folder;
    return {
      named: [...moduleFolders(facts, pom), parent].filter((named) => !isInside(named, folder)),
      isLeaf: packaging !== 'pom' && !hasProperty(packaging),
      ownFolders: hasPom ? OWN_FOLDERS.map((name) => childPath(folder, name)) : [],
    };
  });
}
