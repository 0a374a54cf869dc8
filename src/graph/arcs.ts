import { groupBy } from '../util/collections';
import { componentsOf } from './components';

/** A weighted edge between numbered nodes. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** A set of arcs over the nodes 0 to `size - 1`. `originals[i]` is what `arcs[i]` was made from. */
export interface Tangle<A> {
  readonly size: number;
  readonly arcs: readonly Arc[];
  readonly originals: readonly A[];
}

function renumbered<A extends Arc>(originals: readonly A[]): Tangle<A> {
  const numbers = new Map<number, number>();
  const numberOf = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const arcs = originals.map(({ from, to, weight }) => ({ from: numberOf(from), to: numberOf(to), weight }));
  return { size: numbers.size, arcs, originals };
}

/** The arcs that lie on a loop, by strongly connected group. */
export function tanglesOf<A extends Arc>(originals: readonly A[]): Tangle<A>[] {
  const { size, arcs } = renumbered(originals);
  const targets = Array.from({ length: size }, (): number[] => []);
  for (const { from, to } of arcs) targets[from]?.push(to);
  const component = componentsOf(targets);
  const groupOfArc = arcs.map(({ from, to }) => (component[from] === component[to] ? component[from] : undefined));
  let position = 0;
  const groups = groupBy(originals, () => groupOfArc[position++]);
  groups.delete(undefined);
  return [...groups.values()].map(renumbered);
}
