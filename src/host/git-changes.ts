import { unique } from '../util/collections';
import { childPath, folderOf, isInside, relativePath, resolvePath } from '../util/paths';
import { UserError } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { runGit } from './git';
import { nodeFiles } from './node-files';

/** The top folder of the checkout that holds a real path. */
function checkoutAround(path: string): string | undefined {
  for (let folder = path; ; folder = folderOf(folder)) {
    if (nodeFiles.kindOf(childPath(folder, '.git'))) return folder;
    if (folder === folderOf(folder)) return undefined;
  }
}

/** A workspace made from a project set has many. A submodule is left to its superproject, which reports its folder. */
function checkoutsOf(folders: readonly string[]): string[] {
  const tops = unique(folders.flatMap((folder) => checkoutAround(nodeFiles.realPath(folder)) ?? []));
  const isSubmodule = (top: string): boolean =>
    nodeFiles.kindOf(childPath(top, '.git')) === 'file' && tops.some((outer) => outer !== top && isInside(outer, top));
  return tops.filter((top) => !isSubmodule(top));
}

async function mergeBase(top: string, ref: string): Promise<string> {
  const commit = (
    await runGit(top, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])
  ).trim();
  if (!/^[\da-f]+$/.test(commit))
    throw new UserError(`Unknown git ref "${ref}": ${top} has no such branch, tag or commit.`);
  const base = (await runGit(top, ['merge-base', commit, 'HEAD'])).trim();
  if (base) return base;
  throw new UserError(
    `"${ref}" and HEAD have no commit in common in ${top}. If the clone is shallow, fetch more history.`,
  );
}

/** Without rename detection, a moved file counts in both places. */
async function changesIn(top: string, since: string | undefined): Promise<string[]> {
  const base = since === undefined ? undefined : await mergeBase(top, since);
  const committed = base ? await runGit(top, ['diff', '--name-only', '-z', '--no-renames', base, 'HEAD', '--']) : '';
  const status = await runGit(top, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=all']);
  const paths = [...committed.split('\0'), ...status.split('\0').map((entry) => entry.slice('XY '.length))];
  // An untracked folder is a checkout of its own, and is asked in its turn.
  return paths.filter((path) => path && !path.endsWith('/')).map((path) => childPath(top, path));
}

/** The uncommitted files, and with `since` also those changed after the merge base with that ref. */
export async function changedFiles({ roots, projects }: Workspace, since?: string): Promise<string[]> {
  const folders = [...roots, ...projects.map(({ folder }) => folder)];
  const tops = checkoutsOf(folders);
  // Git itself then says whether it is missing, or a repository is.
  if (!tops.length) tops.push((await runGit(roots[0], ['rev-parse', '--show-toplevel'])).trim());
  const lists: string[][] = [];
  for (const top of tops) lists.push(await changesIn(top, since));

  // Git knows files by their real paths, and the workspace may reach them through links.
  const links = folders
    .map((folder) => ({ folder, real: nodeFiles.realPath(folder) }))
    .filter(({ folder, real }) => folder !== real);
  return lists.flat().map((path) => {
    const link = links.find(({ real }) => isInside(real, path));
    return link ? resolvePath(link.folder, relativePath(link.real, path)) : path;
  });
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
