import type { LibraryNode, LibraryTree } from '../model/library-tree';
import { occurrencesIn } from './walk';

function awaitsDownload(tree: LibraryTree, { incomplete, descriptor, files, version }: LibraryNode): boolean {
  if (!incomplete) return false;
  if (tree.rules === 'files') return files.some(({ wanted }) => wanted);
  // Its version lies in a parent or a BOM that is not on disk.
  if (!version) return tree.wanted.length > 0;
  // A descriptor that was found and is faulty stays so after a download.
  return incomplete.searched.length > 0 && !incomplete.searched.includes(descriptor ?? '');
}

/** The libraries that are incomplete only because a file of theirs is not on this machine yet. */
export function notDownloaded(tree: LibraryTree): Set<LibraryNode> {
  return new Set(occurrencesIn(tree).flatMap(({ node }) => (awaitsDownload(tree, node) ? node : [])));
}
