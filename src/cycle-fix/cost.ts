import type { Declaration, Edge } from '../model/workspace';
import { accessBy, ALL_CODE } from './class-path';
import type { DoubtKind } from './doubt';
import { usingFiles, type Evidence } from './evidence';

// A cost says how unlikely it is that an edge should go. Whether it may go unasked is for its verdict to say.

/** Each edge of a cut has this price, so one mistake is taken to be likelier than two. */
const EDGE = 150;
/** What the steepest slope takes off that price, or adds to it. */
const SLOPE = 90;
const CARE = 20;
const HASTE = 40;
/** Signs that the project wants the target itself. What comes through the target is plenty in any cycle, and says nothing. */
const SIGNS: Record<DoubtKind, number> = {
  purpose: 100,
  packaging: 100,
  mention: 40,
  library: 40,
  contents: 30,
  discovery: 10,
  unseen: 0,
  guess: 0,
  unread: 0,
};
/** A compiler needs only some of the types that a file does not name. */
const INDIRECT_USE = 150;
/** One file to change is worse than a good many edges to delete. Between equal counts, tests are the easier to move. */
const FILE = 100_000;
const TEST_FILE = FILE - 1000;
export const IMPOSSIBLE = FILE * FILE;

/** A scope, an exclusion or the like shows that someone thought about it, and so does declaring it for two tools. */
function showsCare({ declarations }: Edge): boolean {
  const isNarrowed = (each: Declaration): boolean =>
    accessBy(each) !== ALL_CODE || (!!each.exclusions && (!each.exported || each.exclusions.length > 0));
  return declarations.length > 1 || declarations.some(isNarrowed);
}

/** An editor that adds a dependency spells its version out. Those who keep a POM leave that to a property or a parent. */
function spellsOutVersion({ location: { source, start, end } }: Declaration): boolean {
  return /<version>[^$<]+</.test(source.text.slice(start, end));
}

/** `slope` is as `slopesOf` gives it. */
export function costOf(evidence: Evidence, slope = 0): number {
  const { edge, verdict, doubts, newSince } = evidence;
  if (verdict === 'fixed') return IMPOSSIBLE;
  const files = usingFiles(evidence);
  // A new edge is the prime suspect: only an old one that nothing needs comes before it, and only if new code needs it.
  if (newSince) return files.length ? 2 * EDGE + files.length : 1 + doubts.length;
  let cost =
    EDGE - SLOPE * slope + (showsCare(edge) ? CARE : 0) - (edge.declarations.some(spellsOutVersion) ? HASTE : 0);
  for (const { kind, about } of doubts) if (about === edge.to) cost += SIGNS[kind];
  for (const { file, exposed } of files) cost += exposed ? INDIRECT_USE : file.testOnly ? TEST_FILE : FILE;
  return cost;
}

export function cheapestFirst(evidence: Iterable<Evidence>): Evidence[] {
  const costs = new Map([...evidence].map((each) => [each, costOf(each)]));
  return [...costs].sort(([, a], [, b]) => a - b).map(([each]) => each);
}
