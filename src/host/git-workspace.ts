import { WorkspaceIndex } from '../indexer/workspace-index';
import type { Workspace } from '../model/workspace';
import { filesAt } from './git-files';
import type { Revision } from './git-revisions';

/**
 * An index of the same folders at other commits, under the same paths and options, with the `buildmap.json` of
 * that time. It checks nothing out.
 */
export async function indexAt(
  { roots, environment, overrides }: Workspace,
  revisions: readonly Revision[],
): Promise<WorkspaceIndex> {
  return new WorkspaceIndex({ roots, environment, overrides, files: await filesAt(revisions) });
}
