import { buildOrder } from '../graph/order';
import { groupBy } from '../util/collections';
import type { Problem } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { arrangeBlocks, type ArrangedBlock } from './arrange-blocks';
import { newBlock, type Block, type Entry, type ProjectSet } from './document';
import { firstEntries, type Matches } from './match';

/**
 * Entries stay as listed, but what one needs moves up before it. An entry moves nothing when it has no project,
 * or is not its project's `first`.
 */
function sortEntries(
  workspace: Workspace,
  entries: readonly Entry[],
  matches: Matches,
  first: ReadonlyMap<Project, Entry>,
): Entry[] {
  const projectOf = (entry: Entry): Project | undefined => matches.get(entry)?.project;
  const listed = new Map(
    [...firstEntries(entries, matches)].filter(([project, entry]) => first.get(project) === entry),
  );
  if (listed.size < 2) return [...entries];
  const entriesOf = groupBy(entries, projectOf);
  const waiting = buildOrder(workspace.projects, [...listed.keys()]).reverse();
  const sorted = new Set<Entry>();
  for (const entry of entries) {
    const project = projectOf(entry);
    if (project && !sorted.has(entry) && listed.get(project) === entry) {
      for (let needed; (needed = waiting.pop()) && needed !== project;) {
        for (const movedUp of entriesOf.get(needed) ?? []) sorted.add(movedUp);
      }
    }
    sorted.add(entry);
  }
  return [...sorted];
}

function splitProblem(projectSet: ProjectSet, { block, entries }: ArrangedBlock): Problem {
  return {
    severity: 'warning',
    code: 'split-provider',
    message:
      `Projects of several providers need each other, so the block of ${block.provider} is split. ` +
      'Eclipse 3.3 and later import every block; older importers keep only the last of each provider',
    location: entries[0]?.location ?? projectSet.location,
  };
}

export function sortBlocks(
  workspace: Workspace,
  projectSet: ProjectSet,
  matches: Matches,
): { blocks: Block[]; problems: Problem[] } {
  const arranged = arrangeBlocks(workspace, projectSet.blocks, matches);
  const first = firstEntries(
    arranged.flatMap(({ entries }) => entries),
    matches,
  );
  return {
    blocks: arranged.map((part) => ({
      ...(part.isSplitOff ? newBlock(projectSet, part.block.provider) : part.block),
      entries: sortEntries(workspace, part.entries, matches, first),
    })),
    problems: arranged.filter((part) => part.isSplitOff).map((part) => splitProblem(projectSet, part)),
  };
}
