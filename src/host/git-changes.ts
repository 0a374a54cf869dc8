import { unique } from '../util/collections';
import { childPath, folderOf, isInside } from '../util/paths';
import type { Project, Workspace } from '../model/workspace';
import { LINK_MODE, records, runGit, SUBMODULE_MODE } from './git';
import { checkoutAround, commitOf, isCheckout, type Revision } from './git-revisions';
import { COMPARING_OPTIONS, type Statuses } from './git-status';
import { nodeFiles } from './node-files';

export interface ChangedFiles {
  readonly paths: string[];
  /** The submodules whose history lacks their earlier commit. All their files count as changed. */
  readonly shallowSubmodules: string[];
}

interface Changes extends ChangedFiles {
  /** The symbolic links that git keeps. */
  readonly links: string[];
}

/** The commit that a revision records for a submodule. */
async function recordedCommit({ top, commit }: Revision, path: string): Promise<string | undefined> {
  const entry = commit && (await runGit(top, ['--literal-pathspecs', 'ls-tree', '-z', commit, '--', path]));
  return /^\d+ commit (\w+)/.exec(entry ?? '')?.[1];
}

/** A submodule is asked itself; one that is not checked out counts as a whole. */
async function collectChanges({ top, commit }: Revision, statuses: Statuses, changes: Changes): Promise<void> {
  const listing = commit
    ? ['diff-tree', '-r', '--name-only', ...COMPARING_OPTIONS, commit, 'HEAD', '--']
    : ['ls-files', '-z'];
  const [committed, { changed }, index] = await Promise.all([
    runGit(top, listing).then(records),
    statuses.of(top),
    runGit(top, ['ls-files', '-z', '--stage']).then(records),
  ]);
  const withMode = (mode: string): string[] =>
    unique(index.filter((record) => record.startsWith(mode)).map((record) => record.slice(record.indexOf('\t') + 1)));
  const submodules = withMode(SUBMODULE_MODE).filter((path) => isCheckout(childPath(top, path)));
  for (const path of [...committed, ...changed])
    if (!submodules.includes(path)) changes.paths.push(childPath(top, path));
  for (const path of withMode(LINK_MODE)) changes.links.push(childPath(top, path));
  for (const path of submodules) {
    const inner = childPath(top, path);
    const recorded = await recordedCommit({ top, commit }, path);
    const known = recorded && (await commitOf(inner, recorded));
    if (recorded && !known) changes.shallowSubmodules.push(inner);
    await collectChanges({ top: inner, commit: known }, statuses, changes);
  }
}

/** A link changes with its target. One to a folder has no path of its own in a workspace, so the folder around it counts. */
function changedThroughLinks({ paths, links }: Changes): string[] {
  return links.flatMap((link) => {
    const target = nodeFiles.realPath(link);
    if (!paths.some((path) => path === link || isInside(target, path))) return [];
    if (nodeFiles.kindOf(target) !== 'folder') return link;
    return isInside(folderOf(link), target) ? [] : folderOf(link);
  });
}

/** The files that differ from these commits, committed or not, by the paths that the workspace knows. */
export async function changedFiles(
  { facts }: Workspace,
  revisions: readonly Revision[],
  statuses: Statuses,
): Promise<ChangedFiles> {
  const changes: Changes = { paths: [], links: [], shallowSubmodules: [] };
  for (const revision of revisions) await collectChanges(revision, statuses, changes);
  const paths = [...changes.paths, ...changedThroughLinks(changes)].map((path) => facts.canonicalPath(path));
  return { paths: unique(paths), shallowSubmodules: changes.shallowSubmodules };
}

/** The branch that each project's checkout is on. Projects outside git, or on no branch, are absent. */
export async function currentBranches(projects: readonly Project[]): Promise<Map<Project, string>> {
  const branchByTop = new Map<string, string>();
  const branches = new Map<Project, string>();
  for (const project of projects) {
    const top = checkoutAround(nodeFiles.realPath(project.folder));
    if (!top) continue;
    const branch = branchByTop.get(top) ?? (await runGit(top, ['branch', '--show-current'])).trim();
    branchByTop.set(top, branch);
    if (branch) branches.set(project, branch);
  }
  return branches;
}
