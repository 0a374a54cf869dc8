import type { Problem } from '../../../model/problem';
import type { Module } from '../../../model/workspace';
import { unique } from '../../../util/collections';
import { childPath, folderOf, isInside } from '../../../util/paths';
import type { Steps } from '../../../util/steps';
import type { SystemInput } from '../../build-system';
import { hasMarks, prescanBuild } from '../prescan';
import { BUILD_FILE } from '../script';
import type { BuildCall } from './findings';
import { NETBEANS_FOLDER, netBeansProjectAt, type NetBeansProject } from './netbeans';
import { outlineAt, type Outline, type Products } from './outline';
import { foldersAbove } from './outputs';

/** A `build.xml` that may compile, pack or start other builds. */
export interface PlainBuild {
  readonly path: string;
  readonly folder: string;
  readonly outline: Outline | undefined;
  readonly netBeans: NetBeansProject | undefined;
  readonly problems: readonly Problem[];
}

/** NetBeans writes a `build.xml` whose targets are all examples in a comment. */
function hasOwnTargets({ facts }: SystemInput, path: string): boolean {
  return /<target\b/.test(facts.source(path).value?.text.replace(/<!--[^]*?(-->|$)/g, '') ?? '');
}

function plainBuildAt(input: SystemInput, path: string, caller?: BuildCall): PlainBuild {
  const folder = folderOf(path);
  const hasSettings = input.facts.list(folder).value?.some(({ name }) => name === NETBEANS_FOLDER);
  const netBeans = hasSettings ? netBeansProjectAt(input, folder) : undefined;
  const isWorthReading = netBeans?.value
    ? hasOwnTargets(input, path)
    : prescanBuild(input, path, 'building') !== 'unmarked';
  const outline = isWorthReading ? outlineAt(input, path, caller) : undefined;
  // What a NetBeans build imports comes with the IDE.
  const problems = [...(netBeans?.problems ?? []), ...((!netBeans?.value && outline?.problems) || [])];
  return { path, folder, outline: outline?.value, netBeans: netBeans?.value, problems };
}

/**
 * The folders whose needs another system tells. bnd's Ant builds take all from bnd.bnd. A POM or an Ivy file that has
 * to do with no other project may be there for outside libraries alone.
 */
function settledFolders({ earlierModules, earlierLinks }: SystemInput): Set<string> {
  const linked = new Set(earlierLinks().flatMap(({ from, to }) => [from, to]));
  const tellsNeeds = ({ system, descriptor }: Module): boolean =>
    system === 'bnd' || (!['eclipse', 'wtp', 'osgi'].includes(system) && linked.has(descriptor));
  return new Set(earlierModules.filter(tellsNeeds).map(({ folder }) => folder));
}

/** Evaluating a build takes long. In a settled folder it is done only if it names a path outside, or another names one inside. */
function* readOnTheirOwn(input: SystemInput): Steps<PlainBuild[]> {
  const paths = input.found(BUILD_FILE);
  const settled = paths.length ? settledFolders(input) : new Set();
  const builds = new Map<string, PlainBuild>();
  for (const path of paths) {
    if (!settled.has(folderOf(path)) || hasMarks(input, path, 'outsidePaths'))
      builds.set(path, plainBuildAt(input, path));
    yield;
  }
  const used = [...builds.values()].flatMap((build) => productsOf(build).uses.map(({ path }) => path));
  const reached = new Set(
    builds.size < paths.length ? unique(used).flatMap((path) => [path, ...foldersAbove(path)]) : [],
  );
  for (const path of paths.filter((each) => !builds.has(each) && reached.has(folderOf(each)))) {
    builds.set(path, plainBuildAt(input, path));
    yield;
  }
  return paths
    .flatMap((path) => builds.get(path) ?? [])
    .filter((build) => build.outline ?? build.netBeans ?? build.problems.length);
}

/** A build that counts on its master's properties is read again with them. Masters mostly lie further up, and come first. */
export function* readPlainBuilds(input: SystemInput): Steps<PlainBuild[]> {
  const alone = yield* readOnTheirOwn(input);
  const callers = new Map<string, BuildCall>();
  const noteCalls = ({ outline }: PlainBuild): void => {
    for (const call of outline?.buildCalls.toReversed() ?? [])
      if (call.properties.size) callers.set(call.buildFile, call);
  };
  alone.forEach(noteCalls);
  const builds: PlainBuild[] = [];
  for (const build of alone) {
    const lacksProperties = build.outline?.hasGaps || build.problems.length > 0;
    const caller = lacksProperties ? callers.get(build.path) : undefined;
    const called = caller && plainBuildAt(input, build.path, caller);
    builds.push(called ?? build);
    if (called) noteCalls(called);
    yield;
  }
  return builds;
}

/** For NetBeans, what its files say and what the user's own targets add. */
export function productsOf({ folder, outline, netBeans }: PlainBuild): Products {
  if (!netBeans) return outline ?? { sourceFolders: [], outputs: [], uses: [] };
  const generated = childPath(folder, NETBEANS_FOLDER);
  const own = outline?.uses.filter(({ location }) => !isInside(generated, location.source.path)) ?? [];
  return {
    sourceFolders: netBeans.sourceFolders,
    outputs: [...netBeans.outputs, ...(outline?.outputs ?? [])],
    uses: [...netBeans.uses, ...own],
  };
}
