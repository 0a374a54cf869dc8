import { appendTo } from '../../util/collections';
import { clamp, sum } from './geometry';
import type { Slot } from './slots';
import { distanceBetween } from './spacing';

const ROUNDS = 8;

/** Slots that share one `x`: a box alone, or lanes that follow each other. */
type Column = Slot[];

interface Neighbour {
  readonly column: Column;
  readonly distance: number;
}

const xOf = (column: Column): number => sum(column.map(({ x }) => x)) / column.length;

function moveTo(column: Column, x: number): void {
  for (const slot of column) slot.x = x;
}

/** A lane joins the one above it, unless that would cross a pair that is joined already. */
function columnsOf(rows: readonly (readonly Slot[])[]): Map<Slot, Column> {
  const columnOf = new Map<Slot, Column>();
  for (const row of rows) {
    let lastJoined = -Infinity;
    for (const slot of row) {
      const above = slot.box ? undefined : [...slot.above.keys()].find(({ box, x }) => !box && x > lastJoined);
      const column = (above && columnOf.get(above)) ?? [];
      lastJoined = above?.x ?? lastJoined;
      column.push(slot);
      columnOf.set(slot, column);
    }
  }
  return columnOf;
}

function neighboursIn(
  rows: readonly (readonly Slot[])[],
  columnOf: ReadonlyMap<Slot, Column>,
): Record<'left' | 'right', Map<Column, Neighbour[]>> {
  const sides = { left: new Map<Column, Neighbour[]>(), right: new Map<Column, Neighbour[]>() };
  for (const row of rows) {
    row.slice(1).forEach((slot, place) => {
      const before = row[place] ?? slot;
      const [left = [], right = []] = [columnOf.get(before), columnOf.get(slot)];
      appendTo(sides.left, right, { column: left, distance: distanceBetween(before, slot) });
      appendTo(sides.right, left, { column: right, distance: distanceBetween(before, slot) });
    });
  }
  return sides;
}

/** Where each column ends up if those before it push it along in `direction`. */
function pushed(
  columns: readonly Column[],
  before: Map<Column, Neighbour[]>,
  after: Map<Column, Neighbour[]>,
  direction: 1 | -1,
): Map<Column, number> {
  const waiting = new Map(columns.map((column) => [column, before.get(column)?.length ?? 0]));
  const places = new Map(columns.map((column) => [column, direction * xOf(column)]));
  const ready = columns.filter((column) => !waiting.get(column));
  for (const column of ready) {
    for (const { column: next, distance } of after.get(column) ?? []) {
      places.set(next, Math.max(places.get(next) ?? 0, (places.get(column) ?? 0) + distance));
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (!waiting.get(next)) ready.push(next);
    }
  }
  return new Map([...places].map(([column, place]) => [column, direction * place]));
}

/** Makes long arrows run straight past the rows that they cross, which may widen the picture. */
export function straighten(rows: readonly (readonly Slot[])[]): void {
  const columnOf = columnsOf(rows);
  const columns = [...new Set(columnOf.values())];
  const { left, right } = neighboursIn(rows, columnOf);
  const [rightwards, leftwards] = [pushed(columns, left, right, 1), pushed(columns, right, left, -1)];
  for (const column of columns) moveTo(column, ((rightwards.get(column) ?? 0) + (leftwards.get(column) ?? 0)) / 2);

  for (let round = 0; round < ROUNDS; round++) {
    for (const column of columns) {
      const joined = column
        .flatMap(({ above, below }) => [...above, ...below])
        .filter(([slot]) => columnOf.get(slot) !== column);
      const least = (left.get(column) ?? []).reduce(
        (x, each) => Math.max(x, xOf(each.column) + each.distance),
        -Infinity,
      );
      const most = (right.get(column) ?? []).reduce(
        (x, each) => Math.min(x, xOf(each.column) - each.distance),
        Infinity,
      );
      const centre = sum(joined.map(([{ x }, weight]) => x * weight)) / sum(joined.map(([, weight]) => weight));
      if (joined.length) moveTo(column, clamp(centre, least, most));
    }
  }
}
