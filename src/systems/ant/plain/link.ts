import type { Problem } from '../../../model/problem';
import type { Module } from '../../../model/workspace';
import { groupBy } from '../../../util/collections';
import { childPath } from '../../../util/paths';
import type { Steps } from '../../../util/steps';
import type { SystemInput, SystemResult } from '../../build-system';
import { missingProjectProblem } from '../../missing-project';
import { BUILD_FILE } from '../script';
import type { PlainBuild } from './builds';
import { callNeeds, callOrderOf } from './call-needs';
import { settleLoops } from './loops';
import { needOf, type Need } from './needs';
import { orderNeeds } from './order-needs';
import { PathNeeds } from './path-needs';

/** A module that the workspace lacks comes from the NetBeans platform, so only an absent project is reported. */
function referenceNeeds(
  { facts, isExcluded }: SystemInput,
  builds: readonly PlainBuild[],
  isProject: (folder: string) => boolean,
  problems: Problem[],
): Need[] {
  const byName = groupBy(builds, ({ netBeans }) => netBeans?.name);
  return builds.flatMap(({ folder: from, netBeans }) =>
    (netBeans?.references ?? []).flatMap(({ name, folder, kind, testOnly, isPrerequisite, location }) => {
      const written = folder && facts.canonicalPath(folder);
      // The path may be one of another developer's disk.
      const to = written && isProject(written) ? written : byName.get(name)?.[0]?.folder;
      if (to)
        return to === from
          ? []
          : needOf({ from, to, sign: isPrerequisite ? 'compile' : 'other' }, kind, location, {
              testOnly,
              onClasspath: true,
            });
      const exists = written && (isExcluded(written) || facts.kindOf(childPath(written, BUILD_FILE)));
      if (kind === 'project-reference' && !exists)
        problems.push(missingProjectProblem(netBeans?.name ?? '', name, location));
      return [];
    }),
  );
}

/** Links the builds by their references, paths and calls. `modules` are those of Ant. */
export function* linkPlainBuilds(
  input: SystemInput,
  builds: readonly PlainBuild[],
  modules: readonly Module[],
  problems: Problem[],
): Steps<Pick<SystemResult, 'links' | 'listedFolders'>> {
  if (!builds.length) return { links: [] };
  const { earlierModules } = input;
  const descriptors = new Map(
    [...earlierModules.toReversed(), ...modules].map(({ folder, descriptor }) => [folder, descriptor]),
  );
  const folders = new Map(earlierModules.map(({ folder, descriptor }) => [descriptor, folder]));
  const known = input
    .earlierLinks()
    .map(({ from, to }) => ({ from: folders.get(from) ?? from, to: folders.get(to) ?? to }));
  const isProject = (folder: string): boolean => descriptors.has(folder);
  const around = { buildsByPath: new Map(builds.map((build) => [build.path, build])), isProject };
  const projects = builds.filter(({ folder }) => isProject(folder));

  // To what other systems say of a project, neither a master's list nor a faint sign has anything to add.
  const askers = new Set(known.map(({ from }) => from));
  const orders = builds
    .map((master) => callOrderOf(master, around))
    .filter((order) => ![...order.keys()].some((folder) => askers.has(folder)));
  yield;
  const named = referenceNeeds(input, projects, isProject, problems);
  const paths = new PathNeeds(input.facts, projects);
  for (const build of projects) {
    const ofPaths = paths.of(build);
    for (const need of ofPaths) named.push(need);
    problems.push(...paths.problemsOf(build, ofPaths));
    yield;
  }
  const { needs: ordered, onlyListed } = orderNeeds(orders, named, projects);
  const needs = [...named, ...projects.flatMap((build) => callNeeds(build, around)), ...ordered].filter(
    ({ from, sign }) => sign !== 'faint' || !askers.has(from),
  );
  yield;
  const described = new Set(folders.values());
  const links = settleLoops(needs, known, (folder) => described.has(folder))
    .filter(({ declaration }) => !onlyListed.has(declaration))
    .map(({ from, to, declaration }) => ({
      from: descriptors.get(from) ?? from,
      to: descriptors.get(to) ?? to,
      declaration,
    }));
  return { links, listedFolders: orders.flatMap((order) => [...order.keys()]) };
}
