import { closest } from 'fastest-levenshtein';
import { componentsOf } from '../graph/components';
import { tidyProblems } from '../indexer/problem-list';
import { compareText, groupBy, unique } from '../util/collections';
import { UserError, type Problem } from '../model/problem';
import { hasProperty } from '../properties/property-reference';
import type { Location } from '../model/source';
import type { Steps } from '../util/steps';
import { listed } from '../util/wording';
import type { Context, Coordinates } from '../model/workspace';
import { acceptsRevision, askedStatus, compareRevisions, hasStatus, isDynamic } from '../systems/ivy/revisions';
import { isRange, satisfies } from '../systems/maven/version-range';
import { readPublishedModules, type PublishedModule, type PublishedNeed } from './published-modules';
import { hasName, isMeant, type LibraryQuery } from './query';

export interface PublishedDependent {
  /** `org#module[#branch];rev` or `group:artifact:version`. */
  readonly id: string;
  readonly coordinates: Coordinates;
  readonly direct: boolean;
  /** No published module needs it. */
  readonly topLevel: boolean;
  /** Where every way to the module goes through a dynamic revision or a range: the nearest, as written. */
  readonly dynamic: string | undefined;
  /** What its declaration names: the module that was asked about, or another dependent. */
  readonly needs: string;
  readonly declaration: Location;
  readonly descriptor: string;
}

export interface PublishedAnswer {
  /** Each after those that it needs. */
  readonly dependents: readonly PublishedDependent[];
  /** Where no module has that name or needs one that has, the name that is most like it. */
  readonly closestName: string | undefined;
  readonly problems: readonly Problem[];
}

/** `module` needs the published module `target`, or without one, what was asked about. */
interface Use {
  readonly module: PublishedModule;
  readonly need: PublishedNeed;
  readonly target?: PublishedModule;
}

function nameIn({ system }: PublishedModule, { group, artifact }: Coordinates): string {
  return [group, artifact].join(system === 'ivy' ? '#' : ':');
}

function isOpen({ module, need: { version = '' } }: Use): boolean {
  if (hasProperty(version)) return true;
  return module.system === 'ivy' ? isDynamic(version) : isRange(version) || /^(LATEST|RELEASE)$/.test(version);
}

/** A dynamic revision counts for each revision that it may pick. What is not known, of either side, is no obstacle. */
function mayGet({ module, need }: Use, offered: LibraryQuery & { readonly status?: string }): boolean {
  const { version: asked = '', branch } = need;
  const { version, status } = offered;
  if (branch && !hasProperty(branch) && offered.branch && branch !== offered.branch) return false;
  if (version === undefined || hasProperty(asked)) return true;
  if (module.system === 'maven')
    return asked === 'LATEST' || (asked === 'RELEASE' ? !version.endsWith('SNAPSHOT') : satisfies(asked, version));
  const wanted = askedStatus(asked);
  return wanted && status ? hasStatus(status, wanted, module.settings.statuses) : acceptsRevision(asked, version);
}

function byCoordinates(a: Coordinates, b: Coordinates): number {
  const nameOf = ({ group, artifact, branch = '' }: Coordinates): string => [group, artifact, branch].join('\n');
  return compareText(nameOf(a), nameOf(b)) || compareRevisions(a.version ?? '', b.version ?? '');
}

/** How a dependent was reached, and who needs it in turn. */
interface Reach {
  readonly use: Use;
  readonly dynamic: string | undefined;
  readonly users: readonly Use[];
}

function directUses(modules: readonly PublishedModule[], uses: readonly Use[], query: LibraryQuery): Use[] {
  const meant = modules.filter((module) => isMeant(query, module));
  // The published module tells its status and branch, but a library need not be in the repository to be asked about.
  const offers = query.version && meant.length ? meant : [query];
  return uses.filter((use) => hasName(query, use.need) && offers.some((offer) => mayGet(use, offer)));
}

