import { problemsToShow, withChosenSeverities } from '../indexer/problem-list';
import type { Problem } from '../model/problem';
import { finish, type Steps } from '../util/steps';
import type { Workspace } from '../model/workspace';
import { readProjectSet } from './document';
import { NOT_IMPORTABLE } from './importable';
import { sortProjectSet } from './revise';

/**
 * Whether a project set can be read, can be imported and is in order. All are warnings, since the graph does not stand on it.
 * What else is wrong with single entries comes only `inDetail`: a workspace often holds sets that are meant for others.
 */
export function* findingsIn(workspace: Workspace, path: string, inDetail = false): Steps<Problem[]> {
  const { value: projectSet, problems } = workspace.facts.read(path, readProjectSet);
  if (!projectSet) {
    const warning = { severity: 'warning', code: 'unreadable-project-set' } as const;
    return withChosenSeverities(
      workspace.settings,
      problems.map((problem) => ({ ...problem, ...warning })),
    );
  }
  yield;
  const { outOfOrder, problems: ofEntries } = yield* sortProjectSet(workspace, projectSet);
  const shown = ofEntries.filter(({ code }) => inDetail || code === NOT_IMPORTABLE);
  const findings = outOfOrder ? [outOfOrder, ...shown] : shown;
  return inDetail ? withChosenSeverities(workspace.settings, findings) : problemsToShow(workspace.settings, findings);
}

export function projectSetProblems(workspace: Workspace): Problem[] {
  return workspace.projectSets.flatMap((path) => finish(findingsIn(workspace, path)));
}
