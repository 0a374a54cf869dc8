import { unique } from '../util/collections';
import { childPath, folderOf, isInside } from '../util/paths';
import type { Project, Workspace } from '../model/workspace';
import { LINK_MODE, records, runGit, SUBMODULE_MODE } from './git';
import { checkoutAround, isCheckout, type Revision } from './git-revisions';
import { nodeFiles } from './node-files';

interface Changes {
  readonly paths: string[];
  /** The symbolic links that git keeps. */
  readonly links: string[];
}

/** A submodule at the commit that `commit` records for it. */
async function submoduleAt({ top, commit }: Revision, path: string): Promise<Revision> {
  const recorded = commit && (await runGit(top, ['--literal-pathspecs', 'ls-tree', '-z', commit, '--', path]));
  return { top: childPath(top, path), commit: /^\d+ commit (\w+)/.exec(recorded ?? '')?.[1] };
}

/**
 * Without rename detection, a moved file counts in both places. A submodule is asked itself, whatever git is told to
 * ignore of it; one that is not checked out counts as a whole.
 */
async function collectChanges({ top, commit }: Revision, changes: Changes): Promise<void> {
  const options = ['-z', '--no-renames', '--ignore-submodules=dirty'];
  const [committed, status, index] = await Promise.all([
    runGit(top, commit ? ['diff-tree', '-r', '--name-only', ...options, commit, 'HEAD', '--'] : ['ls-files', '-z']),
    runGit(top, ['status', '--porcelain', ...options, '--untracked-files=all']),
    runGit(top, ['ls-files', '-z', '--stage']).then(records),
  ]);
  const withMode = (mode: string): string[] =>
    unique(index.filter((record) => record.startsWith(mode)).map((record) => record.slice(record.indexOf('\t') + 1)));
  const submodules = withMode(SUBMODULE_MODE).filter((path) => isCheckout(childPath(top, path)));
  for (const path of [...records(committed), ...records(status).map((entry) => entry.slice('XY '.length))]) {
    // An untracked folder is a checkout of its own, and is asked in its turn.
    if (!path.endsWith('/') && !submodules.includes(path)) changes.paths.push(childPath(top, path));
  }
  for (const path of withMode(LINK_MODE)) changes.links.push(childPath(top, path));
  for (const path of submodules) await collectChanges(await submoduleAt({ top, commit }, path), changes);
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
export async function changedFiles({ facts }: Workspace, revisions: readonly Revision[]): Promise<string[]> {
  const changes: Changes = { paths: [], links: [] };
  for (const revision of revisions) await collectChanges(revision, changes);
  return unique([...changes.paths, ...changedThroughLinks(changes)].map((path) => facts.canonicalPath(path)));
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
