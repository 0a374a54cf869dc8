import { childPath, folderOf, isInside, nameOf } from '../util/paths';
import { LINK_MODE, records, runGit, SUBMODULE_MODE } from './git';
import { Blobs } from './git-blobs';
import { commitOf, isCheckout, type Revision } from './git-revisions';
import type { Statuses } from './git-status';

interface Blob {
  readonly kind: 'file' | 'link';
  readonly id: string;
  readonly blobs: Blobs;
}

interface Folder {
  readonly kind: 'folder';
  readonly entries: Map<string, TreeEntry>;
}

/** `disk` stands for a file or folder that git does not keep, and that is taken as it is now. */
export type TreeEntry = Blob | Folder | { readonly kind: 'disk' };

export const ON_DISK: TreeEntry = { kind: 'disk' };

/** What is not checked out was not deleted either. */
async function leftOutOfSparseCheckout(top: string): Promise<string[]> {
  const tagged = records(await runGit(top, ['ls-files', '-z', '-t']));
  return tagged.filter((record) => record.startsWith('S ')).map((record) => record.slice('S '.length));
}

/** The folders of some commits, under the real paths of their checkouts. */
export class CommitTrees {
  readonly folders = new Map<string, Folder>();
  /** Those that lie in no other checkout. */
  private readonly tops = new Set<string>();

  /** Git found that the disk of a checkout ignores case. */
  ignoresCase = false;

  constructor(private readonly statuses: Statuses) {}

  /** Add a checkout before those inside it. */
  async add({ top, commit }: Revision): Promise<void> {
    const [tree, { ignored }, config] = await Promise.all([
      commit ? runGit(top, ['ls-tree', '-r', '-z', '--full-tree', commit]) : '',
      this.statuses.of(top),
      runGit(top, ['config', '--type=bool', '--get-regexp', '^core\\.(sparsecheckout|ignorecase)$']),
    ]);
    this.ignoresCase ||= config.includes('ignorecase true');
    const leftOut = new Set(config.includes('sparsecheckout true') ? await leftOutOfSparseCheckout(top) : []);
    this.folderAt(top).entries.set('.git', ON_DISK);
    const blobs = new Blobs(top);
    for (const record of records(tree)) {
      const tab = record.indexOf('\t');
      if (leftOut.has(record.slice(tab + 1))) continue;
      const path = childPath(top, record.slice(tab + 1));
      const id = record.slice(record.lastIndexOf(' ', tab) + 1, tab);
      if (record.startsWith(SUBMODULE_MODE)) await this.addSubmodule(path, id);
      else {
        const name = nameOf(path);
        const kind = record.startsWith(LINK_MODE) ? 'link' : 'file';
        this.folderAt(folderOf(path)).entries.set(name, { kind, id, blobs });
        blobs.add(name, id);
      }
    }
    // An ignored `.project` or `local.properties` is no change. One in a folder that the commit lacks came with that folder.
    for (const path of ignored.map((name) => childPath(top, name))) {
      const entries = this.folders.get(folderOf(path))?.entries;
      if (entries && !entries.has(nameOf(path))) entries.set(nameOf(path), ON_DISK);
    }
  }

  /** One that is not checked out, or whose history lacks the commit, is empty. */
  private async addSubmodule(top: string, commit: string): Promise<void> {
    this.folderAt(top);
    if (isCheckout(top) && (await commitOf(top, commit))) await this.add({ top, commit });
  }

  private folderAt(path: string): Folder {
    let folder = this.folders.get(path);
    if (folder) return folder;
    const isInCheckout = this.folders.has(folderOf(path)) || [...this.tops].some((top) => isInside(top, path));
    if (!isInCheckout) this.tops.add(path);
    this.folders.set(path, (folder = { kind: 'folder', entries: new Map() }));
    if (isInCheckout) this.folderAt(folderOf(path)).entries.set(nameOf(path), folder);
    return folder;
  }
}
