import { componentsOf } from '../graph/components';
import { appendTo, groupBy } from '../util/collections';
import { sum } from './layout/geometry';
import type { Link } from './network';

const MOST_PASSES = 8;
const LARGEST_SIFTED = 300;

/** `from` needs `to`. The greater the weight, the more it misleads to draw that against the flow. */
export interface Pull<T> {
  readonly from: T;
  readonly to: T;
  readonly weight: number;
}

export const weightOf = ({ testOnly, binding, plumbing }: Link): number =>
  binding && !testOnly && !plumbing ? 1 : 0.25;

/** Moves each item to the place where the least weight runs against the order, until none moves. */
function sifted<T>(tangle: readonly T[], pullsOn: ReadonlyMap<T, readonly [T, number][]>): T[] {
  const order = [...tangle];
  for (let pass = 0, moved = order.length <= LARGEST_SIFTED; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const item of tangle) {
      const gains = new Map<T, number>();
      for (const [other, pull] of pullsOn.get(item) ?? []) gains.set(other, (gains.get(other) ?? 0) + pull);
      const before = order.indexOf(item);
      order.splice(before, 1);
      const scores = [0];
      for (const other of order) scores.push((scores.at(-1) ?? 0) + (gains.get(other) ?? 0));
      const best = scores.reduce((found, score, place) => (score > (scores[found] ?? 0) ? place : found), before);
      order.splice(best, 0, item);
      moved ||= best !== before;
    }
  }
  return order;
}

/** Items that need each other share a number, which is above those of all that they need. */
export function tanglesOf<T>(items: readonly T[], needs: readonly Omit<Pull<T>, 'weight'>[]): Map<T, number> {
  const places = new Map(items.map((item, place) => [item, place]));
  const targets = items.map((): number[] => []);
  for (const { from, to } of needs) targets[places.get(from) ?? 0]?.push(places.get(to) ?? 0);
  const component = componentsOf(targets);
  return new Map(items.map((item, place) => [item, component[place] ?? 0]));
}

/** Each item after those that it needs. Groups often need each other; the lightest needs then point backwards. */
export function inFlowOrder<T>(items: readonly T[], pulls: readonly Pull<T>[]): T[] {
  const tangleOf = tanglesOf(items, pulls);
  const pullsOn = new Map<T, [T, number][]>();
  for (const [from, own] of groupBy(pulls, (pull) => pull.from)) {
    const total = sum(own.map(({ weight }) => weight)) || 1;
    for (const { to, weight } of own) {
      if (tangleOf.get(from) !== tangleOf.get(to)) continue;
      // Of two equal needs, the one that is the larger share of its item's counts more.
      const pull = weight * (1 + weight / total);
      appendTo(pullsOn, from, [to, pull]);
      appendTo(pullsOn, to, [from, -pull]);
    }
  }
  return [...groupBy(items, (item) => tangleOf.get(item) ?? 0)]
    .sort(([a], [b]) => a - b)
    .flatMap(([, tangle]) => (tangle.length > 1 ? sifted(tangle, pullsOn) : tangle));
}
