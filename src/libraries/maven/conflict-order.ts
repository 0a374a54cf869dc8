import { appendTo } from '../../util/collections';
import type { Conflict } from './conflicts';

/**
 * Where libraries form loops, Maven's outcome depends on the order of a Java hash set of these serial numbers.
 * Such a set has 16 buckets, and twice as many whenever it is three quarters full.
 */
function inHashOrder({ below }: Conflict): Conflict[] {
  let buckets = 16;
  while (below.size > buckets * 0.75) buckets *= 2;
  return [...below].sort((a, b) => (a.serial % buckets) - (b.serial % buckets));
}

/** Each conflict after those above it, the nearer first. A loop is entered at its nearest member. */
export function settlingOrder(conflicts: readonly Conflict[]): Conflict[] {
  const waitsFor = new Map(conflicts.map((conflict) => [conflict, 0]));
  const count = (conflict: Conflict): number => waitsFor.get(conflict) ?? 0;
  for (const { below } of conflicts) for (const lower of below) waitsFor.set(lower, count(lower) + 1);
  const order: Conflict[] = [];
  let next = 0;
  const enqueue = (conflict: Conflict): void => {
    let place = order.length;
    while (place > next && conflict.depth < (order[place - 1]?.depth ?? 0)) place--;
    order.splice(place, 0, conflict);
    waitsFor.delete(conflict);
  };
  for (const conflict of conflicts) if (!count(conflict)) enqueue(conflict);
  while (next < conflicts.length) {
    const conflict = order[next];
    if (!conflict) {
      enqueue([...waitsFor.keys()].reduce((a, b) => ((b.depth - a.depth || count(b) - count(a)) < 0 ? b : a)));
      continue;
    }
    next++;
    for (const lower of inHashOrder(conflict)) {
      if (count(lower) === 1) enqueue(lower);
      else if (waitsFor.has(lower)) waitsFor.set(lower, count(lower) - 1);
    }
  }
  return order;
}

/** For each conflict, the loops through it that one depth-first walk closes. */
export function loopsThrough(conflicts: readonly Conflict[]): Map<Conflict, Conflict[][]> {
  const loops = new Map<Conflict, Conflict[][]>();
  const placeOnPath = new Map<Conflict, number | undefined>();
  const path: Conflict[] = [];
  const pending = [conflicts.toReversed()];
  for (let top; (top = pending.at(-1));) {
    const conflict = top.pop();
    const place = conflict && placeOnPath.get(conflict);
    if (!conflict) {
      pending.pop();
      for (const left of path.splice(-1)) placeOnPath.set(left, undefined);
    } else if (place !== undefined) {
      const loop = path.slice(place);
      for (const member of loop) appendTo(loops, member, loop);
    } else if (!placeOnPath.has(conflict)) {
      placeOnPath.set(conflict, path.push(conflict) - 1);
      pending.push(inHashOrder(conflict).reverse());
    }
  }
  return loops;
}
