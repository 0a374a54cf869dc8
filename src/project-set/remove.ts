import { walk } from '../indexer/walk';
import { folderOf, nameOf } from '../util/paths';
import { finish } from '../util/steps';
import type { Workspace } from '../model/workspace';
import { DESCRIPTION_FILE } from '../systems/eclipse/description';
import { probableName } from '../systems/eclipse/project-names';
import type { Block, Entry } from './document';
import type { Matches } from './match';
import { partsOf } from './providers';
import { catalogueOf } from './catalogue';

/** What projects are called that are on disk, but excluded, switched off or unreadable. */
function namesOutOfSight(workspace: Workspace): Set<string> {
  const seen = new Set(workspace.projects.map(({ folder }) => folder));
  const { found } = finish(walk(workspace, () => false));
  const unseen = (fileName: string): string[] => found.get(fileName)?.filter((path) => !seen.has(folderOf(path))) ?? [];
  return new Set([
    ...[DESCRIPTION_FILE, 'pom.xml', 'ivy.xml'].flatMap(unseen).map((path) => nameOf(folderOf(path))),
    ...unseen(DESCRIPTION_FILE).map((path) => probableName(workspace.facts, path)),
  ]);
}

export function entriesOfGoneProjects(workspace: Workspace, matches: Matches): Entry[] {
  const unmatched = [...matches].filter(([, { candidates }]) => !candidates.length);
  if (!unmatched.length) return [];
  const { folderKey } = catalogueOf(workspace);
  const outOfSight = new Set([...namesOutOfSight(workspace)].map(folderKey));
  return unmatched
    .filter(([, { label }]) => !partsOf(label).some((part) => outOfSight.has(folderKey(part))))
    .map(([entry]) => entry);
}

/** A piece that stands for no project. */
function commentsAbove(entry: Entry): Entry[] {
  const comments = entry.above.trimEnd();
  return comments ? [{ ...entry, above: comments, text: '', beside: '' }] : [];
}

/** A block goes with its last entry, unless it has comments. */
export function blocksWithout(blocks: readonly Block[], removed: ReadonlySet<Entry>, keepsComments: boolean): Block[] {
  return blocks.flatMap((block) => {
    const entries = block.entries.flatMap((entry) => {
      if (!removed.has(entry)) return entry;
      return keepsComments ? commentsAbove(entry) : [];
    });
    const hasComments = [block.above, block.frame.head, block.frame.tail, block.beside].join('').includes('<!--');
    return block.entries.length && !entries.length && !hasComments ? [] : { ...block, entries };
  });
}
