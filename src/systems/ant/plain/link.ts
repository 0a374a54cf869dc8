import type { Problem } from '../../../model/problem';
import type { Module } from '../../../model/workspace';
import type { Steps } from '../../../util/steps';
import type { SystemInput, SystemResult } from '../../build-system';
import type { PlainBuild } from './builds';
import { callNeeds, callOrderOf } from './call-needs';
import { settleLoops } from './loops';
import { referenceNeeds } from './netbeans-needs';
import { doubtedByOrders, orderNeeds } from './order-needs';
import { PathNeeds } from './path-needs';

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
  const needs = [
    ...doubtedByOrders(named, orders),
    ...projects.flatMap((build) => callNeeds(build, around)),
    ...ordered,
  ].filter(({ from, sign }) => sign !== 'faint' || !askers.has(from));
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
