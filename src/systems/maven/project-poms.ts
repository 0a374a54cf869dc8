import { folderOf, resolvePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Steps } from '../../util/steps';
import type { SystemInput } from '../build-system';
import { allModulesOf, POM_FILE, type RawPom } from './raw-pom';
import { pomAt, readPomAt } from './pom-files';
import { projectFolderOf } from './tycho/pomless-files';

/** Maven puts a copy of the POM there in each archive that it packs. */
const PACKED_COPY = /\/META-INF\/maven\/[^/]+\/[^/]+\/pom\.xml$/;

/** Finds the POM that a module list names, under the path by which the walk knows it. */
export function moduleFinder({ found, facts }: SystemInput): (aggregator: string, module: string) => string {
  const walked = new Set(found(POM_FILE));
  return (aggregator, module) => {
    const usual = resolvePath(folderOf(aggregator), `${module}/${POM_FILE}`);
    if (walked.has(usual)) return usual;
    return facts.canonicalPath(pomAt(facts, resolvePath(folderOf(aggregator), module), aggregator));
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
  const paths = new Set(input.found(POM_FILE).filter((path) => !PACKED_COPY.test(path)));
  const moduleAt = moduleFinder(input);
  const poms = new Map<string, RawPom>();
  const listed = new Set<string>();
  const problems: Problem[] = [];
  yield;
  for (const path of paths) {
    const reading = readPomAt(input.facts, path);
    for (const problem of reading.problems) problems.push(problem);
    if (!reading.value) continue;
    poms.set(path, reading.value);
    for (const { text } of allModulesOf(reading.value)) {
      if (!text || hasProperty(text)) continue;
      const module = moduleAt(path, text);
      listed.add(module);
      if (!paths.has(module) && !input.isExcluded(projectFolderOf(module))) paths.add(module);
      yield;
    }
    yield;
  }
  return { poms, listed, problems };
}
