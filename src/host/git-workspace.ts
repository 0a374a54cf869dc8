import { WorkspaceIndex } from '../indexer/workspace-index';
import type { Workspace } from '../model/workspace';
import { filesAt } from './git-files';
import type { Revision } from './git-revisions';
import type { Statuses } from './git-status';

/**
 * An index of the same folders at other commits, under the same paths and options, with the `buildmap.json` of
 * that time. It checks nothing out, and parses only the files that differ.
 */
export async function indexAt(
  { roots, environment, overrides, facts }: Workspace,
  revisions: readonly Revision[],
  statuses?: Statuses,
): Promise<WorkspaceIndex> {
  return new WorkspaceIndex({
    roots,
    environment,
    overrides,
    files: await filesAt(revisions, statuses),
    similar: facts,
  });
}
