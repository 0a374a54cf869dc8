import { groupBy } from '../../util/collections';
import type { Arrow, Box, Frame } from '../boxes';
import { greatest, sum } from './geometry';

export const BOX_GAP = 16;

/** An arrow as it lies in the picture: most point from the upper box to the lower. */
export interface Span {
  readonly arrow: Arrow;
  readonly upper: Box;
  readonly lower: Box;
}

export function spansOf({ boxes, arrows }: Frame): Span[] {
  const places = new Map(boxes.map((box, place) => [box, place]));
  return arrows.map((arrow) => {
    const { from, to } = arrow;
    const isDownward = (places.get(from) ?? 0) > (places.get(to) ?? 0);
    return isDownward ? { arrow, upper: from, lower: to } : { arrow, upper: to, lower: from };
  });
}

/** From the top down. A box lies just above what it needs, unless as many arrows get shorter as longer by raising it. */
function levelsOf(boxes: readonly Box[], above: Map<Box, Span[]>, below: Map<Box, Span[]>): Box[][] {
  const heights = new Map<Box, number>();
  const heightOf = (box: Box): number => heights.get(box) ?? 0;
  for (const box of boxes) heights.set(box, greatest((below.get(box) ?? []).map(({ lower }) => heightOf(lower) + 1)));
  for (const box of boxes.toReversed()) {
    const uppers = (above.get(box) ?? []).map(({ upper }) => heightOf(upper) - 1);
    if (uppers.length >= (below.get(box)?.length ?? 1)) heights.set(box, Math.min(...uppers));
  }
  return [...groupBy(boxes, heightOf)].sort(([a], [b]) => b - a).map(([, level]) => level);
}

/** Into as few rows as fit `width`, all about as wide. */
function wrapped(level: readonly Box[], widthOf: (box: Box) => number, width: number): Box[][] {
  const roomOf = (box: Box): number => widthOf(box) + BOX_GAP;
  const fill = (most: number): Box[][] => {
    const rows: Box[][] = [];
    let used = Infinity;
    for (const box of level) {
      if (used + roomOf(box) > most) {
        rows.push([]);
        used = 0;
      }
      rows.at(-1)?.push(box);
      used += roomOf(box);
    }
    return rows;
  };
  const fewest = fill(width).length;
  for (let most = sum(level.map(roomOf)) / fewest; most < width; most += BOX_GAP) {
    if (fill(most).length === fewest) return fill(most);
  }
  return fill(width);
}

/** The rows from the top down. Boxes with no arrow at all come last. */
export function rowsOf(
  boxes: readonly Box[],
  spans: readonly Span[],
  widthOf: (box: Box) => number,
  width: number,
): Box[][] {
  const [above, below] = [groupBy(spans, ({ lower }) => lower), groupBy(spans, ({ upper }) => upper)];
  const isJoined = (box: Box): boolean => above.has(box) || below.has(box);
  const firstNeed = (box: Box): string => below.get(box)?.[0]?.lower.name ?? '';
  // Arrows from above then end early, and boxes that need the same thing share a row.
  const inWrappingOrder = (a: Box, b: Box): number =>
    Number(above.has(b)) - Number(above.has(a)) ||
    firstNeed(a).localeCompare(firstNeed(b), 'en') ||
    a.name.localeCompare(b.name, 'en');
  const [levels, unjoined] = [levelsOf(boxes.filter(isJoined), above, below), boxes.filter((box) => !isJoined(box))];
  // A library that no other brings is a direct one.
  if (unjoined[0]?.kind === 'library') levels[0] = [...(levels[0] ?? []), ...unjoined];
  else levels.push(unjoined);
  return levels.flatMap((level) => wrapped(level.toSorted(inWrappingOrder), widthOf, width));
}