function reachFrom(
  direct: readonly Use[],
  uses: readonly Use[],
  queries: readonly LibraryQuery[],
): Map<PublishedModule, Reach> {
  const usesByName = groupBy(uses, ({ need }) => need.artifact);
  const usesOf = (target: PublishedModule): Use[] =>
    (usesByName.get(target.artifact) ?? [])
      .filter((use) => use.need.group === target.group && use.module !== target && mayGet(use, target))
      .map((use) => ({ ...use, target }));
  const reached = new Map<PublishedModule, Reach>();
  const deferred: Use[] = [];
  // Fixed ways go first, so that only a module that has none is marked as dynamic.
  for (const pending of [[...direct], deferred]) {
    for (const use of pending) {
      if (reached.has(use.module) || queries.some((query) => query.version && isMeant(query, use.module))) continue;
      if (pending !== deferred && isOpen(use)) deferred.push(use);
      else {
        const users = usesOf(use.module);
        const dynamic = isOpen(use) ? use.need.version : use.target && reached.get(use.target)?.dynamic;
        reached.set(use.module, { use, dynamic, users });
        for (const user of users) pending.push(user);
      }
    }
  }
  return reached;
}

/** Each after those that it needs, and else by coordinates. */
function inBuildOrder(reached: ReadonlyMap<PublishedModule, Reach>): Reach[] {
  const sorted = [...reached.values()].sort((a, b) => byCoordinates(a.use.module, b.use.module));
  const places = new Map(sorted.map(({ use }, place) => [use.module, place]));
  const needed = sorted.map((): number[] => []);
  for (const [place, { users }] of sorted.entries()) {
    for (const { module } of users) needed[places.get(module) ?? -1]?.push(place);
  }
  const ranks = componentsOf(needed);
  const rankOf = ({ use }: Reach): number => ranks[places.get(use.module) ?? 0] ?? 0;
  return sorted.sort((a, b) => rankOf(a) - rankOf(b));
}

function dependentsAmong(
  modules: readonly PublishedModule[],
  uses: readonly Use[],
  queries: readonly LibraryQuery[],
): PublishedDependent[] {
  const direct = queries.flatMap((query) => directUses(modules, uses, query));
  const directUsers = new Set(direct.map(({ module }) => module));
  const reached = reachFrom(direct, uses, queries);
  return inBuildOrder(reached).map(({ use: { module, need, target }, dynamic, users }) => ({
    id: module.id,
    coordinates: { group: module.group, artifact: module.artifact, branch: module.branch, version: module.version },
    direct: directUsers.has(module),
    topLevel: !users.some((user) => reached.has(user.module)),
    dynamic,
    needs: target?.id ?? nameIn(module, need),
    declaration: need.location,
    descriptor: module.descriptor,
  }));
}

function closestName(modules: readonly PublishedModule[], queries: readonly LibraryQuery[]): string | undefined {
  const named = modules.flatMap((module) => [module, ...module.needs].map((found) => ({ module, found })));
  if (!queries[0] || named.some(({ found }) => queries.some((query) => hasName(query, found)))) return undefined;
  const artifact = closest(queries[0].artifact, unique(named.map(({ found }) => found.artifact)));
  const nearest = named.find(({ found }) => found.artifact === artifact);
  return nearest && nameIn(nearest.module, nearest.found);
}

/** The modules in repositories on disk that need a module, directly or not. Throws a `UserError` for a wrong address. */
export function* publishedDependents(
  context: Context,
  repositories: readonly string[],
  query: LibraryQuery | readonly LibraryQuery[],
): Steps<PublishedAnswer> {
  const problems: Problem[] = [];
  const read = yield* readPublishedModules(context, repositories, problems);
  if (!read.length) throw new UserError(`No Ivy descriptor or POM that can be read is in ${listed(repositories)}.`);
  // Of copies in several repositories, the first stands.
  const modules = [...groupBy(read, ({ id }) => id).values()].flatMap((copies) => copies.slice(0, 1));
  const uses = modules.flatMap((module) =>
    module.needs
      .filter(({ testOnly }) => !(testOnly && context.settings.withoutTests))
      .map((need) => ({ module, need })),
  );
  const queries = [query].flat();
  return {
    dependents: dependentsAmong(modules, uses, queries),
    closestName: closestName(modules, queries),
    problems: tidyProblems(problems),
  };
}
