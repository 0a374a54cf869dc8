import { descriptorKeyOf } from '../../indexer/walk';
import type { Files } from '../../model/files';
import { childPath } from '../../util/paths';
import type { Steps } from '../../util/steps';

const MOST_FOLDERS = 1000;

/**
 * False for a large tree with no descriptor near its top, such as a home folder, which is then read
 * only on request. VS Code's `workspaceContains` cannot tell, since it misses what `files.exclude` hides.
 */
export function* isWorthReadingUnasked(files: Files, roots: readonly string[]): Steps<boolean> {
  const folders = [...roots];
  for (const [looked, folder] of folders.entries()) {
    if (looked === MOST_FOLDERS) return false;
    try {
      for (const { name, kind, isLink } of files.list(folder)) {
        if (descriptorKeyOf(name)) return true;
        if (kind === 'folder' && !isLink && !/^(\.|node_modules$)/.test(name)) folders.push(childPath(folder, name));
      }
    } catch {
      // The reading itself reports a folder that cannot be listed.
    }
    yield;
  }
  return true;
}
