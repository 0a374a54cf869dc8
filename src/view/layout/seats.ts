import { groupBy } from '../../util/collections';
import type { Box, Frame } from '../boxes';
import { tanglesOf } from '../ordering';
import { greatest, type Rectangle } from './geometry';

/** The boxes that must lie above and below each box. Arrows of a loop may run any way. */
export function neighboursIn({ boxes, arrows, hidden = [] }: Frame): Record<'above' | 'below', (box: Box) => Box[]> {
  const tangleOf = tanglesOf(boxes, [...arrows, ...hidden]);
  const oneWay = [...arrows, ...hidden].filter(({ from, to }) => tangleOf.get(from) !== tangleOf.get(to));
  const [arriving, leaving] = [groupBy(oneWay, ({ to }) => to), groupBy(oneWay, ({ from }) => from)];
  return {
    above: (box) => (arriving.get(box) ?? []).map(({ from }) => from),
    below: (box) => (leaving.get(box) ?? []).map(({ to }) => to),
  };
}

/** The earlier rows, changed so that every arrow points down: by raising tails or lowering heads, whichever moves fewer. */
export function repairedRows(frame: Frame, earlier: ReadonlyMap<Box, number>): Map<Box, number> {
  const { above, below } = neighboursIn(frame);
  const pushed = (boxes: readonly Box[], pushers: (box: Box) => Box[], way: 1 | -1): Map<Box, number> => {
    const bounds = new Map<Box, number>();
    for (const box of boxes) {
      const least = pushers(box).map((other) => (bounds.get(other) ?? -Infinity) + 1);
      bounds.set(box, Math.max(way * (earlier.get(box) ?? -way * Infinity), ...least));
    }
    return new Map([...earlier.keys()].map((box) => [box, way * (bounds.get(box) ?? 0)]));
  };
  const moves = (rows: Map<Box, number>): number => [...rows].filter(([box, row]) => row !== earlier.get(box)).length;
  const [raised, lowered] = [pushed(frame.boxes, below, -1), pushed(frame.boxes.toReversed(), above, 1)];
  return moves(raised) <= moves(lowered) ? raised : lowered;
}

export interface Extent {
  readonly left: number;
  readonly right: number;
}

/** How far a box of `width` at `x` sticks out of `extent`. */
export const overhang = (x: number, width: number, { left, right }: Extent): number =>
  greatest([left - (x - width / 2), x + width / 2 - right]);

export function isFree(x: number, width: number, row: readonly Rectangle[], gap: number): boolean {
  return row.every((other) => Math.abs(other.x - x) >= (other.width + width) / 2 + gap - 0.01);
}

/** The centres in a row where a box of `width` has room: the wanted one, and those beside each other box. */
export function freeSeats(wanted: number, width: number, row: readonly Rectangle[], gap: number): number[] {
  const beside = row.flatMap((other) => [-1, 1].map((side) => other.x + side * ((other.width + width) / 2 + gap)));
  return [wanted, ...beside].filter((x) => isFree(x, width, row, gap));
}
