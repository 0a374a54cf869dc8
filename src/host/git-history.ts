import type { EarlierWorkspace } from '../cycle-fix/history';
import { UserError } from '../model/problem';
import type { Steps } from '../util/steps';
import { descriptorsOf, type Workspace } from '../model/workspace';
import { changedFiles } from './git-changes';
import { checkoutAround, checkoutsOf, commitOf, type Revision } from './git-revisions';
import { Statuses } from './git-status';
import { indexAt } from './git-workspace';
import { runGit } from './git';
import { nodeFiles } from './node-files';

/** Where a branch is usually merged, in the order tried. */
const TRUNKS = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master', '@{upstream}'];

/** Where the current branch left the trunk; on the trunk itself, the last commit that was pushed. */
async function branchPointOf(head: Revision): Promise<Revision> {
  const { top } = head;
  for (const ref of head.commit ? TRUNKS : []) {
    const trunk = await commitOf(top, ref).catch(() => undefined);
    if (trunk) return { top, commit: (await runGit(top, ['merge-base', trunk, 'HEAD'])).trim() || head.commit };
  }
  return head;
}

/** The files in which a change can have closed a cycle. */
function filesOfCycles({ cycles }: Workspace): Set<string> {
  return new Set(
    cycles
      .flat()
      .flatMap((member) => [
        ...descriptorsOf(member),
        ...member.needs.flatMap(({ declarations }) => declarations.map(({ location }) => location.source.path)),
      ]),
  );
}

/**
 * The workspace at the last commit and at the merge base, where a descriptor of a cycle has changed since. Each is
 * read only when asked for. Whatever keeps git from answering leaves the history empty: advice is given without it.
 */
export async function* gitHistory(
  workspace: Workspace,
  read: (steps: Steps<Workspace>) => Workspace | Promise<Workspace>,
  unsavedFiles: readonly string[] = [],
): AsyncGenerator<EarlierWorkspace> {
  const known = new Map<string, string | undefined>();
  if (!workspace.cycles.flat().some(({ folder }) => checkoutAround(nodeFiles.realPath(folder), known))) return;
  const relevant = filesOfCycles(workspace);
  const statuses = new Statuses();

  async function* stateAt(name: string, revisions: readonly Revision[]): AsyncGenerator<EarlierWorkspace> {
    const changed = [...(await changedFiles(workspace, revisions, statuses)).paths, ...unsavedFiles];
    if (!changed.some((path) => relevant.has(path))) return;
    yield {
      name,
      workspace: await read((await indexAt(workspace, revisions, statuses)).read()),
      changedFiles: changed,
    };
  }

  try {
    const heads: Revision[] = [];
    for (const top of await checkoutsOf(workspace)) heads.push({ top, commit: await commitOf(top, 'HEAD') });
    yield* stateAt('the last commit', heads);
    const bases: Revision[] = [];
    for (const head of heads) bases.push(await branchPointOf(head));
    if (bases.some(({ commit }, position) => commit !== heads[position]?.commit))
      yield* stateAt('the merge base', bases);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}
