import { WorkspaceIndex } from '../indexer/workspace-index';
import type { Workspace } from '../model/workspace';
import { changedFiles } from './git-changes';
import { filesAt } from './git-files';
import { mergeBases, type Revision } from './git-revisions';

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

/** What a branch starts from. */
export interface Base {
  readonly revisions: readonly Revision[];
  readonly index: WorkspaceIndex;
  /** The files that differ from then. */
  readonly paths: readonly string[];
}

/** At the merge base of `ref` and `HEAD`. */
export async function baseOf(workspace: Workspace, ref?: string): Promise<Base> {
  const revisions = await mergeBases(workspace, ref);
  const [index, paths] = await Promise.allSettled([indexAt(workspace, revisions), changedFiles(workspace, revisions)]);
  // A submodule that lacks its commit fails both, and the first says it best.
  if (index.status === 'rejected') throw index.reason;
  if (paths.status === 'rejected') throw paths.reason;
  return { revisions, index: index.value, paths: paths.value };
}
