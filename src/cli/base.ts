import type { Revision } from '../host/git-revisions';
import { baseOf } from '../host/git-workspace';
import { unreadableIn } from '../impact/comparison';
import { finish } from '../util/steps';
import { counted } from '../util/wording';
import type { Workspace } from '../model/workspace';
import { EXIT_NOT_FIT, printNotes, printProblemsInPassing } from './output';

interface ReadBase {
  readonly workspace: Workspace;
  readonly revisions: readonly Revision[];
  readonly paths: readonly string[];
}

/** The workspace at the merge base of `ref` and `HEAD`. What could not be read there is said at once. */
export async function readBase(current: Workspace, ref = 'HEAD'): Promise<ReadBase> {
  const { index, revisions, paths } = await baseOf(current, ref);
  const workspace = paths.length ? finish(index.read()) : current;
  const unreadable = unreadableIn(workspace);
  if (unreadable.length) {
    const files = counted(unreadable.length, 'file');
    printNotes([`At the merge base with ${ref}, ${files} cannot be read, so what is declared there counts as new:`]);
    printProblemsInPassing(current.roots[0], unreadable);
  }
  return { workspace, revisions, paths };
}

/** An empty answer lets a build pass unbuilt, so it must stand on all descriptors. */
export function distrustEmptyAnswer(current: Workspace, base: Workspace | undefined): void {
  if (![current, base].some((workspace) => workspace && unreadableIn(workspace).length)) return;
  printNotes([
    'The answer is empty, but a file that cannot be read may hide something. Mend it, or exclude its folder.',
  ]);
  process.exitCode = EXIT_NOT_FIT;
}
