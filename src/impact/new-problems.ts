import { allProblems } from '../checks/all-problems';
import { cycleProblem } from '../checks/cycle-problems';
import { BROKEN_RULE, ruleProblems } from '../checks/rules';
import { problemsToShow, withChosenSeverities } from '../indexer/problem-list';
import { projectSetProblems } from '../project-set/findings';
import { groupBy } from '../util/collections';
import { listed } from '../util/wording';
import { UNREADABLE_FILE, type Problem } from '../model/problem';
import type { Workspace } from '../model/workspace';
import { cycleChanges, type CycleChange } from './cycle-changes';

const OF_THE_GRAPH = new Set(['cycle', 'accepted-cycle', BROKEN_RULE]);

/** Lines do not count, since any edit moves them. Each is tried on what those before it left unmatched. */
const IDENTITIES: readonly ((problem: Problem) => string)[] = [
  ({ code, message, location }) => `${code}\n${code === UNREADABLE_FILE ? '' : message}\n${location.source.path}`,
  // A project was moved, or a declaration went to a parent.
  ({ code, message }) => `${code}\n${message}`,
];

/** Each old problem accounts for one of the present ones. */
export function problemsNotIn(old: readonly Problem[], present: readonly Problem[]): Problem[] {
  let [unmatched, found] = [old, [...present]];
  for (const identityOf of IDENTITIES) {
    const byIdentity = groupBy(unmatched, identityOf);
    found = found.filter((problem) => !byIdentity.get(identityOf(problem))?.pop());
    unmatched = [...byIdentity.values()].flat();
  }
  return found;
}

/** The base is held to today's rules, so that a rule can be added before its old breaches are mended. */
function oldBreaches({ settings: { rules } }: Workspace, base: Workspace): Problem[] {
  return ruleProblems({ ...base, settings: { ...base.settings, rules } }).filter(({ code }) => code === BROKEN_RULE);
}

export function newlyBrokenRules(workspace: Workspace, base: Workspace): Problem[] {
  return problemsNotIn(
    oldBreaches(workspace, base),
    ruleProblems(workspace).filter(({ code }) => code === BROKEN_RULE),
  );
}

/** It stands on the line that the change added, which is where a review shows it. */
function problemsOfCycle(workspace: Workspace, { kind, cycle, difference, newEdges: [edge] }: CycleChange): Problem[] {
  if (kind !== 'new' && kind !== 'grown') return [];
  return cycleProblem(workspace, cycle).map((problem) => {
    const growth = kind === 'grown' ? `. It is joined by ${listed(difference.map(({ id }) => id))}` : '';
    const location = edge?.declarations.find(({ binding }) => binding)?.location ?? problem.location;
    const closing = edge ? `. The new dependency is ${edge.from.id} -> ${edge.to.id}` : '';
    return { ...problem, message: problem.message + growth + closing, location };
  });
}

/** What the checks and the project sets add to the problems of reading, other than cycles and broken rules. */
function furtherProblems(workspace: Workspace): Problem[] {
  return [...allProblems({ ...workspace, problems: [] }), ...projectSetProblems(workspace)].filter(
    ({ code }) => !OF_THE_GRAPH.has(code),
  );
}

/** A cycle is new when it has a member that it lacked at the base. Today's severities hold on both sides. */
export function newProblems(workspace: Workspace, base: Workspace): Problem[] {
  const { settings } = workspace;
  const ofTheGraph = [
    ...cycleChanges(workspace, base).flatMap((change) => problemsOfCycle(workspace, change)),
    ...newlyBrokenRules(workspace, base),
  ];
  const old = furtherProblems({ ...base, settings: { ...base.settings, severities: settings.severities } });
  return [
    ...problemsToShow(settings, problemsNotIn(base.unmergedProblems, workspace.unmergedProblems)),
    ...withChosenSeverities(settings, ofTheGraph),
    ...problemsNotIn(old, furtherProblems(workspace)),
  ];
}
