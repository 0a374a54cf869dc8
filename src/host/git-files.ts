import { foldCase } from '../indexer/canonical-paths';
import { compareText } from '../util/collections';
import type { Files, FolderEntry, PathKind } from '../model/files';
import { LIMITS } from '../model/limits';
import { childPath, folderOf, nameOf, resolvePath } from '../util/paths';
import type { Revision } from './git-revisions';
import { Statuses } from './git-status';
import { CommitTrees, ON_DISK, type TreeEntry } from './git-tree';
import { nodeFiles } from './node-files';

/** Where a path leads when all its links are followed. */
interface Target {
  readonly path: string;
  readonly entry: TreeEntry | undefined;
}

class GitFiles implements Files {
  private readonly targets = new Map<string, Target>();

  constructor(private readonly trees: CommitTrees) {}

  kindOf(path: string): PathKind | undefined {
    const { entry, path: real } = this.targetOf(path);
    if (entry?.kind === 'disk') return nodeFiles.kindOf(real);
    return entry && (entry.kind === 'folder' ? 'folder' : 'file');
  }

  read(path: string, mostBytes = Infinity): Uint8Array | undefined {
    const { entry, path: real } = this.targetOf(path);
    if (entry?.kind === 'disk') return nodeFiles.read(real, mostBytes);
    const content = entry?.kind === 'file' ? entry.blobs.read(nameOf(real), entry.id) : undefined;
    if (content && content.length > mostBytes)
      throw new Error(`it is larger than the limit of ${mostBytes / 2 ** 20} MB`);
    return content;
  }

  list(folder: string): FolderEntry[] {
    const { entry, path: real } = this.targetOf(folder);
    if (entry?.kind !== 'folder') return entry?.kind === 'disk' ? nodeFiles.list(real) : [];
    const listing: FolderEntry[] = [];
    for (const [name, { kind }] of entry.entries) {
      if (kind === 'file' || kind === 'folder') listing.push({ name, kind, isLink: false });
      else {
        const path = childPath(real, name);
        const targetKind = this.kindOf(path);
        if (targetKind) listing.push({ name, kind: targetKind, isLink: this.realPath(path) !== path });
      }
    }
    return listing.sort((a, b) => compareText(a.name, b.name));
  }

  realPath(path: string): string {
    const target = this.targetOf(path);
    return target.entry ? target.path : path;
  }

  private targetOf(path: string, linksFollowed = 0): Target {
    const folder = this.trees.folders.get(path);
    if (folder) return { path, entry: folder };
    let target = this.targets.get(path);
    if (!target) this.targets.set(path, (target = this.follow(path, linksFollowed)));
    return target;
  }

  private spellingIn(entries: ReadonlyMap<string, TreeEntry>, name: string): string {
    if (!this.trees.ignoresCase || entries.has(name)) return name;
    return [...entries.keys()].find((other) => foldCase(other) === foldCase(name)) ?? name;
  }

  private follow(path: string, linksFollowed: number): Target {
    if (folderOf(path) === path) return { path, entry: ON_DISK };
    const { entry: holder, path: folder } = this.targetOf(folderOf(path), linksFollowed);
    const name = holder?.kind === 'folder' ? this.spellingIn(holder.entries, nameOf(path)) : nameOf(path);
    const inner = childPath(folder, name);
    const entry = holder?.kind === 'folder' ? holder.entries.get(name) : holder?.kind === 'disk' ? holder : undefined;
    if (entry?.kind === 'disk') {
      // A link on the disk may lead into a checkout.
      const real = nodeFiles.realPath(inner);
      if (real !== inner && linksFollowed < LIMITS.expansionDepth) return this.targetOf(real, linksFollowed + 1);
      return { path: inner, entry: this.trees.folders.get(inner) ?? entry };
    }
    if (entry?.kind !== 'link') return { path: inner, entry };
    if (linksFollowed >= LIMITS.expansionDepth) return { path: inner, entry: undefined };
    const written = Buffer.from(entry.blobs.read(name, entry.id)).toString();
    return this.targetOf(resolvePath(folder, written), linksFollowed + 1);
  }
}

/**
 * The disk as it would be with these commits checked out, taken from git's objects. What git ignores, and all that
 * lies outside the checkouts, is as it is now.
 */
export async function filesAt(revisions: readonly Revision[], statuses = new Statuses()): Promise<Files> {
  const trees = new CommitTrees(statuses);
  for (const revision of revisions.toSorted((a, b) => a.top.length - b.top.length)) await trees.add(revision);
  return new GitFiles(trees);
}
