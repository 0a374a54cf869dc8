import type { Direction } from '../graph/reach';
import { groupBy } from '../util/collections';
import { counted } from '../util/wording';
import { arrowKey } from './boxes';
import type { Mark, MarkedScope } from './marks';
import { within, type Link, type LinkFilter, type Network, type Vertex } from './network';
import type { Plumbing } from './plumbing';
import { ANY_DEPTH, type Scope } from './state';

/** The part of the network that a scope draws. */
export interface Extent {
  /** In build order. */
  readonly members: readonly Vertex[];
  /** What the scope is about. These never fold into a group. */
  readonly pinned?: readonly Vertex[];
  /** Further members that it is about. They are brought into sight, and a few of them never fold. */
  readonly about?: readonly Vertex[];
  /** Members that fold apart from the others, so that no group lies on both sides of a focused project. */
  readonly apart?: ReadonlyMap<Vertex, unknown>;
  /** Which of the links between members to draw. */
  readonly keeps: LinkFilter;
  /** The links that the switches let through, in a scope where they count. */
  readonly follows?: LinkFilter;
  /** By a project's id, or an edge's `arrowKey`. */
  readonly marks?: ReadonlyMap<string, Mark>;
  readonly summary: string;
}

type ScopeOf<Kind> = Extract<Scope, { kind: Kind }>;

const keepsAll: LinkFilter = () => true;

const absent = (id: string): Extent => ({
  members: [],
  keeps: keepsAll,
  summary: `${id} is hidden, or no longer in the workspace`,
});

function focusExtent(network: Network, { id, direction, depth }: ScopeOf<'focus'>): Extent {
  const centre = network.byId.get(id);
  if (!centre) return absent(id);
  const side = (way: Direction): Map<Vertex, number> =>
    within([centre], way, direction !== 'both' && direction !== way ? 0 : depth === ANY_DEPTH ? Infinity : depth);
  const [below, above] = [side('dependencies'), side('dependents')];
  const members = network.vertices.filter((vertex) => below.has(vertex) || above.has(vertex));
  // Within a depth, only the edges that lead a step further out are drawn: at depth 1, a star.
  const leadsOut = (near = NaN, far = NaN): boolean => (depth === ANY_DEPTH ? near + far >= 0 : far === near + 1);
  const keeps = ({ from, to, inCycle }: Link): boolean =>
    inCycle || leadsOut(below.get(from), below.get(to)) || leadsOut(above.get(to), above.get(from));
  return { members, pinned: [centre], apart: below, keeps, summary: `Focus on ${id}` };
}

function pathsExtent(network: Network, scope: ScopeOf<'paths'>): Extent {
  const [one, other] = [network.byId.get(scope.from), network.byId.get(scope.to)];
  if (!one || !other) return absent(one ? scope.to : scope.from);
  const [from, to] = within([one], 'dependencies').has(other) ? [one, other] : [other, one];
  const [below, above] = [within([from], 'dependencies'), within([to], 'dependents')];
  const members = network.vertices.filter((vertex) => below.has(vertex) && above.has(vertex));
  const pinned = [from, to];
  return members.length
    ? { members, pinned, keeps: keepsAll, summary: `Paths from ${from.id} to ${to.id}` }
    : { members: pinned, pinned, keeps: keepsAll, summary: `No path joins ${one.id} and ${other.id}` };
}

/** A cycle is one step, as it is one wave. */
function chainExtent(network: Network): Extent {
  interface Step {
    readonly members: readonly Vertex[];
    readonly length: number;
    readonly next: Step | undefined;
  }
  const longer = (a: Step | undefined, b: Step | undefined): Step | undefined =>
    (b?.length ?? 0) > (a?.length ?? 0) ? b : a;
  const stepOf = new Map<Vertex, Step>();
  let longest: Step | undefined;
  for (const members of groupBy(network.vertices, (vertex) => vertex.cycle ?? vertex).values()) {
    const next = members.flatMap(({ needs }) => needs.map(({ to }) => stepOf.get(to))).reduce(longer, undefined);
    const step = { members, length: (next?.length ?? 0) + 1, next };
    for (const member of members) stepOf.set(member, step);
    longest = longer(longest, step);
  }
  const chain = new Set<Step | undefined>();
  for (let step = longest; step; step = step.next) chain.add(step);
  return {
    members: network.vertices.filter((vertex) => chain.has(stepOf.get(vertex))),
    keeps: ({ from, to, inCycle }) => inCycle || stepOf.get(from)?.next === stepOf.get(to),
    summary: `The longest chain: no parallel build takes fewer than ${counted(chain.size, 'step')}`,
  };
}

