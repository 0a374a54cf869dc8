import { unique } from '../util/collections';
import { childPath, folderOf, isInside } from '../util/paths';
import { UserError } from '../model/problem';
import type { Workspace } from '../model/workspace';
import { runGit } from './git';
import { corePath, nodeFiles } from './node-files';

/** A commit of one checkout. */
export interface Revision {
  /** The real path of the checkout's top folder. */
  readonly top: string;
  /** Undefined before the first commit. */
  readonly commit: string | undefined;
}

const DEEPEN = 'Fetch more history: "git fetch --unshallow", or "fetch-depth: 0" in a GitHub workflow.';

export const isCheckout = (folder: string): boolean => nodeFiles.kindOf(childPath(folder, '.git')) !== undefined;

/** The top folder of the checkout that holds a real path. */
export function checkoutAround(path: string, known = new Map<string, string | undefined>()): string | undefined {
  if (!known.has(path)) {
    const outer = folderOf(path);
    known.set(path, isCheckout(path) ? path : outer === path ? undefined : checkoutAround(outer, known));
  }
  return known.get(path);
}

/**
 * The top folders of the checkouts that hold the projects: a workspace made from a project set has many. A submodule
 * is left to its superproject, which knows its commit; a clone or a worktree inside a checkout stands for itself.
 */
export async function checkoutsOf({ roots, projects }: Workspace): Promise<string[]> {
  const known = new Map<string, string | undefined>();
  const folders = [...roots, ...projects.map(({ folder }) => folder)];
  const tops = unique(folders.flatMap((folder) => checkoutAround(nodeFiles.realPath(folder), known) ?? []));
  // Git itself then says whether it is missing, or a repository is.
  if (!tops.length) return [corePath((await runGit(roots[0], ['rev-parse', '--show-toplevel'])).trim())];
  const own: string[] = [];
  for (const top of tops) {
    const isNested = tops.some((outer) => outer !== top && isInside(outer, top));
    if (!isNested || !(await runGit(top, ['rev-parse', '--show-superproject-working-tree'])).trim()) own.push(top);
  }
  return own;
}

/** The commit that a branch, tag or other ref names, or undefined. */
export async function commitOf(top: string, ref: string): Promise<string | undefined> {
  const commit = await runGit(top, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  return /^[\da-f]+$/.exec(commit.trim())?.[0];
}

async function isShallow(top: string): Promise<boolean> {
  return (await runGit(top, ['rev-parse', '--is-shallow-repository'])).trim() === 'true';
}

async function mergeBase(top: string, ref: string): Promise<string | undefined> {
  const commit = await commitOf(top, ref);
  if (ref === 'HEAD') return commit;
  if (!commit) {
    const hint = (await isShallow(top)) ? ` The clone is shallow. ${DEEPEN}` : '';
    throw new UserError(`Unknown git ref "${ref}": ${top} has no such branch, tag or commit.${hint}`);
  }
  const base = (await runGit(top, ['merge-base', commit, 'HEAD'])).trim();
  if (base) return base;
  const hint = (await isShallow(top)) ? `, because the clone is shallow. ${DEEPEN}` : '.';
  throw new UserError(`"${ref}" and HEAD have no commit in common in ${top}${hint}`);
}

/** For each of the workspace's checkouts, the merge base of `ref` and `HEAD`. */
export async function mergeBases(workspace: Workspace, ref = 'HEAD'): Promise<Revision[]> {
  const revisions: Revision[] = [];
  for (const top of await checkoutsOf(workspace)) revisions.push({ top, commit: await mergeBase(top, ref) });
  return revisions;
}
