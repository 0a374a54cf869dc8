import { reach } from '../graph/reach';
import { unique } from '../util/collections';
import type { SystemName } from '../model/settings';
import type { Steps } from '../util/steps';
import type { Declaration, Edge, Project, Workspace } from '../model/workspace';
import { mayFilter } from './filters';

/** A project whose types would leave another's class path. */
export interface Loss {
  readonly loser: Project;
  readonly lost: Project;
  /** The loser's tests would still see it. */
  readonly mainOnly: boolean;
}

const MOST_VISITS = 500_000;

type Test = (declaration: Declaration, edge: Edge) => boolean;

const by =
  (test: Test) =>
  (edge: Edge): boolean =>
    edge.declarations.some((declaration) => test(declaration, edge));

/** A fragment compiles against all that its host does, exported or not. */
const isHosting: Test = ({ system, removable }) => system === 'osgi' && !removable;

/** What one tool sees, or with no `system`, what chains across systems bring. Doubt counts towards a loss. */
function* lossesIn(
  workspace: Workspace,
  system: SystemName | undefined,
  cut: Edge,
  isGone: (declaration: Declaration) => boolean,
  budget: { visits: number },
): Steps<Loss[]> {
  const { from, to } = cut;
  const sees: Test = (each) => each.onClasspath && (!system || each.system === system);
  const mayPass: Test = (each, edge) => sees(each, edge) && each.exported;
  const stillSees: Test = (each, edge) => sees(each, edge) && !isGone(each) && each.scope !== 'runtime';
  const seesThrough: Test = (each, edge) => stillSees(each, edge) && !mayFilter(workspace, each, edge.to);
  const surelyPasses: Test = (each, edge) => each.exported && !each.testOnly && seesThrough(each, edge);

  const carried = reach([to], 'dependencies', (edge) => edge.to !== from && by(mayPass)(edge));
  const kept = reach([from], 'dependencies', by(surelyPasses));
  const candidates = [...carried.keys()].filter((project) => !kept.has(project));
  if (!candidates.length) return [];

  const wasExported = cut.declarations.some((each) => isGone(each) && mayPass(each, cut));
  const passers = wasExported ? [...reach([from], 'dependents', by(mayPass)).keys()] : [];
  const receivers = unique([
    from,
    ...passers.flatMap(({ neededBy }) => neededBy.filter(by(sees)).map((edge) => edge.from)),
  ]);
  const fragments = receivers.flatMap(({ neededBy }) => neededBy.filter(by(isHosting)).map((edge) => edge.from));
  const losers = unique([...receivers, ...fragments]);
  const losses: Loss[] = [];
  budget.visits -= candidates.length * losers.length;
  for (const lost of candidates) {
    const sources = reach([lost], 'dependents', by(surelyPasses));
    if ((budget.visits -= sources.size) < 0) break;
    for (const loser of losers) {
      if (sources.has(loser)) continue;
      const ways = loser.needs.flatMap((edge) =>
        sources.has(edge.to)
          ? edge.declarations.filter((each) => (edge.to === lost ? stillSees : seesThrough)(each, edge))
          : [],
      );
      if (ways.every(({ testOnly }) => testOnly)) losses.push({ loser, lost, mainOnly: ways.length > 0 });
    }
    yield;
  }
  return losses;
}

/**
 * Who would stop seeing whom, were `edges` to lose the declarations for which `isGone` holds.
 * Undefined when that takes too long to work out: in a ring, every project may lose nearly every other.
 */
export function* lossesOf(
  workspace: Workspace,
  edges: readonly Edge[],
  isGone: (declaration: Declaration) => boolean,
): Steps<Loss[] | undefined> {
  const losses = new Map<number, Loss>();
  const budget = { visits: MOST_VISITS };
  for (const edge of edges) {
    const removed = edge.declarations.filter((declaration) => declaration.onClasspath && isGone(declaration));
    for (const system of removed.length ? [...unique(removed.map((each) => each.system)), undefined] : []) {
      for (const loss of yield* lossesIn(workspace, system, edge, isGone, budget)) {
        const pair = loss.loser.index * workspace.projects.length + loss.lost.index;
        if (losses.get(pair)?.mainOnly !== false) losses.set(pair, loss);
      }
      if (budget.visits < 0) return undefined;
    }
    yield;
  }
  return [...losses.values()];
}
