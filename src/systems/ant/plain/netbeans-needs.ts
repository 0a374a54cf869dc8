import type { Problem } from '../../../model/problem';
import { groupBy } from '../../../util/collections';
import { childPath } from '../../../util/paths';
import type { SystemInput } from '../../build-system';
import { missingProjectProblem } from '../../missing-project';
import { BUILD_FILE } from '../script';
import type { PlainBuild } from './builds';
import { needOf, type Need } from './needs';

/** A module that the workspace lacks comes from the NetBeans platform, so only an absent project is reported. */
export function referenceNeeds(
  { facts, isExcluded }: SystemInput,
  builds: readonly PlainBuild[],
  isProject: (folder: string) => boolean,
  problems: Problem[],
): Need[] {
  const byName = groupBy(builds, ({ netBeans }) => netBeans?.name);
  const needs: Need[] = [];
  for (const { folder: from, netBeans } of builds) {
    for (const { name, folder, kind, testOnly, isPrerequisite, location } of netBeans?.references ?? []) {
      const written = folder && facts.canonicalPath(folder);
      // The path may be one of another developer's disk.
      const to = written && isProject(written) ? written : byName.get(name)?.[0]?.folder;
      const sign = isPrerequisite ? 'compile' : 'other';
      if (to) needs.push(needOf({ from, to, sign }, kind, location, { testOnly, onClasspath: true }));
      const isHere = to ?? (written && (isExcluded(written) || facts.kindOf(childPath(written, BUILD_FILE))));
      if (kind === 'project-reference' && !isHere)
        problems.push(missingProjectProblem(netBeans?.name ?? '', name, location));
    }
  }
  return needs.filter(({ from, to }) => from !== to);
}
