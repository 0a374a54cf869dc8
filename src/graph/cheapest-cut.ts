import { appendTo } from '../util/collections';
import type { Steps } from '../util/steps';
import { tanglesOf, type Arc, type Tangle } from './arcs';
import { exactCut } from './exact-cut';

const MOST_NODES_FOR_EXACT_CUT = 16;
const FLOW_ROUNDS = 16;
/** Budgets count visits to arcs rather than time, so that the answer is the same on every run. */
const CHOOSING_BUDGET = 300_000;
const SPARING_BUDGET = 10_000_000;

export interface Cut<A> {
  readonly arcs: A[];
  /** No cheaper cut exists. */
  readonly exact: boolean;
}

/** Sends a flow round the loops, along the arcs or against them. It piles up on the arcs that many loops share. */
function flowsOn({ size, arcs }: Tangle<unknown>, tail: 'from' | 'to', head: 'from' | 'to'): Float64Array {
  const tails = Int32Array.from(arcs, (arc) => arc[tail]);
  const heads = Int32Array.from(arcs, (arc) => arc[head]);
  const exits = new Int32Array(size);
  for (const node of tails) exits[node] = (exits[node] ?? 0) + 1;
  const flows = new Float64Array(arcs.length).fill(1);
  const arriving = new Float64Array(size);
  for (let round = 0; round < FLOW_ROUNDS; round++) {
    arriving.fill(0);
    heads.forEach((node, arc) => (arriving[node] = (arriving[node] ?? 0) + (flows[arc] ?? 0)));
    // Half stays behind, or the flow would swing for ever where all loops have one length.
    tails.forEach((node, arc) => (flows[arc] = ((flows[arc] ?? 0) + (arriving[node] ?? 0) / (exits[node] ?? 1)) / 2));
  }
  return flows;
}

/** Those that end the most loops for their weight come first. */
function byPromise<A extends Arc>(tangle: Tangle<A>): A[] {
  const along = flowsOn(tangle, 'from', 'to');
  const against = flowsOn(tangle, 'to', 'from');
  return tangle.originals
    .map((arc, i) => ({ arc, promise: (0.1 + (along[i] ?? 0) + (against[i] ?? 0)) / arc.weight }))
    .sort((a, b) => b.promise - a.promise)
    .map(({ arc }) => arc);
}

/** Puts back, dearest first, each arc that closes no loop. */
function* withoutNeedless<A extends Arc>(arcs: readonly A[], cut: Set<A>): Steps<void> {
  const targets = new Map<number, number[]>();
  for (const arc of arcs) if (!cut.has(arc)) appendTo(targets, arc.from, arc.to);
  let work = 0;
  for (const arc of [...cut].sort((a, b) => b.weight - a.weight)) {
    const reached = new Set([arc.to]);
    for (const node of reached) {
      if (reached.has(arc.from)) break;
      for (const next of targets.get(node) ?? []) reached.add(next);
      work += targets.get(node)?.length ?? 0;
    }
    if (!reached.has(arc.from)) {
      cut.delete(arc);
      appendTo(targets, arc.from, arc.to);
    }
    if (work > SPARING_BUDGET) return;
    yield;
  }
}

/** The lightest set of arcs without which no loop is left; for a large tangle, a light one. Weights are positive. */
export function* cheapestCut<A extends Arc>(arcs: readonly A[], mostExact = MOST_NODES_FOR_EXACT_CUT): Steps<Cut<A>> {
  const cut = new Set<A>();
  const pending = tanglesOf(arcs);
  let exact = true;
  let work = 0;
  for (let tangle; (tangle = pending.pop());) {
    if (tangle.size <= (work < CHOOSING_BUDGET ? mostExact : mostExact / 2)) {
      for (const arc of yield* exactCut(tangle)) cut.add(arc);
      work += 2 ** tangle.size / 8;
      continue;
    }
    // A plain ring is ended by its lightest arc.
    exact &&= tangle.arcs.length === tangle.size;
    const ranked = byPromise(tangle);
    // Past the budget, ever more arcs go at once.
    const count = tangle.arcs.length === tangle.size ? 1 : 8 ** Math.floor((2 * work) / CHOOSING_BUDGET);
    const rest = ranked.splice(Math.min(count, Math.ceil(ranked.length / 8)));
    for (const arc of ranked) cut.add(arc);
    for (const smaller of tanglesOf(rest)) pending.push(smaller);
    work += tangle.arcs.length;
    yield;
  }
  if (!exact) yield* withoutNeedless(arcs, cut);
  return { arcs: arcs.filter((arc) => cut.has(arc)), exact };
}
