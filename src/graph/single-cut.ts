import type { Steps } from '../util/steps';
import { tanglesOf, type Arc, type Tangle } from './arcs';
import type { Cut } from './cheapest-cut';

/** Each takes a pass over all arcs. */
const MOST_TRIES = 16;

/** In a tangle every node has a way out, so walking on comes back to some node. */
function someLoopIn<A>({ arcs, originals }: Tangle<A>): Set<A | undefined> {
  const exits = new Map(arcs.map(({ from }, position) => [from, position]));
  const walked = new Set<number>();
  let exit = 0;
  for (; !walked.has(exit); exit = exits.get(arcs[exit]?.to ?? 0) ?? 0) walked.add(exit);
  const positions = [...walked];
  return new Set(positions.slice(positions.indexOf(exit)).map((position) => originals[position]));
}

/** The arcs that lie on every loop, so that each is a cut by itself. Lightest first; of a long ring, only the first few. */
export function* singleArcCuts<A extends Arc>(arcs: readonly A[]): Steps<A[]> {
  const [tangle, another] = tanglesOf(arcs);
  const loop = tangle && !another ? someLoopIn(tangle) : new Set();
  let suspects = arcs.filter((arc) => loop.has(arc)).sort((a, b) => a.weight - b.weight);
  const cuts: A[] = [];
  for (let tries = 0, suspect: A | undefined; tries < MOST_TRIES && (suspect = suspects.shift()); tries++) {
    const [rest] = tanglesOf(arcs.filter((arc) => arc !== suspect));
    const otherLoop = rest && someLoopIn(rest);
    if (otherLoop) suspects = suspects.filter((arc) => otherLoop.has(arc));
    else cuts.push(suspect);
    yield;
  }
  return cuts;
}

const weightOf = (arcs: readonly Arc[]): number => arcs.reduce((sum, { weight }) => sum + weight, 0);

/** The search in a large tangle may miss that one of its `singles` is enough. */
export function orSingleArc<A extends Arc>(found: Cut<A>, all: readonly A[], singles: readonly A[]): Cut<A> {
  const [single] = singles.toSorted((a, b) => a.weight - b.weight);
  if (found.exact || !single || single.weight > weightOf(found.arcs)) return found;
  const twoLightest = all.toSorted((a, b) => a.weight - b.weight).slice(0, 2);
  return { arcs: [single], exact: single.weight <= weightOf(twoLightest) };
}
