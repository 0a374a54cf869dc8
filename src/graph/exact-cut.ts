import type { Steps } from '../util/steps';
import type { Arc, Tangle } from './arcs';

/**
 * A cut is the arcs that point forward in some order of the nodes. This finds the best order for each
 * set of nodes from those of its subsets, so time and memory double with every node.
 */
export function* exactCut<A>({ size, arcs, originals }: Tangle<A>): Steps<A[]> {
  const leaving = Array.from({ length: size }, (_, node): Arc[] => arcs.filter(({ from }) => from === node));
  const cost = new Float64Array(2 ** size).fill(Infinity, 1);
  const lastNode = new Uint8Array(2 ** size);
  for (let placed = 1; placed < cost.length; placed++) {
    for (let node = 0; node < size; node++) {
      if (!(placed & (1 << node))) continue;
      let total = cost[placed ^ (1 << node)] ?? 0;
      for (const { to, weight } of leaving[node] ?? []) if (!(placed & (1 << to))) total += weight;
      if (total >= (cost[placed] ?? 0)) continue;
      cost[placed] = total;
      lastNode[placed] = node;
    }
    if (placed % 2048 === 0) yield;
  }
  const placedUpTo = new Int32Array(size);
  for (let placed = cost.length - 1; placed; placed ^= 1 << (lastNode[placed] ?? 0)) {
    placedUpTo[lastNode[placed] ?? 0] = placed;
  }
  const isCut = arcs.map(({ from, to }) => !((placedUpTo[from] ?? 0) & (1 << to)));
  return originals.filter((_, position) => isCut[position]);
}
