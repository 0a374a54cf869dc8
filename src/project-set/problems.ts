import type { Problem, Severity } from '../model/problem';
import type { Location } from '../model/source';
import { listed } from '../util/wording';
import type { Project, Workspace } from '../model/workspace';
import { firstEntries, type Match, type Matches } from './match';
import { stagesOf, sweep } from './stages';

export const OUT_OF_ORDER = 'project-set-order';
export const UNKNOWN_ENTRY = 'unknown-entry';

function findingOf(
  { label, project, candidates, isGuess }: Match,
  isRepeated: boolean,
): [Severity, string, string] | [] {
  if (candidates.length > 1) {
    const outcome = project ? `It is taken for ${project.id}, which no other entry stands for` : 'It is not sorted';
    return [
      'warning',
      'ambiguous-entry',
      `${label} is ambiguous: it fits ${listed(candidates.map(({ id }) => id))}. ${outcome}`,
    ];
  }
  if (!project) return ['warning', UNKNOWN_ENTRY, `No project in the workspace fits ${label || 'this empty entry'}`];
  if (isRepeated) return ['info', 'repeated-entry', `${project.id} is listed more than once`];
  if (isGuess)
    return [
      'warning',
      'outdated-entry',
      `No project in the workspace fits ${label} exactly; it is taken for ${project.id}`,
    ];
  return [];
}

export function entryProblems(matches: Matches): Problem[] {
  const first = firstEntries(matches.keys(), matches);
  return [...matches].flatMap(([entry, match]) => {
    const [severity, code, message] = findingOf(match, !!match.project && first.get(match.project) !== entry);
    return severity && code && message && entry.location ? { severity, code, message, location: entry.location } : [];
  });
}

export function unlistedProblem({ id }: Project, location: Location): Problem {
  const message = `${id} is needed, but the project set has no entry for it; --sync adds one`;
  return { severity: 'warning', code: 'unlisted-project', message, location };
}

interface Listed {
  readonly rank: number;
  readonly project: Project;
  readonly location: Location;
}

/** One problem for a file that sorting would change, at the first entry that stands before something it needs. */
export function outOfOrderProblem(workspace: Workspace, matches: Matches, firstMoved: Location): Problem {
  const places = new Map<Project, Listed>();
  for (const [project, { location }] of firstEntries(matches.keys(), matches)) {
    if (location) places.set(project, { rank: places.size, project, location });
  }
  const early: [Listed, Listed][] = [];
  sweep<Listed>(stagesOf(workspace), (project, latestNeed) => {
    const place = places.get(project);
    if (place && latestNeed && latestNeed.rank > place.rank) early.push([place, latestNeed]);
    return place;
  });
  const [entry, need] = early.sort(([a], [b]) => a.rank - b.rank)[0] ?? [];
  const cause =
    entry && need
      ? `${entry.project.id} is listed before ${need.project.id}, which it needs`
      : "a cycle's members are listed apart";
  return {
    severity: 'warning',
    code: OUT_OF_ORDER,
    message: `This project set is not in build order: ${cause}`,
    location: entry?.location ?? firstMoved,
    related: need ? [{ message: `The entry of ${need.project.id}`, location: need.location }] : [],
  };
}
