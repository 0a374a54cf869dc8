import { sum } from '../layout/geometry';
import type { LinkFilter, Vertex } from '../network';
import { inFlowOrder, weightOf, type Pull } from '../ordering';
import { membersOf, type Part } from './parts';

/** One of the parts of a group, with what it needs among the others. */
export interface Sibling {
  readonly part: Part;
  readonly needs: Sibling[];
  readonly neededBy: Sibling[];
}

/** What a split is given besides the parts. */
export interface Split {
  /** The key of the group that is split, with which the keys of the new groups begin. */
  readonly key: string;
  /** The most parts that may remain. */
  readonly most: number;
  readonly keeps: LinkFilter;
}

export function meanPosition(members: readonly Vertex[]): number {
  return sum(members.map(({ position }) => position)) / members.length;
}

/** Each after those that it needs. Where parts need each other, the lesser way is left out. */
export function siblingsOf(parts: readonly Part[], keeps: LinkFilter): Sibling[] {
  const siblings = parts
    .map((part) => ({ part, needs: [], neededBy: [], position: meanPosition(membersOf(part)) }))
    .sort((a, b) => a.position - b.position);
  const siblingOf = new Map<Vertex, Sibling>();
  for (const sibling of siblings) for (const member of membersOf(sibling.part)) siblingOf.set(member, sibling);
  const pulls = siblings.flatMap((from): Pull<Sibling>[] => {
    const weights = new Map<Sibling, number>();
    for (const { needs } of membersOf(from.part)) {
      for (const link of needs) {
        const to = siblingOf.get(link.to);
        if (to && to !== from && keeps(link)) weights.set(to, (weights.get(to) ?? 0) + weightOf(link));
      }
    }
    return [...weights].map(([to, weight]) => ({ from, to, weight }));
  });
  const ordered = inFlowOrder<Sibling>(siblings, pulls);
  const places = new Map(ordered.map((sibling, place) => [sibling, place]));
  for (const { from, to } of pulls) {
    if ((places.get(from) ?? 0) < (places.get(to) ?? 0)) continue;
    from.needs.push(to);
    to.neededBy.push(from);
  }
  return ordered;
}

/** The largest and most needed first, and those that no edge joins last. */
export function byWeight(siblings: readonly Sibling[]): Part[] {
  const weightOfSibling = ({ part, needs, neededBy }: Sibling): number =>
    needs.length + neededBy.length ? neededBy.length + membersOf(part).length : 1 - 1 / membersOf(part).length;
  return siblings.toSorted((a, b) => weightOfSibling(b) - weightOfSibling(a)).map(({ part }) => part);
}
