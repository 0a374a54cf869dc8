import type { FolderEntry } from '../../model/files';
import { childPath, folderOf, isInside, nameOf, resolvePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Steps } from '../../util/steps';
import type { Context } from '../../model/workspace';
import type { SystemInput } from '../build-system';
import { pomAt } from './lineage';
import { allModulesOf, type RawPom } from './raw-pom';
import { readPom } from './read-pom';

export const POM_FILE = 'pom.xml';

const OWN_FOLDERS = ['src', 'target'];
const SOURCE_SETS = ['main', 'test', 'it', 'site'];

/** A project's `target` and `src`. An aggregator's `src` may hold projects, so there only Maven's own folders go. */
export function foldersToSkip(folder: string, entries: readonly FolderEntry[], { facts }: Context): string[] {
  if (!entries.some(({ name }) => OWN_FOLDERS.includes(name))) return [];
  const pom = facts.read(childPath(folder, POM_FILE), readPom).value;
  const sources = pom?.values.get('packaging') === 'pom' ? SOURCE_SETS.map((name) => `src/${name}`) : ['src'];
  const modules = pom ? allModulesOf(pom).map(({ text }) => facts.canonicalPath(resolvePath(folder, text))) : [];
  return ['target', ...sources]
    .map((name) => childPath(folder, name))
    .filter((skipped) => !modules.some((module) => isInside(skipped, module)));
}

function isFixture(path: string, walked: ReadonlySet<string>): boolean {
  if (!path.includes('/src/') && !path.includes('/target/')) return false;
  for (let folder = folderOf(path); folder !== folderOf(folder); folder = folderOf(folder)) {
    if (OWN_FOLDERS.includes(nameOf(folder)) && walked.has(childPath(folderOf(folder), POM_FILE))) return true;
  }
  return false;
}

/** Finds the POM that a module list names, under the path by which the walk knows it. */
export function moduleFinder({ found, facts }: SystemInput): (aggregator: string, module: string) => string {
  const walked = new Set(found(POM_FILE));
  return (aggregator, module) => {
    const usual = resolvePath(folderOf(aggregator), `${module}/${POM_FILE}`);
    if (walked.has(usual)) return usual;
    return facts.canonicalPath(pomAt(facts, resolvePath(folderOf(aggregator), module)));
  };
}

export interface ProjectPoms {
  /** Those that the walk met, in its order, then those that only a module list leads to. */
  readonly poms: ReadonlyMap<string, RawPom>;
  /** Named by a module list, active or not. */
  readonly listed: ReadonlySet<string>;
  readonly problems: readonly Problem[];
}

export function* readProjectPoms(input: SystemInput): Steps<ProjectPoms> {
  const walked = new Set(input.found(POM_FILE));
  const paths = new Set([...walked].filter((path) => !isFixture(path, walked)));
  const moduleAt = moduleFinder(input);
  const poms = new Map<string, RawPom>();
  const listed = new Set<string>();
  const problems: Problem[] = [];
  yield;
  for (const path of paths) {
    const reading = input.facts.read(path, readPom);
    for (const problem of reading.problems) problems.push(problem);
    if (!reading.value) continue;
    poms.set(path, reading.value);
    for (const { text } of allModulesOf(reading.value)) {
      if (!text || hasProperty(text)) continue;
      const module = moduleAt(path, text);
      listed.add(module);
      if (!paths.has(module) && !input.isExcluded(folderOf(module))) paths.add(module);
      yield;
    }
    yield;
  }
  return { poms, listed, problems };
}
