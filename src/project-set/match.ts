import type { Steps } from '../util/steps';
import type { Project, Workspace } from '../model/workspace';
import { catalogueOf } from './catalogue';
import { cluesFor } from './clues';
import type { Entry, ProjectSet } from './document';

export interface Match {
  readonly label: string;
  /** Undefined when no project fits, or several do. */
  readonly project: Project | undefined;
  /** All that fit. Of several, the project is the one that no other entry stands for. */
  readonly candidates: readonly Project[];
  readonly isGuess: boolean;
}

export type Matches = ReadonlyMap<Entry, Match>;

/** Goes clue by clue through all entries, so that a weak clue never takes the project of a sure one. */
export function* matchEntries(workspace: Workspace, projectSet: ProjectSet): Steps<Matches> {
  const catalogue = catalogueOf(workspace);
  yield;
  const allClues = cluesFor(catalogue, projectSet);
  const matches = new Map<Entry, Match>();
  for (const [entry, { label }] of allClues) {
    matches.set(entry, { label, project: undefined, candidates: [], isGuess: false });
  }
  const taken = new Set<Project>();
  const free = (projects: readonly Project[]): Project[] => projects.filter((project) => !taken.has(project));
  const only = (projects: readonly Project[]): Project | undefined => (projects.length === 1 ? projects[0] : undefined);

  const open = new Map(allClues);
  for (let round = 0; open.size; round++) {
    const found: Project[] = [];
    for (const [entry, { label, clues }] of open) {
      yield;
      const clue = clues[round];
      const candidates = free(clue?.find() ?? []);
      if (clue && !candidates.length) continue;
      const project = only(candidates);
      matches.set(entry, { label, project, candidates, isGuess: clue?.isGuess ?? false });
      open.delete(entry);
      if (project) found.push(project);
    }
    for (const project of found) taken.add(project);
  }
  for (const [entry, match] of matches) {
    if (match.candidates.length > 1) matches.set(entry, { ...match, project: only(free(match.candidates)) });
  }
  return matches;
}

/** Each project's first entry. */
export function firstEntries(entries: Iterable<Entry>, matches: Matches): Map<Project, Entry> {
  const first = new Map<Project, Entry>();
  for (const entry of entries) {
    const project = matches.get(entry)?.project;
    if (project && !first.has(project)) first.set(project, entry);
  }
  return first;
}
