import type { Problem } from '../model/problem';
import { finish, type Steps } from '../util/steps';
import type { Workspace } from '../model/workspace';
import { readProjectSet } from './document';
import { sortProjectSet } from './revise';

/**
 * Whether a project set can be read and is in order. Both are warnings, since the graph does not stand on it.
 * What is wrong with single entries comes only `inDetail`: a workspace often holds sets that are meant for others.
 */
export function* findingsIn(workspace: Workspace, path: string, inDetail = false): Steps<Problem[]> {
  const { value: projectSet, problems } = workspace.facts.read(path, readProjectSet);
  if (!projectSet)
    return problems.map((problem) => ({ ...problem, severity: 'warning', code: 'unreadable-project-set' }));
  yield;
  const { outOfOrder, problems: ofEntries } = yield* sortProjectSet(workspace, projectSet);
  return [...(outOfOrder ? [outOfOrder] : []), ...(inDetail ? ofEntries : [])];
}

export function projectSetProblems(workspace: Workspace): Problem[] {
  return workspace.projectSets.flatMap((path) => finish(findingsIn(workspace, path)));
}
