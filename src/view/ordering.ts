import { componentsOf } from '../graph/components';
import { appendTo, groupBy } from '../util/collections';
import type { Arrow, Box } from './boxes';

const MOST_PASSES = 8;

/** How much it misleads to draw this arrow against the flow. */
function weightOf({ links, cut }: Arrow): number {
  if (cut !== undefined) return 0;
  return links.reduce((sum, { testOnly, binding }) => sum + (binding && !testOnly ? 1 : 0.25), 0);
}

/** Moves each box to the place where the least weight runs against the order, until none moves. */
function sifted(tangle: readonly Box[], pulls: ReadonlyMap<Box, readonly [Box, number][]>): Box[] {
  const order = [...tangle];
  for (let pass = 0, moved = true; moved && pass < MOST_PASSES; pass++) {
    moved = false;
    for (const box of tangle) {
      const gains = new Map<Box, number>();
      for (const [other, pull] of pulls.get(box) ?? []) gains.set(other, (gains.get(other) ?? 0) + pull);
      const before = order.indexOf(box);
      order.splice(before, 1);
      const scores = [0];
      for (const other of order) scores.push((scores.at(-1) ?? 0) + (gains.get(other) ?? 0));
      const best = scores.reduce((found, score, place) => (score > (scores[found] ?? 0) ? place : found), before);
      order.splice(best, 0, box);
      moved ||= best !== before;
    }
  }
  return order;
}

/** Each box after those that it needs. Groups often need each other; the lightest arrows then point backwards. */
export function inFlowOrder(boxes: readonly Box[], arrows: readonly Arrow[]): Box[] {
  const places = new Map(boxes.map((box, place) => [box, place]));
  const targets = boxes.map((): number[] => []);
  const pulls = new Map<Box, [Box, number][]>();
  for (const arrow of arrows) {
    const { from, to } = arrow;
    targets[places.get(from) ?? 0]?.push(places.get(to) ?? 0);
    appendTo(pulls, from, [to, weightOf(arrow)]);
    appendTo(pulls, to, [from, -weightOf(arrow)]);
  }
  const component = componentsOf(targets);
  return [...groupBy(boxes, (box) => component[places.get(box) ?? 0] ?? 0)]
    .sort(([a], [b]) => a - b)
    .flatMap(([, tangle]) => sifted(tangle, pulls));
}
