import { memoized } from '../util/collections';
import { records, runGit } from './git';
import { checkoutAround } from './git-revisions';
import { nodeFiles } from './node-files';

/** Paths from the top of the checkout. */
interface Status {
  /** Staged, modified, deleted or untracked. A moved file counts in both places. */
  readonly changed: readonly string[];
  /** Files, and folders that are ignored as a whole. */
  readonly ignored: readonly string[];
}

/** Of a submodule it gives only whether its commit is another, whatever git is told to ignore of it. */
export const COMPARING_OPTIONS = ['-z', '--no-renames', '--ignore-submodules=dirty'];

async function statusOf(top: string): Promise<Status> {
  const args = ['status', '--porcelain', ...COMPARING_OPTIONS, '--untracked-files=all', '--ignored=matching'];
  const entries = records(await runGit(top, args));
  const pathOf = (entry: string): string => entry.slice('XY '.length).replace(/\/$/, '');
  return {
    // An untracked folder is a checkout of its own, and is asked in its turn.
    changed: entries.filter((entry) => !entry.startsWith('!!') && !entry.endsWith('/')).map(pathOf),
    ignored: entries.filter((entry) => entry.startsWith('!!')).map(pathOf),
  };
}

/** Git looks at every file for a status, so each checkout is asked once. */
export class Statuses {
  private readonly byTop = new Map<string, Promise<Status>>();

  of(top: string): Promise<Status> {
    return memoized(this.byTop, top, () => statusOf(top));
  }

  /** Lets git work while the caller reads the folder. A failure comes up when the status is asked for. */
  prepare(folder: string): void {
    const top = checkoutAround(nodeFiles.realPath(folder));
    if (top) this.of(top).catch(() => undefined);
  }
}
