import { withChosenSeverities } from '../indexer/problem-list';
import { spoilsTheAnswer, UNREADABLE_FILE, type Problem } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { outdatedAcceptanceProblems } from './accepted-cycles';
import { cycleProblem, isFailing } from './cycle-problems';
import { profileProblems } from './profile-problems';
import { BROKEN_RULE, ruleProblems } from './rules';
import { unknownCodeProblems } from './unknown-codes';

/** A setting that is left out may be the rules themselves, so the gate must not pass without it. */
const FAILING_CODES = new Set([UNREADABLE_FILE, 'cycle', BROKEN_RULE, 'bad-setting']);

/** All that bears on the order: what reading found, unknown profiles and the cycles. */
export function buildProblems(workspace: Workspace): Problem[] {
  const cycles = workspace.cycles.flatMap((cycle) => cycleProblem(workspace, cycle));
  const found = [...profileProblems(workspace), ...cycles];
  return [...workspace.problems, ...withChosenSeverities(workspace.settings, found)];
}

export function allProblems(workspace: Workspace): Problem[] {
  const found = [
    ...outdatedAcceptanceProblems(workspace),
    ...ruleProblems(workspace),
    ...unknownCodeProblems(workspace),
  ];
  return [...buildProblems(workspace), ...withChosenSeverities(workspace.settings, found)];
}

export function failsCheck({ severity, code, hasChosenSeverity = false }: Problem): boolean {
  return severity === 'error' && (hasChosenSeverity || FAILING_CODES.has(code));
}

/** False when a descriptor cannot be read, or one of `projects` is in a cycle that is not accepted. */
export function isFitToBuild(workspace: Workspace, projects: readonly Project[] = workspace.projects): boolean {
  if (workspace.problems.some(spoilsTheAnswer)) return false;
  const built = new Set(projects);
  return workspace.cycles.every((cycle) => !cycle.some((member) => built.has(member)) || !isFailing(workspace, cycle));
}
