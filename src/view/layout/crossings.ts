import { clamp, sum } from './geometry';
import type { Slot } from './slots';

const SWEEPS = 6;
/** A small picture is tried from several starts; their number times its slots stays under this. */
const EFFORT = 800;
const MOST_STARTS = 10;
const TRAVEL_COST = 8;
/** Swapping neighbours costs too much in rows longer than this. */
const LONGEST_POLISHED_ROW = 60;

/** Widths play no part yet, so a group that opens leaves the order as it was. */
function number(row: readonly Slot[]): void {
  row.forEach((slot, place) => (slot.x = (place + 0.5) / row.length));
}

/** How often the lines of `left` cross those of `right` on one side of their row. */
function crossingsBetween(left: Slot, right: Slot, side: 'above' | 'below'): number {
  let count = 0;
  for (const [a, one] of left[side]) for (const [b, other] of right[side]) if (a.x > b.x) count += one * other;
  return count;
}

/** Crossings, and how far lines travel sideways: a way round the whole picture is worse than a crossing. */
function costOf(rows: readonly (readonly Slot[])[]): number {
  let count = 0;
  for (const row of rows) {
    row.forEach((right, place) => {
      for (const [next, weight] of right.below) count += TRAVEL_COST * weight ** 2 * (next.x - right.x) ** 2;
      for (const left of row.slice(0, place)) count += crossingsBetween(left, right, 'below');
    });
  }
  return count;
}

function sortByBarycentre(row: Slot[], side: 'above' | 'below'): void {
  const centreOf = (slot: Slot): number =>
    slot[side].size
      ? sum([...slot[side]].map(([{ x }, weight]) => x * weight)) / sum([...slot[side].values()])
      : slot.x;
  const centres = new Map(row.map((slot) => [slot, centreOf(slot)]));
  number(row.sort((a, b) => (centres.get(a) ?? 0) - (centres.get(b) ?? 0)));
}

/** Tries each slot at every place in its row. */
function polish(row: Slot[]): void {
  const cost = (left: Slot, right: Slot): number =>
    crossingsBetween(left, right, 'above') + crossingsBetween(left, right, 'below');
  for (const slot of [...row]) {
    const before = row.indexOf(slot);
    row.splice(before, 1);
    const costs = [0];
    for (const other of row) costs.push((costs.at(-1) ?? 0) + cost(other, slot) - cost(slot, other));
    const best = costs.reduce((found, each, place) => (each < (costs[found] ?? 0) ? place : found), before);
    row.splice(best, 0, slot);
  }
  number(row);
}

/** The same on every run, so that a workspace always gives the same picture. */
function shuffle(rows: readonly Slot[][], seed: number): void {
  let state = seed * 7919;
  for (const row of rows) {
    for (const slot of row) slot.x = state = (state * 48271) % 2147483647;
    number(row.sort((a, b) => a.x - b.x));
  }
}

/** The rows, each in the order that gave the fewest crossings. */
export function untangled(rows: readonly Slot[][]): Slot[][] {
  rows.forEach(number);
  let best = { rows: rows.map((row) => [...row]), cost: costOf(rows) };
  function keepIfBest(): void {
    const cost = costOf(rows);
    if (cost < best.cost) best = { rows: rows.map((row) => [...row]), cost };
  }
  const starts = clamp(Math.floor(EFFORT / rows.flat().length), 1, MOST_STARTS);
  for (let sweep = 0; sweep < starts * SWEEPS && best.cost; sweep++) {
    if (sweep && sweep % SWEEPS === 0) shuffle(rows, sweep);
    const isDownward = sweep % 2 === 0;
    const inTurn = isDownward ? rows : rows.toReversed();
    for (const row of inTurn) sortByBarycentre(row, isDownward ? 'above' : 'below');
    keepIfBest();
    for (const row of inTurn) if (row.length <= LONGEST_POLISHED_ROW) polish(row);
    keepIfBest();
  }
  return best.rows;
}
