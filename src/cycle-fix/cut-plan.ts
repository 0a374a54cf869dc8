import { edgesWithin } from '../graph/paths';
import type { Steps } from '../util/steps';
import type { Declaration, Project } from '../model/workspace';
import { cheapestFirst } from './cost';
import { CutSearch, MOST_EDGES_WEIGHED, unchecked, type CutPlan } from './cut-search';
import { evidenceFor, firstEvidence, type Evidence } from './evidence';
import { stateWithout, type History } from './history';
import { cyclesWithout } from './remainder';
import type { SourceScanner } from './sources/scanner';

export type { CutPlan };

/** `gone` holds what the cuts of other cycles remove. */
export function* planCut(
  scanner: SourceScanner,
  cycle: readonly Project[],
  history: History = [],
  gone: ReadonlySet<Declaration> = new Set(),
): Steps<CutPlan> {
  const search = new CutSearch(scanner, cycle, history, gone);
  // Where taking back what is new ends the cycle at no cost, the other projects need not be read.
  for (const { newEdges } of history) {
    if (cyclesWithout(cycle, newEdges).length) continue;
    const plan = yield* search.run((edge) => newEdges.has(edge));
    if (plan.cut.every(({ verdict }) => verdict === 'unused')) return plan;
  }
  return yield* search.run(() => true);
}

/** One plan for each of the workspace's cycles, in their order. */
export function* planCuts(scanner: SourceScanner, history: History = []): Steps<CutPlan[]> {
  const gone = new Set<Declaration>();
  const plans: CutPlan[] = [];
  for (const cycle of scanner.workspace.cycles) {
    const plan = yield* planCut(scanner, cycle, history, gone);
    for (const { removal } of unusedCuts([plan])) for (const each of removal.declarations.keys()) gone.add(each);
    plans.push(plan);
  }
  return plans;
}

/** The cycle's edges outside the cut, each weighed alone, cheapest first. */
export function* otherEdges(scanner: SourceScanner, { cycle, cut }: CutPlan, history: History = []): Steps<Evidence[]> {
  const inCut = new Set(cut.map(({ edge }) => edge));
  const others: Evidence[] = [];
  for (const edge of edgesWithin(cycle).filter((each) => !inCut.has(each))) {
    const circumstances = { earlier: stateWithout(history, edge) };
    const isInTime = others.length < MOST_EDGES_WEIGHED;
    others.push(
      isInTime
        ? yield* evidenceFor(scanner, edge, circumstances)
        : unchecked(yield* firstEvidence(scanner, edge, circumstances)),
    );
    yield;
  }
  return cheapestFirst(others);
}

export function unusedCuts(plans: readonly CutPlan[]): Evidence[] {
  return plans.flatMap(({ cut }) => cut.filter(({ verdict }) => verdict === 'unused'));
}
