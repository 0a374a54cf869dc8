import { reach } from '../graph/reach';
import { relativePath, withForwardSlashes } from '../util/paths';
import type { Problem } from '../model/problem';
import type { Rule } from '../model/settings';
import { isTestOnly, type Edge, type Project, type Workspace } from '../model/workspace';
import { chainText, hopPlaces } from './cycle-problems';
import { globMatcher, SLOW_PATTERN, slowGlobProblems } from '../indexer/globs';

export const BROKEN_RULE = 'broken-rule';

function projectsMatching(workspace: Workspace, glob: string): Set<Project> {
  const { projects, roots } = workspace;
  const pattern = withForwardSlashes(glob).replace(/\/+$/, '');
  const matches = pattern ? globMatcher(workspace, pattern) : () => false;
  return new Set(
    projects.filter(({ id, folder }) => id === glob || matches(id) || matches(relativePath(roots[0], folder))),
  );
}

/**
 * Each chain by which a bound project needs a forbidden one. A chain through another bound project is left
 * to that project, and what a project in between needs only for its tests does not count.
 */
function forbiddenChains(bound: ReadonlySet<Project>, forbidden: ReadonlySet<Project>): Edge[][] {
  const onward = reach(forbidden, 'dependents', (edge) => !bound.has(edge.from) && !isTestOnly(edge));
  return [...bound]
    .flatMap((project) => project.needs.filter(({ to }) => onward.has(to)))
    .map((first) => {
      const chain: Edge[] = [];
      for (let edge: Edge | undefined = first; edge; edge = onward.get(edge.to)) chain.push(edge);
      return chain;
    })
    .filter((chain) => chain[0]?.from !== chain.at(-1)?.to);
}

function problemsOfRule(workspace: Workspace, { from, mayNotNeed, reason, location }: Rule): Problem[] {
  const bound = projectsMatching(workspace, from);
  const forbidden = projectsMatching(workspace, mayNotNeed);
  if (!bound.size || !forbidden.size) {
    const message = `This rule has no effect: no project's folder or id matches "${bound.size ? mayNotNeed : from}"`;
    return [{ severity: 'warning', code: 'idle-rule', message, location }];
  }
  const rule = `nothing in ${from} may need ${mayNotNeed}${reason ? ` (${reason})` : ''}`;
  return forbiddenChains(bound, forbidden).flatMap((chain) =>
    (chain[0]?.declarations ?? []).map((declaration): Problem => ({
      severity: 'error',
      code: BROKEN_RULE,
      message: `${chainText(chain)} breaks a rule: ${rule}`,
      location: declaration.location,
      related: [...hopPlaces(chain.slice(1)), { message: 'The rule', location }],
    })),
  );
}

export function ruleProblems(workspace: Workspace): Problem[] {
  const problems = workspace.settings.rules.flatMap((rule) => problemsOfRule(workspace, rule));
  const isReported = workspace.problems.some(({ code }) => code === SLOW_PATTERN);
  return isReported ? problems : [...problems, ...slowGlobProblems(workspace)];
}
