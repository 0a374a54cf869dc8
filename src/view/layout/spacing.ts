import { clamp, greatest, sum } from './geometry';
import { BOX_GAP } from './levels';
import type { Slot } from './slots';

const LANE_GAP = 10;
const LANE_TO_BOX_GAP = 12;
const ROUNDS = 24;

export function distanceBetween(left: Slot, right: Slot): number {
  const gap = left.box && right.box ? BOX_GAP : left.box || right.box ? LANE_TO_BOX_GAP : LANE_GAP;
  return left.width / 2 + gap + right.width / 2;
}

/** Each slot's centre in a tight row that starts at 0, and that row's width. */
export function tightly(row: readonly Slot[]): { offsets: number[]; width: number } {
  let offset = 0;
  const offsets = row.map((slot, place) => {
    const left = row[place - 1];
    return (offset += left ? distanceBetween(left, slot) : slot.width / 2);
  });
  return { offsets, width: offset + (row.at(-1)?.width ?? 0) / 2 };
}

/** Sets a row tight, around 0. */
function pack(row: readonly Slot[]): void {
  const { offsets, width } = tightly(row);
  row.forEach((slot, place) => (slot.x = (offsets[place] ?? 0) - width / 2));
}

/** Lanes pull hardest at each other, so that long arrows run straight. */
function pullOn(slot: Slot): { weight: number; moment: number } {
  const neighbours = [...slot.above, ...slot.below];
  const weights = neighbours.map(([other, weight]) => weight * (slot.box || other.box ? 1 : 4));
  const centring = 0.05;
  return {
    weight: centring + sum(weights),
    moment: sum(neighbours.map(([{ x }], place) => x * (weights[place] ?? 0))),
  };
}

/** Moves slots as near to their neighbours as the row's order allows, by pooling those that push at each other. */
function settle(row: readonly Slot[], room: number): void {
  const { offsets, width } = tightly(row);
  const pools: { weight: number; moment: number; start: number }[] = [];
  row.forEach((slot, start) => {
    const { weight, moment } = pullOn(slot);
    let pool = { weight, moment: moment - weight * (offsets[start] ?? 0), start };
    for (let last; (last = pools.at(-1)) && last.moment / last.weight > pool.moment / pool.weight; pools.pop())
      pool = { weight: last.weight + pool.weight, moment: last.moment + pool.moment, start: last.start };
    pools.push(pool);
  });
  pools.forEach(({ weight, moment, start }, number) => {
    const shift = clamp(moment / weight, -room / 2, room / 2 - width);
    row
      .slice(start, pools[number + 1]?.start)
      .forEach((slot, place) => (slot.x = shift + (offsets[start + place] ?? 0)));
  });
}

/** Gives each slot its `x`, within `width` if every row fits that. */
export function space(rows: readonly (readonly Slot[])[], width: number): void {
  rows.forEach(pack);
  const room = Math.max(width, greatest(rows.map((row) => tightly(row).width)));
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of round % 2 ? rows : rows.toReversed()) settle(row, room);
  }
}
