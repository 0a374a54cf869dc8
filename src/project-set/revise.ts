import { reach } from '../graph/reach';
import { withChosenSeverities } from '../indexer/problem-list';
import { relativePath } from '../util/paths';
import { spoilsTheAnswer, UserError, type Problem } from '../model/problem';
import type { TextEdit } from '../model/source';
import { finish, type Steps } from '../util/steps';
import type { Project, Workspace } from '../model/workspace';
import { additionsFor, unlistedProjects, withAdditions } from './add';
import { emptyProjectSet, textWith, type Entry, type ProjectSet } from './document';
import type { Git } from './git-remote';
import { unimportableEntries } from './importable';
import { firstEntries, matchEntries, type Match, type Matches } from './match';
import { entryProblems, outOfOrderProblem, unlistedProblem } from './problems';
import { entriesOfGoneProjects, blocksWithout } from './remove';
import { sortBlocks } from './sort';

export interface Wishes {
  /** Keep only these projects and all that they need. */
  readonly only?: readonly Project[] | undefined;
  /** Add the projects that are not listed. */
  readonly sync?: boolean | undefined;
  /** Without `sync`: the ids of the unlisted projects to add. */
  readonly add?: readonly string[] | undefined;
  /** Drop the entries whose project is gone. */
  readonly prune?: boolean | undefined;
}

interface ListedEntry {
  readonly provider: string;
  readonly reference: string;
  readonly project: Project | undefined;
}

export interface Revision {
  readonly text: string;
  /** Empty when the file is right as it is. */
  readonly edits: readonly TextEdit[];
  readonly entries: readonly ListedEntry[];
  /** The projects of the entries, each once. */
  readonly order: readonly Project[];
  readonly added: readonly Project[];
  /** What the dropped entries were called. */
  readonly removed: readonly string[];
  /** Present when the entries that the file had are not in build order. */
  readonly outOfOrder: Problem | undefined;
  readonly problems: readonly Problem[];
}

type Slice = (project: Project) => boolean;

/** By folder, since Eclipse makes one project of a folder. */
export function sliceOf(projects: readonly Project[]): Slice {
  const folders = new Set([...reach(projects, 'dependencies').keys()].map(({ folder }) => folder));
  return ({ folder }) => folders.has(folder);
}

export function sorted(workspace: Workspace, projectSet: ProjectSet, matches: Matches): Revision {
  const { source } = projectSet.location;
  const { blocks, problems } = sortBlocks(workspace, projectSet, matches);
  const text = textWith(projectSet, blocks);
  const entries = blocks.flatMap((block) => block.entries).filter((entry) => matches.has(entry));
  const oldEntries = entries.filter(({ location }) => location);
  const firstMoved = [...matches.keys()].find((entry, index) => entry !== oldEntries[index])?.location;
  return {
    text,
    edits: text === source.text ? [] : [{ source, start: 0, end: source.text.length, newText: text }],
    entries: entries.map((entry) => ({ ...entry, project: matches.get(entry)?.project })),
    order: [...firstEntries(entries, matches).keys()],
    added: [],
    removed: [],
    outOfOrder: firstMoved && outOfOrderProblem(workspace, matches, firstMoved),
    problems: [
      ...projectSet.unreadEntities,
      ...entryProblems(matches),
      ...unimportableEntries(workspace, matches),
      ...problems,
    ],
  };
}

export function* sortProjectSet(workspace: Workspace, projectSet: ProjectSet): Steps<Revision> {
  return sorted(workspace, projectSet, yield* matchEntries(workspace, projectSet));
}

function entriesToDrop(workspace: Workspace, matches: Matches, prune: boolean, slice: Slice | undefined): Set<Entry> {
  if (!slice) return new Set(prune ? entriesOfGoneProjects(workspace, matches) : []);
  const isInSlice = ({ project, candidates }: Match): boolean => (project ? [project] : candidates).some(slice);
  return new Set([...matches].filter(([, match]) => !isInSlice(match)).map(([entry]) => entry));
}

/** Sorts, after adding and dropping entries. It runs git only for projects that it adds. */
export async function reviseProjectSet(
  workspace: Workspace,
  original: ProjectSet,
  { only, sync = false, add = [], prune = false }: Wishes,
  git: Git,
): Promise<Revision> {
  const matches = finish(matchEntries(workspace, original));
  const slice = only && sliceOf(only);
  const unlisted = unlistedProjects(workspace, matches).filter((project) => slice?.(project) ?? true);
  const newcomers = unlisted.filter(({ id }) => sync || add.includes(id));
  const [unread] = original.unreadEntities;
  if (unread && newcomers.length)
    throw new UserError(
      'Nothing was added, since this entity may list the projects already. Write out its entries.',
      unread.location,
    );
  const additions = await additionsFor(workspace, matches, newcomers, git);
  const { blocks, added } = withAdditions(original, additions.references);
  const dropped = entriesToDrop(workspace, matches, prune, slice);
  if (dropped.size && dropped.size === matches.size && !added.size) {
    throw new UserError('No entry would be left in the project set. Is this the right workspace?');
  }

  const kept = new Map([...matches].filter(([entry]) => !dropped.has(entry)));
  for (const [entry, project] of added)
    kept.set(entry, { label: project.id, project, candidates: [project], isGuess: false });
  // A comment may head a whole group, so pruning keeps it. A slice is a copy, and can do without.
  const revision = sorted(workspace, { ...original, blocks: blocksWithout(blocks, dropped, !slice) }, kept);
  const lacking = slice && !sync ? unlisted.map((project) => unlistedProblem(project, original.location)) : [];
  return {
    ...revision,
    added: [...added.values()],
    removed: [...dropped].map((entry) => matches.get(entry)?.label ?? ''),
    problems: withChosenSeverities(workspace.settings, [...revision.problems, ...additions.problems, ...lacking]),
  };
}

/** A new project set from git's remotes and branches. It has no entries when Eclipse could import no project. */
export function generateProjectSet(workspace: Workspace, only: Wishes['only'], git: Git): Promise<Revision> {
  return reviseProjectSet(workspace, emptyProjectSet(workspace.roots[0]), { only, sync: true }, git);
}

/** An order that was worked out without one of the descriptors may be wrong, so it replaces no file. */
export function refusalToWrite({ problems, roots }: Workspace): string | undefined {
  const path = problems.find(spoilsTheAnswer)?.location.source.path;
  return (
    path &&
    `Nothing was written: ${relativePath(roots[0], path)} cannot be read, so the order may be wrong. ` +
      'Mend that file, or exclude its folder.'
  );
}
