import { UNREADABLE_FILE, type Problem } from '../../../model/problem';
import type { Module } from '../../../model/workspace';
import { unique } from '../../../util/collections';
import { childPath, folderOf, isInside, nameOf } from '../../../util/paths';
import type { Steps } from '../../../util/steps';
import type { SystemInput } from '../../build-system';
import type { AntModule } from '../module';
import { hasMarks, prescanBuild } from '../prescan';
import { BUILD_TOO_LARGE } from '../property-table';
import { BUILD_FILE } from '../script';
import { NETBEANS_FOLDER, netBeansProjectAt, type NetBeansProject } from './netbeans';
import { outlineAt, type Outline, type Products } from './outline';
import { foldersAbove } from './outputs';
import type { BuildCall } from './tracer';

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

/** Of a NetBeans build's own targets only what they write counts besides, and not the generated ones. */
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

/** A file that others import, or a master that imports theirs, has the task that compiles but nothing to give it. */
function isProject({ facts }: SystemInput, build: PlainBuild, isImported: boolean): boolean {
  const { path, outline, netBeans } = build;
  if (netBeans || !outline) return netBeans?.isJava ?? false;
  const { compiles, packingFiles, sourceFolders, startsOtherBuilds } = outline;
  if (!compiles && !packingFiles.size) return false;
  if (!isImported && (!startsOtherBuilds || packingFiles.has(path))) return true;
  return sourceFolders.some((source) => facts.kindOf(source.path)) || (!isImported && !compiles);
}

function moduleOfPlainBuild(build: PlainBuild): AntModule | undefined {
  const { path, folder, outline, netBeans } = build;
  const named = netBeans ?? outline;
  const sourceFolders = new Map(
    productsOf(build)
      .sourceFolders.toReversed()
      .map((source) => [source.path, source]),
  );
  return (
    named && {
      system: 'ant',
      folder,
      descriptor: path,
      otherDescriptors: netBeans?.descriptors ?? [],
      name: named.name ?? nameOf(folder),
      longNames: [],
      location: named.location,
      provides: [],
      requests: [],
      sourceFolders: [...sourceFolders.values()].reverse(),
      yieldsName: true,
    }
  );
}

/** Where another system describes the folder, the build is a second opinion, and a fault in it stops nothing. */
function problemsOf({ problems }: PlainBuild, isDescribed: boolean): Problem[] {
  if (!isDescribed)
    return problems.filter(({ code }) => [UNREADABLE_FILE, BUILD_TOO_LARGE, 'missing-import'].includes(code));
  return problems
    .filter(({ code }) => code === UNREADABLE_FILE)
    .map((problem) => ({ ...problem, severity: 'warning' }));
}

/** `declaring` are the builds that are projects anyway, for the libraries that they declare. */
export function plainProjectsOf(
  input: SystemInput,
  builds: readonly PlainBuild[],
  declaring: readonly Module[],
): { modules: AntModule[]; problems: Problem[] } {
  if (!builds.length) return { modules: [], problems: [] };
  const imported = new Set(
    builds.flatMap(({ path, outline }) => [...(outline?.files ?? [])].filter((file) => file !== path)),
  );
  const described = new Set(input.earlierModules.map(({ folder }) => folder));
  const known = new Set(declaring.map(({ descriptor }) => descriptor));
  const others = builds.filter(({ path }) => !known.has(path));
  return {
    modules: others.flatMap(
      (build) => (isProject(input, build, imported.has(build.path)) && moduleOfPlainBuild(build)) || [],
    ),
    problems: others.flatMap((build) =>
      imported.has(build.path) ? [] : problemsOf(build, described.has(build.folder)),
    ),
  };
}