function cyclesExtent(network: Network): Extent {
  const members = network.vertices.filter(({ cycle }) => cycle !== undefined);
  const count = new Set(members.map(({ cycle }) => cycle)).size;
  const summary = count ? `${counted(count, 'cycle')}, with ${counted(members.length, 'project')}` : 'No cycles';
  return { members, keeps: ({ inCycle }) => inCycle, summary };
}

function cutExtent(network: Network, { ids, cut }: ScopeOf<'cut'>): Extent {
  const inCycle = new Set(ids);
  const members = network.vertices.filter(({ id }) => inCycle.has(id));
  const summary = members.some(({ cycle }) => cycle !== undefined)
    ? `The cheapest cut: remove ${counted(cut.length, 'edge')} to end this cycle`
    : 'This cycle is gone';
  const ends = new Set(cut.flatMap(({ from, to }) => [from, to]));
  return { members, about: members.filter(({ id }) => ends.has(id)), keeps: ({ binding }) => binding, summary };
}

function wholeExtent(
  { vertices, plumbing }: Network,
  switchedOn: readonly Plumbing[],
): Extent & { follows: LinkFilter } {
  const isOn = (kind: Plumbing | undefined): boolean => !kind || switchedOn.includes(kind);
  const follows: LinkFilter = (link) => isOn(link.plumbing);
  const members = vertices.filter(
    (vertex) => isOn(plumbing.get(vertex)) || vertex.needs.some(follows) || vertex.neededBy.some(follows),
  );
  return { members, keeps: follows, follows, summary: '' };
}

function affectedExtent(network: Network, scope: ScopeOf<'affected'>, switchedOn: readonly Plumbing[]): Extent {
  const { members, follows } = wholeExtent(network, switchedOn);
  const changed = new Set(scope.changed.flatMap((id) => network.byId.get(id) ?? []));
  const drawn = new Set([...members, ...changed]);
  return {
    members: network.vertices.filter((vertex) => drawn.has(vertex)),
    about: [...changed],
    keeps: (link) => follows(link) || changed.has(link.to),
    follows,
    summary: `${counted(scope.ids.length, 'project')} affected by changes in ${counted(scope.changed.length, 'project')}`,
  };
}

function markedExtent(network: Network, scope: MarkedScope, switchedOn: readonly Plumbing[]): Extent {
  const { summary, ids, projects, edges } = scope;
  const { follows } = wholeExtent(network, switchedOn);
  const about = new Set([...projects.map(({ id }) => id), ...edges.flatMap(({ from, to }) => [from, to])]);
  const drawn = new Set([...ids, ...about]);
  const members = network.vertices.filter(({ id }) => drawn.has(id));
  const marks = new Map([
    ...projects.map(({ id, mark }) => [id, mark] as const),
    ...edges.map(({ from, to, mark }) => [arrowKey(from, to), mark] as const),
  ]);
  const keeps: LinkFilter = (link) =>
    follows(link) || marks.has(link.to.id) || marks.has(arrowKey(link.from.id, link.to.id));
  return { members, about: members.filter(({ id }) => about.has(id)), marks, keeps, follows, summary };
}

/** A scope that answers a question about edges, such as a focus or a cycle, draws the plumbing too. */
export function extentOf(network: Network, scope: Scope, switchedOn: readonly Plumbing[]): Extent {
  switch (scope.kind) {
    case 'all':
      return wholeExtent(network, switchedOn);
    case 'affected':
      return affectedExtent(network, scope, switchedOn);
    case 'focus':
      return focusExtent(network, scope);
    case 'paths':
      return pathsExtent(network, scope);
    case 'chain':
      return chainExtent(network);
    case 'cycles':
      return cyclesExtent(network);
    case 'cut':
      return cutExtent(network, scope);
    case 'marked':
      return markedExtent(network, scope, switchedOn);
  }
}
