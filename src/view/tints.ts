import { compareText, memoized } from '../util/collections';
import { isGroup, type Group } from './folding/parts';
import { byPaths } from './folding/paths';
import { greatest } from './layout/geometry';
import { AREA_HUES } from './look';
import type { Network, Vertex } from './network';
import type { Extent } from './scope';
import type { Grouping } from './state';

const SMALLEST_AREA = 3;
const FEWEST_FOR_FULL_TINT = 6;

const knownAreas = new WeakMap<Network, Map<Grouping, Group[]>>();

/** The largest top groups, if they hold most of the workspace. Each has a colour of its own. */
export function areasOf(network: Network, grouping: Grouping): Group[] {
  const byGrouping = memoized(knownAreas, network, () => new Map<Grouping, Group[]>());
  return memoized(byGrouping, grouping, () => {
    const main = network.vertices.filter((vertex) => !network.plumbing.has(vertex));
    const largest = byPaths(main, grouping === 'none' ? 'auto' : grouping)
      .filter(isGroup)
      .filter(({ members }) => members.length >= SMALLEST_AREA)
      .sort((a, b) => b.members.length - a.members.length)
      .slice(0, AREA_HUES.length);
    const isTelling = largest.length > 1 && largest.flatMap(({ members }) => members).length * 2 > main.length;
    return isTelling ? largest.sort((a, b) => compareText(a.key, b.key)) : [];
  });
}

/** From 0 to 1: how many projects need the most needed of a box's members, against the most needed of all. */
export function demandIn({ members, keeps }: Extent): (held: readonly Vertex[]) => number {
  const counts = new Map(members.map((member) => [member, member.neededBy.filter(keeps).length]));
  const most = Math.max(FEWEST_FOR_FULL_TINT, greatest([...counts.values()]));
  return (held) => greatest(held.map((member) => counts.get(member) ?? 0)) / most;
}
