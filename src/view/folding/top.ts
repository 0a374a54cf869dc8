import { groupBy } from '../../util/collections';
import type { Vertex } from '../network';
import type { Extent } from '../scope';
import type { Detail, ViewState } from '../state';
import type { Part } from './parts';
import { byPaths, rootKeyOf } from './paths';
import { bounded, fewer } from './splitting';

/** The most that the graph draws unfolded on request. The matrix has no bound. */
const MOST_UNFOLDED = 300;

export const sideOf = ({ apart }: Extent, member: Vertex): string => (apart?.has(member) ? '-apart' : '');

/** What the picture shows while no group is open. */
export function topParts(extent: Extent, { mode, grouping, place }: ViewState, detail: Detail): readonly Part[] {
  const { members, pinned = [], about = [], keeps } = extent;
  const isSmall = mode === 'matrix' || members.length <= MOST_UNFOLDED;
  const isOnRequest = grouping === 'none' || place.scope.kind === 'chain';
  if (isSmall && (isOnRequest || (detail.unfolded && mode === 'matrix'))) return members;

  const kept = new Set([...pinned, ...(detail.unfolded || about.length <= detail.most * 0.7 ? about : [])]);
  const others = members.filter((member) => !kept.has(member));
  const sides = [...groupBy(others, (member) => sideOf(extent, member))];
  const folded = sides.flatMap(([side, own]) => {
    const key = rootKeyOf(grouping, side);
    if (detail.unfolded && isSmall) return bounded(own, { key, most: Infinity, keeps });
    const most = Math.max(2, Math.floor(detail.most / sides.length));
    const isFew = (sides.length > 1 || grouping === 'auto') && own.length <= most / 2;
    return (mode === 'matrix' ? fewer : bounded)(isFew ? own : byPaths(own, grouping, side), { key, most, keeps });
  });
  return [...kept, ...folded];
}
