import { cheapestCut } from '../graph/cheapest-cut';
import { edgesWithin } from '../graph/paths';
import { orSingleArc, singleArcCuts } from '../graph/single-cut';
import type { Steps } from '../util/steps';
import type { Declaration, Edge, Project } from '../model/workspace';
import { closingOf } from './closing-edge';
import { cheapestFirst, costOf, IMPOSSIBLE } from './cost';
import type { Closing } from './doubt';
import { confirmedEvidence, firstEvidence, mayBeRemoved, weighedEvidence, type Evidence } from './evidence';
import { stateWithout, type History } from './history';
import { slopesOf } from './layering';
import type { SourceScanner } from './sources/scanner';

/** How to end one cycle. */
export interface CutPlan {
  readonly cycle: readonly Project[];
  /** Cheapest first. Its unused edges can all be removed together, also with those of the other cycles' cuts. */
  readonly cut: readonly Evidence[];
  /** No cheaper cut exists. */
  readonly exact: boolean;
  /** No source was left unread for lack of memory. */
  readonly isComplete: boolean;
}

/** An edge as the search for a cut sees it. */
interface Candidate {
  readonly from: number;
  readonly to: number;
  readonly edge: Edge;
  weight: number;
  /** Undefined for an edge that is kept out of the cut, unread. */
  first?: Evidence;
  /** As if it were the only one to go. */
  weighed?: Evidence;
}

/** Full evidence takes walks over the workspace, so it is sought for this many edges at a time. */
export const MOST_EDGES_WEIGHED = 200;
/** Rounds times edges. A small cycle never comes near it. */
const ROUNDS_BUDGET = 5000;
const NOT_WEIGHED = `its own project does not use it, but only ${MOST_EDGES_WEIGHED} edges are checked further at a time`;

export function unchecked(first: Evidence): Evidence {
  return first.verdict === 'unused' ? { ...first, verdict: 'unknown', reason: NOT_WEIGHED } : first;
}

const candidateOf = (edge: Edge): Candidate => ({ from: edge.from.index, to: edge.to.index, edge, weight: IMPOSSIBLE });

/** Finds the cut by what is known, looks closer at its edges, and goes on until they are no dearer than was thought. */
export class CutSearch {
  private readonly candidates: readonly Candidate[];
  private singles: readonly Candidate[] = [];
  private slopes: ReadonlyMap<Edge, number> = new Map();

  constructor(
    private readonly scanner: SourceScanner,
    private readonly cycle: readonly Project[],
    private readonly history: History,
    /** What the cuts of other cycles remove. */
    private readonly gone: ReadonlySet<Declaration>,
  ) {
    this.candidates = edgesWithin(cycle).map(candidateOf);
  }

  /** Among the edges for which `isOpen` holds. */
  *run(isOpen: (edge: Edge) => boolean): Steps<CutPlan> {
    yield* this.takeFirstLook(this.candidates.filter(({ edge, first }) => !first && isOpen(edge)));
    for (let round = 0; ; round++) {
      const { arcs, exact } = orSingleArc(yield* cheapestCut(this.candidates), this.candidates, this.singles);
      const unweighed = arcs.sort((a, b) => a.weight - b.weight).splice(MOST_EDGES_WEIGHED);
      const weights = arcs.map(({ weight }) => weight);
      const mayGoOn = round * this.candidates.length < ROUNDS_BUDGET;
      const isDearer = (): boolean => arcs.some(({ weight }, position) => weight > (weights[position] ?? 0));
      for (const candidate of arcs) yield* this.weigh(candidate);
      if (isDearer() && mayGoOn) continue;
      const confirmed = yield* this.confirmInTurn(arcs);
      if (isDearer() && mayGoOn) continue;
      const cut = [...confirmed, ...unweighed.flatMap(({ first }) => (first ? unchecked(first) : []))];
      const isComplete = !this.scanner.isFull;
      const isExact = exact && isComplete && !isDearer() && !unweighed.length;
      return { cycle: this.cycle, cut: cheapestFirst(cut), exact: isExact, isComplete };
    }
  }

  private *takeFirstLook(open: readonly Candidate[]): Steps<void> {
    for (const candidate of open) {
      const { edge } = candidate;
      candidate.first = yield* firstEvidence(this.scanner, edge, { earlier: stateWithout(this.history, edge) });
      candidate.weight = costOf(candidate.first);
      yield;
    }
    this.singles = yield* singleArcCuts(this.candidates);
    this.slopes = slopesOf(this.singles.map(({ edge }) => edge));
    for (const candidate of open) if (candidate.first) candidate.weight = this.costOf(candidate.first);
    // A first look takes a type for the target's though a project that stays has a copy of it.
    for (const single of this.singles) if (single.first?.verdict === 'used') yield* this.weigh(single);
  }

  private costOf(evidence: Evidence): number {
    return costOf(evidence, this.slopes.get(evidence.edge) ?? 0);
  }

  private *weigh(candidate: Candidate): Steps<Evidence | undefined> {
    const { first, edge } = candidate;
    if (!first || candidate.weighed) return candidate.weighed;
    const circumstances = { gone: this.gone, earlier: stateWithout(this.history, edge) };
    candidate.weighed = yield* weighedEvidence(this.scanner, first, circumstances);
    candidate.weight = this.costOf(candidate.weighed);
    return candidate.weighed;
  }

  private *closingOf(candidate: Candidate, evidence: Evidence): Steps<Closing> {
    if (evidence.newSince) return 'likely';
    if (!this.singles.includes(candidate) || !mayBeRemoved(evidence)) return 'open';
    const rivals: Evidence[] = [];
    for (const rival of this.singles.filter((each) => each !== candidate)) {
      // One rival that no code needs leaves it unsure, whatever the others are.
      const known = rivals.some(mayBeRemoved) ? rival.first : yield* this.weigh(rival);
      if (known) rivals.push(known);
    }
    return closingOf(this.scanner.workspace, evidence, rivals, this.slopes.get(evidence.edge) ?? 0);
  }

  /** Two edges may each be unused only because the other brings the same types, so each is judged without the unused ones before it. */
  private *confirmInTurn(cut: readonly Candidate[]): Steps<Evidence[]> {
    const gone = new Set(this.gone);
    const all: Evidence[] = [];
    for (const candidate of cut) {
      const { edge, weighed: alone } = candidate;
      if (!alone) continue;
      const circumstances = { gone, earlier: stateWithout(this.history, edge) };
      const isAffected = gone.size > this.gone.size && mayBeRemoved(alone);
      const weighed = isAffected ? yield* weighedEvidence(this.scanner, alone, circumstances) : alone;
      const closing = yield* this.closingOf(candidate, weighed);
      const evidence = yield* confirmedEvidence(this.scanner, weighed, circumstances, closing);
      if (evidence.verdict === 'unused') for (const each of evidence.removal.declarations.keys()) gone.add(each);
      if (evidence.verdict === 'used') candidate.weight = Math.max(candidate.weight, this.costOf(evidence));
      all.push(evidence);
    }
    return all;
  }
}
