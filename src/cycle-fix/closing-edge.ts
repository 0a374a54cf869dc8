import { shortestChain } from '../graph/paths';
import type { Edge, Workspace } from '../model/workspace';
import type { Closing } from './doubt';
import { mayBeRemoved, usingFiles, type Evidence } from './evidence';

/** These refuse to build a cycle. Others can be told to live with one, and then do so for years. */
const STRICT_SYSTEMS: ReadonlySet<string> = new Set(['maven', 'gradle']);
/** Nobody writes this many files against a dependency that has never built. */
const FILES_OF_AN_OLD_EDGE = 5;
const STEEP = 0.25;

function isAccepted({ settings }: Workspace, { from, to }: Edge): boolean {
  return settings.acceptedCycles.some(({ projects }) => projects.includes(from.id) && projects.includes(to.id));
}

function stopsItsTool({ from, to, declarations }: Edge): boolean {
  const closesLoopIn = (system: string): boolean =>
    !!shortestChain(to, from, (edge) => edge.declarations.some((each) => each.binding && each.system === system));
  return declarations.some(({ system, binding }) => binding && STRICT_SYSTEMS.has(system) && closesLoopIn(system));
}

/** For the cheapest edge that ends a cycle alone. The `rivals` are the others that do: one of them all came last. */
export function closingOf(
  workspace: Workspace,
  evidence: Evidence,
  rivals: readonly Evidence[],
  slope: number,
): Closing {
  if (rivals.some(({ newSince }) => newSince) || isAccepted(workspace, evidence.edge)) return 'open';
  const isOld = (rival: Evidence): boolean =>
    !mayBeRemoved(rival) &&
    (rival.verdict === 'fixed' || slope >= STEEP || usingFiles(rival).length >= FILES_OF_AN_OLD_EDGE);
  return rivals.every(isOld) && stopsItsTool(evidence.edge) ? 'certain' : 'likely';
}
