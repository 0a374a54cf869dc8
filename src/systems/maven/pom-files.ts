import type { Facts } from '../../model/facts';
import type { Reading } from '../../model/problem';
import { childPath, folderOf, nameOf } from '../../util/paths';
import { NONE, POM_FILE, type RawPom } from './raw-pom';
import { readPom } from './read-pom';
import { pomlessTopOf } from './tycho/extension';
import { isPomlessFile, MODULE_LIST_FILE, pomlessFileIn } from './tycho/pomless-files';
import { generatedAggregator, readPomless } from './tycho/pomless-model';

/** The path in a parent or a module list of `asker` may name a POM or its folder. With Tycho, that folder needs no POM. */
export function pomAt(facts: Facts, path: string, asker: string): string {
  const usual = nameOf(path) !== POM_FILE && facts.kindOf(path) === 'folder' ? childPath(path, POM_FILE) : path;
  if (nameOf(usual) !== POM_FILE || facts.kindOf(usual)) return usual;
  // A POM in a repository ends in `.pom`, and has no build around it.
  const isPomless =
    isPomlessFile(asker) || (asker.endsWith('.xml') && pomlessTopOf(facts, folderOf(asker)) !== undefined);
  return (isPomless && pomlessFileIn(facts, folderOf(usual))) || usual;
}

/** Reads a POM, or a file that stands in for one. */
export function readPomAt(facts: Facts, path: string): Reading<RawPom> {
  if (!isPomlessFile(path)) return facts.read(path, readPom);
  if (nameOf(path) !== MODULE_LIST_FILE || facts.kindOf(path)) return facts.read(path, readPomless);
  return { value: generatedAggregator(facts, path), problems: NONE };
}
