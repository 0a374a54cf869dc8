import { appendTo, groupBy } from '../../util/collections';
import type { Box, Frame } from '../boxes';
import { tanglesOf } from '../ordering';
import { greatest, sum, type Rectangle } from './geometry';
import { isDense } from './levels';

/** A box that has grown keeps its place while this much is left beside it. */
const LEAST_GAP = 1;
/** What a place costs, in pixels of distance from the box's neighbours. */
const COSTS = { overhang: 20, row: 60, newRow: 400 };

export interface Seat {
  readonly box: Box;
  readonly x: number;
  readonly width: number;
}

/** A frame as it was before an edit. Rows count from 0 at the top. */
export interface EarlierRows {
  readonly rowOf: ReadonlyMap<Box, number>;
  readonly count: number;
  /** What the frame may fill without growing. */
  readonly bounds: Rectangle;
}

type Neighbours = Record<'above' | 'below', (box: Box) => Box[]>;

/** The boxes that must lie above and below each box. Arrows of a loop may run any way. */
function neighboursIn(frame: Frame): Neighbours {
  const arrows = [...frame.arrows, ...(frame.hidden ?? [])];
  const tangleOf = tanglesOf(frame.boxes, arrows);
  const oneWay = arrows.filter(
    ({ from, to, minor }) => tangleOf.get(from) !== tangleOf.get(to) && !(minor && isDense(frame)),
  );
  const [arriving, leaving] = [groupBy(oneWay, ({ to }) => to), groupBy(oneWay, ({ from }) => from)];
  return {
    above: (box) => (arriving.get(box) ?? []).map(({ from }) => from),
    below: (box) => (leaving.get(box) ?? []).map(({ to }) => to),
  };
}

/** Makes every arrow point down: by raising tails or by lowering heads, whichever moves fewer. */
function repairedRows(
  boxes: readonly Box[],
  { above, below }: Neighbours,
  earlier: ReadonlyMap<Box, number>,
): Map<Box, number> {
  const pushed = (inTurn: readonly Box[], pushers: (box: Box) => Box[], way: 1 | -1): Map<Box, number> => {
    const reached = new Map<Box, number>();
    for (const box of inTurn) {
      const least = pushers(box).map((other) => (reached.get(other) ?? -Infinity) + 1);
      reached.set(box, Math.max(way * (earlier.get(box) ?? -way * Infinity), ...least));
    }
    return new Map([...earlier.keys()].map((box) => [box, way * (reached.get(box) ?? 0)]));
  };
  const moves = (rows: Map<Box, number>): number => [...rows].filter(([box, row]) => row !== earlier.get(box)).length;
  const [raised, lowered] = [pushed(boxes, below, -1), pushed(boxes.toReversed(), above, 1)];
  return moves(raised) <= moves(lowered) ? raised : lowered;
}

function isFree({ x, width }: Seat, row: readonly Seat[], gap: number): boolean {
  return row.every((other) => Math.abs(other.x - x) >= (other.width + width) / 2 + gap - 0.01);
}

/** Of `wanted` and the places beside each box of the row, those that are free. */
function freeSeats(wanted: Seat, row: readonly Seat[], gap: number): Seat[] {
  const beside = row.flatMap(({ x, width }) => [-1, 1].map((side) => x + side * ((width + wanted.width) / 2 + gap)));
  return [wanted.x, ...beside].map((x) => ({ ...wanted, x })).filter((seat) => isFree(seat, row, gap));
}

/** The boxes by row. Each keeps its seat if it can, and else takes the nearest free one. */
export function seated(
  frame: Frame,
  seatOf: (box: Box) => Seat,
  earlier: EarlierRows,
  gap: number,
): Map<number, Seat[]> {
  const neighbours = neighboursIn(frame);
  const rowOf = repairedRows(frame.boxes, neighbours, earlier.rowOf);
  const rows = new Map<number, Seat[]>();
  const xOf = new Map<Box, number>();
  function sit(seat: Seat, row: number): void {
    appendTo(rows, row, seat);
    rowOf.set(seat.box, row);
    xOf.set(seat.box, seat.x);
  }
  for (const [box, row] of earlier.rowOf)
    if (rowOf.get(box) === row && isFree(seatOf(box), rows.get(row) ?? [], LEAST_GAP)) sit(seatOf(box), row);

  const { bounds } = earlier;
  const rowsOf = (boxes: readonly Box[]): number[] => boxes.flatMap((box) => rowOf.get(box) ?? []);
  for (const box of frame.boxes.filter((each) => !xOf.has(each))) {
    const [above, below] = [neighbours.above(box), neighbours.below(box)];
    // A new box may open one more row at either end.
    const last = rowOf.get(box) ?? Math.min(earlier.count + 1, ...rowsOf(below)) - 1;
    const first = rowOf.get(box) ?? Math.min(last, Math.max(-2, ...rowsOf(above)) + 1);
    const near = earlier.rowOf.has(box)
      ? [seatOf(box).x]
      : [...above, ...below].flatMap((other) => xOf.get(other) ?? []);
    const wanted = { ...seatOf(box), x: near.length ? sum(near) / near.length : bounds.x };
    const choices = Array.from({ length: last - first + 1 }, (_, step) => last - step).flatMap((row, step) =>
      freeSeats(wanted, rows.get(row) ?? [], gap).map((seat) => {
        const overhang = greatest([Math.abs(seat.x - bounds.x) + (seat.width - bounds.width) / 2]);
        const ofRow = step * COSTS.row + (rows.has(row) ? 0 : COSTS.newRow);
        return { seat, row, cost: ofRow + Math.abs(seat.x - wanted.x) + overhang * COSTS.overhang };
      }),
    );
    const { seat, row } = choices.reduce((best, next) => (next.cost < best.cost ? next : best));
    sit(seat, row);
  }
  return rows;
}
