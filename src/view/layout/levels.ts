import { compareText, groupBy } from '../../util/collections';
import type { Arrow, Box, Frame } from '../boxes';
import { greatest, sum } from './geometry';

export const BOX_GAP = 16;

/** Here a minor arrow gets no lane and may run along a level, so that the major ones shape the picture. */
export const isDense = ({ boxes, arrows }: Frame): boolean => arrows.length > Math.min(40, 3 * boxes.length);

/** An arrow as it lies in the picture: most point from the upper box to the lower. */
export interface Span {
  readonly arrow: Arrow;
  readonly upper: Box;
  readonly lower: Box;
}

/** Arrows between boxes of one row have none. */
export function spansOf(arrows: readonly Arrow[], rows: readonly (readonly Box[])[]): Span[] {
  const rowOf = new Map(rows.flatMap((boxes, row) => boxes.map((box) => [box, row] as const)));
  return arrows.flatMap((arrow) => {
    const { from, to } = arrow;
    const descent = (rowOf.get(to) ?? 0) - (rowOf.get(from) ?? 0);
    return descent > 0 ? { arrow, upper: from, lower: to } : descent < 0 ? { arrow, upper: to, lower: from } : [];
  });
}

/** The needs that set the levels. Between groups, the lesser way of a loop does not. */
function levelSpans({ boxes, arrows, hidden = [] }: Frame): { all: Span[]; drawn: Span[] } {
  const places = new Map(boxes.map((box, place) => [box, place]));
  const spanOf = (arrow: Arrow): Span | [] => {
    const { from, to, inCycle } = arrow;
    if ((places.get(from) ?? 0) > (places.get(to) ?? 0)) return { arrow, upper: from, lower: to };
    return inCycle ? { arrow, upper: to, lower: from } : [];
  };
  const drawn = arrows.flatMap(spanOf);
  return { all: [...drawn, ...hidden.flatMap(spanOf)], drawn };
}

/** From the top down. A project lies just above what it needs, unless as many arrows get shorter as longer by raising it. */
export function levelsOf(frame: Frame): Box[][] {
  const { all, drawn } = levelSpans(frame);
  const [above, below] = [groupBy(all, ({ lower }) => lower), groupBy(all, ({ upper }) => upper)];
  const [drawnAbove, drawnBelow] = [groupBy(drawn, ({ lower }) => lower), groupBy(drawn, ({ upper }) => upper)];
  const joined = new Set([...frame.arrows, ...(frame.hidden ?? [])].flatMap(({ from, to }) => [from, to]));
  const [boxes, unjoined] = [
    frame.boxes.filter((box) => joined.has(box)),
    frame.boxes.filter((box) => !joined.has(box)),
  ];
  const heights = new Map<Box, number>();
  const heightOf = (box: Box): number => heights.get(box) ?? 0;
  const riseOf = ({ arrow }: Span): number => (arrow.minor && isDense(frame) ? 0 : 1);
  for (const box of boxes)
    heights.set(box, greatest((below.get(box) ?? []).map((span) => heightOf(span.lower) + riseOf(span))));
  for (const box of boxes.toReversed()) {
    const uppers = (above.get(box) ?? []).map(({ upper }) => heightOf(upper) - 1);
    // Groups that stand on the same ground stay side by side, whatever needs them.
    const mayRise = box.kind !== 'group' && uppers.length > 0;
    if (mayRise && (drawnAbove.get(box)?.length ?? 0) >= (drawnBelow.get(box)?.length ?? 1))
      heights.set(box, Math.min(...uppers));
  }

  const firstNeed = (box: Box): string => drawnBelow.get(box)?.[0]?.lower.name ?? '';
  // Arrows from above then end early, and boxes that need the same thing share a row.
  const inWrappingOrder = (a: Box, b: Box): number =>
    Number(joined.has(b)) - Number(joined.has(a)) ||
    Number(above.has(b)) - Number(above.has(a)) ||
    compareText(firstNeed(a), firstNeed(b)) ||
    compareText(a.name, b.name);
  const levels = [...groupBy(boxes, heightOf)].sort(([a], [b]) => b - a).map(([, level]) => level);
  // At the bottom, a box that nothing needs would pass for a foundation. An open group's name says what it is.
  levels[0] = [...(levels[0] ?? []), ...unjoined.filter(({ inside }) => !inside)];
  levels.at(-1)?.push(...unjoined.filter(({ inside }) => inside));
  return levels.filter(({ length }) => length).map((level) => level.sort(inWrappingOrder));
}

/** Into as few rows as fit `width`, all about as wide. */
export function wrapped(level: readonly Box[], widthOf: (box: Box) => number, width: number): Box[][] {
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
