import { cheapestCut } from '../graph/cheapest-cut';
import { edgesWithin } from '../graph/paths';
import type { Steps } from '../util/steps';
import type { Declaration, Project } from '../model/workspace';
import { firstEvidence, fullEvidence, type Evidence } from './evidence';
import type { SourceScanner } from './sources/scanner';

/** How to end one cycle. */
export interface CutPlan {
  readonly cycle: readonly Project[];
  /** Cheapest first. Its unused edges can all be removed together, also with those of the other cycles' cuts. */
  readonly cut: readonly Evidence[];
  /** No cheaper cut exists. */
  readonly exact: boolean;
}

/** An edge as the search for a cut sees it. */
interface Candidate {
  readonly from: number;
  readonly to: number;
  readonly first: Evidence;
  /** The most that it was ever found to cost. */
  weight: number;
  evidence: Evidence;
}

/** Full evidence takes walks over the workspace, so it is sought for this many edges at a time. */
const MOST_EDGES_WEIGHED = 200;
/** Rounds times edges. A small cycle never comes near it. */
const ROUNDS_BUDGET = 5000;
const NOT_WEIGHED = `its own project does not use it, but only ${MOST_EDGES_WEIGHED} edges are checked further at a time`;

const FILE = 1_000_000;

/** In millionths of a file to change. Any number of unused edges is cheaper than one that is not. */
function costOf({ verdict, uses }: Evidence): number {
  if (verdict === 'unused') return 1;
  if (verdict === 'unknown') return FILE / 2;
  if (verdict === 'fixed') return FILE * FILE;
  // Between equal counts, tests are the easier to move.
  return uses.reduce((sum, { file }) => sum + (file.testOnly ? FILE - 100 : FILE), 0);
}

export function cheapestFirst(evidence: Iterable<Evidence>): Evidence[] {
  return [...evidence].sort((a, b) => costOf(a) - costOf(b));
}

function unchecked(first: Evidence): Evidence {
  return first.verdict === 'unused' ? { ...first, verdict: 'unknown', reason: NOT_WEIGHED } : first;
}

/**
 * Two edges may each be unused only because the other brings the same types, so each is weighed without
 * the unused ones before it. Tells whether any turned out dearer than it was thought.
 */
function* weighInTurn(scanner: SourceScanner, cut: readonly Candidate[], gone: Set<Declaration>): Steps<boolean> {
  let isDearer = false;
  for (const candidate of cut) {
    const evidence = yield* fullEvidence(scanner, candidate.first, gone);
    if (evidence.verdict === 'unused')
      for (const declaration of evidence.removal.declarations.keys()) gone.add(declaration);
    isDearer ||= costOf(evidence) > candidate.weight;
    candidate.weight = Math.max(candidate.weight, costOf(evidence));
    candidate.evidence = evidence;
  }
  return isDearer;
}

/**
 * First evidence never overstates a cost, so a cut that is no dearer in full is the cheapest.
 * `gone` holds what the cuts of other cycles remove, and gets what this one does.
 */
export function* planCut(
  scanner: SourceScanner,
  cycle: readonly Project[],
  gone = new Set<Declaration>(),
): Steps<CutPlan> {
  const candidates: Candidate[] = [];
  for (const edge of edgesWithin(cycle)) {
    const first = yield* firstEvidence(scanner, edge);
    candidates.push({ from: edge.from.index, to: edge.to.index, first, weight: costOf(first), evidence: first });
    yield;
  }
  for (let round = 0; ; round++) {
    const { arcs, exact } = yield* cheapestCut(candidates);
    const unweighed = arcs.sort((a, b) => a.weight - b.weight).splice(MOST_EDGES_WEIGHED);
    const goneWithCut = new Set(gone);
    const isDearer = yield* weighInTurn(scanner, arcs, goneWithCut);
    if (isDearer && round * candidates.length < ROUNDS_BUDGET) continue;
    for (const declaration of goneWithCut) gone.add(declaration);
    const cut = [...arcs.map(({ evidence }) => evidence), ...unweighed.map(({ evidence }) => unchecked(evidence))];
    return { cycle, cut: cheapestFirst(cut), exact: exact && !isDearer && !unweighed.length };
  }
}

/** One plan for each of the workspace's cycles, in their order. */
export function* planCuts(scanner: SourceScanner): Steps<CutPlan[]> {
  const gone = new Set<Declaration>();
  const plans: CutPlan[] = [];
  for (const cycle of scanner.workspace.cycles) plans.push(yield* planCut(scanner, cycle, gone));
  return plans;
}

/** The cycle's edges outside the cut, each weighed alone, cheapest first. */
export function* otherEdges(scanner: SourceScanner, { cycle, cut }: CutPlan): Steps<Evidence[]> {
  const inCut = new Set(cut.map(({ edge }) => edge));
  const others: Evidence[] = [];
  for (const edge of edgesWithin(cycle).filter((each) => !inCut.has(each))) {
    const first = yield* firstEvidence(scanner, edge);
    others.push(others.length < MOST_EDGES_WEIGHED ? yield* fullEvidence(scanner, first) : unchecked(first));
    yield;
  }
  return cheapestFirst(others);
}

export function unusedCuts(plans: readonly CutPlan[]): Evidence[] {
  return plans.flatMap(({ cut }) => cut.filter(({ verdict }) => verdict === 'unused'));
}
