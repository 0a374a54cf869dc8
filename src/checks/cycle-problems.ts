import { shortestLoop } from '../graph/paths';
import { LIMITS } from '../model/limits';
import type { Problem } from '../model/problem';
import type { Location } from '../model/source';
import { counted, listed } from '../util/wording';
import type { Edge, Project, Workspace } from '../model/workspace';
import { isAccepted, standingOf } from './accepted-cycles';
import { breakageText, toolsBrokenBy } from './broken-tools';
import { nestingAdvice } from './nested-cycle';

const MOST_HOPS_NAMED = 12;

/** `a -> b -> c`, with the middle of a long chain left out. */
export function chainText(chain: readonly Edge[]): string {
  const ids = [...chain.slice(0, 1).map(({ from }) => from.id), ...chain.map(({ to }) => to.id)];
  if (ids.length > MOST_HOPS_NAMED + 3) {
    const hidden = ids.length - MOST_HOPS_NAMED - 1;
    ids.splice(MOST_HOPS_NAMED, hidden, `(${counted(hidden, 'more project')})`);
  }
  return ids.join(' -> ');
}

function bindingPlaces({ declarations }: Edge): Location[] {
  return declarations.filter(({ binding }) => binding).map(({ location }) => location);
}

export function hopPlaces(chain: readonly Edge[]): NonNullable<Problem['related']> {
  return chain.map((edge) => ({
    message: `${edge.from.id} needs ${edge.to.id}`,
    location: bindingPlaces(edge)[0] ?? edge.declarations[0].location,
  }));
}

function isUnbuilt(cycle: readonly Project[]): boolean {
  const isStray = ({ modules }: Project): boolean => modules.some((module) => module.isStray);
  return cycle.every(isStray) && toolsBrokenBy(cycle).every((tool) => tool === 'Maven');
}

/** Whether the cycle makes a command exit with 1. */
export function isFailing(workspace: Workspace, cycle: readonly Project[]): boolean {
  const severity = workspace.settings.severities.get('cycle')?.severity ?? (isUnbuilt(cycle) ? 'warning' : 'error');
  return severity === 'error' && !isAccepted(workspace, cycle);
}

/** Gives the cycle's problem as seen from one hop of its loop. */
function problemWriter(
  workspace: Workspace,
  cycle: readonly Project[],
  loop: readonly Edge[],
): (hop: number, location: Location) => Problem {
  const { status, newcomers } = standingOf(workspace, cycle);
  const accepted = status === 'accepted';
  const size = cycle.length > loop.length ? `, the shortest loop among ${counted(cycle.length, 'project')}` : '';
  const growth =
    status === 'grown' ? `, and has grown by ${listed(newcomers.map(({ id }) => id))} since it was accepted` : '';
  const remark = isUnbuilt(cycle) ? ', but no reactor builds these projects' : nestingAdvice(workspace, cycle);
  const ending = `${size}. It ${breakageText(cycle)}${growth}${accepted ? '' : remark}`;
  return (hop, location) => {
    const fromHere = [...loop.slice(hop), ...loop.slice(0, hop)];
    return {
      severity: accepted ? 'info' : isUnbuilt(cycle) ? 'warning' : 'error',
      code: accepted ? 'accepted-cycle' : 'cycle',
      message: `${accepted ? 'Accepted dependency' : 'Dependency'} cycle: ${chainText(fromHere)}${ending}`,
      location,
      related: hopPlaces(fromHere.slice(1, MOST_HOPS_NAMED * 4)),
    };
  };
}

/** One problem for a cycle, at the first hop of its shortest loop, with the other hops as related places. */
export function cycleProblem(workspace: Workspace, cycle: readonly Project[]): Problem[] {
  const loop = shortestLoop(cycle);
  const location = hopPlaces(loop.slice(0, 1))[0]?.location;
  return location ? [problemWriter(workspace, cycle, loop)(0, location)] : [];
}

/** For the editor: the same problem on each declaration of the shortest loop. */
export function loopProblems(workspace: Workspace, cycle: readonly Project[]): Problem[] {
  const loop = shortestLoop(cycle);
  const problemAt = problemWriter(workspace, cycle, loop);
  return loop
    .slice(0, LIMITS.problemsShown)
    .flatMap((edge, hop) => bindingPlaces(edge).map((location) => problemAt(hop, location)));
}
