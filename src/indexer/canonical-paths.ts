import type { Facts } from '../model/facts';
import type { Files, FolderEntry } from '../model/files';
import { compareText, unique } from '../util/collections';
import { childPath, folderOf, isInside, nameOf, relativePath, resolvePath } from '../util/paths';

/** A root of the workspace, or a link that leads out of one. */
interface Tree {
  readonly path: string;
  readonly real: string;
}

interface Listing {
  readonly entries: readonly FolderEntry[];
  /** The paths whose canonical form was taken from these entries. */
  readonly asked: string[];
  byFoldedName?: ReadonlyMap<string, FolderEntry>;
}

/** As disks that ignore case compare names. macOS also takes `é` and `e` with an accent for one letter. */
export function foldCase(name: string): string {
  return name.normalize().toLowerCase();
}

/** Tried on one of the folder's entries, since a disk of either kind may be mounted on any system. */
export function ignoresCase(facts: Facts, folder: string): boolean {
  const name = facts.list(folder).value?.find((entry) => !entry.isLink && /[a-z]/i.test(entry.name))?.name;
  if (name === undefined) return false;
  const otherName = /[a-z]/.test(name) ? name.replace(/[a-z]/, (letter) => letter.toUpperCase()) : name.toLowerCase();
  return facts.canonicalPath(childPath(folder, otherName)) === facts.canonicalPath(childPath(folder, name));
}

/** A listing is sorted, and may hold thousands of projects. */
function entryNamed(entries: readonly FolderEntry[], name: string): FolderEntry | undefined {
  for (let low = 0, high = entries.length; low < high;) {
    const middle = (low + high) >>> 1;
    const order = compareText(entries[middle]?.name ?? '', name);
    if (!order) return entries[middle];
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/**
 * Gives each file and folder one path, however it is reached: in other case where the disk ignores case, through a
 * link to a folder, or by a second drive letter. The disk decides, never the platform.
 *
 * What lies in a root of the workspace is known by its path from that root, in the disk's spelling. Any other folder
 * keeps the path by which it was met first. A link to a file is a file of its own, as it is for Maven and Ant.
 */
export class CanonicalPaths {
  /** The roots that were given, each once. */
  readonly roots: readonly string[];
  /** True once a listing shows that an earlier answer no longer holds. */
  isOutdated = false;
  private readonly answers = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  private readonly outerFoldersByRealPath = new Map<string, string>();
  private readonly trees: Tree[];
  private readonly usualNames: ReadonlyMap<string, string>;

  /** A file that the disk finds under one of `usualNames` is known by it: `POM.XML` is `pom.xml` for every reader. */
  constructor(
    private readonly files: Files,
    roots: readonly string[] = [],
    usualNames: Iterable<string> = [],
  ) {
    this.usualNames = new Map([...usualNames].map((name) => [foldCase(name), name]));
    const trees = roots.map((path) => ({ path, real: files.realPath(path) }));
    // A root inside another is known by its path from the outer one.
    this.trees = trees.toSorted((a, b) => a.real.length - b.real.length);
    this.roots = unique(trees.map(({ path, real }) => this.folderAt(path, real)));
    for (const root of this.roots) {
      for (let folder = root; !this.answers.has(folder); folder = folderOf(folder))
        this.answers.set(folder, this.folderAt(folder, files.realPath(folder)));
    }
  }

  /** The part of a path that does not exist stays as it is written. */
  of(path: string): string {
    let answer = this.answers.get(path);
    if (answer === undefined) {
      // A loop, since a descriptor may name a path of any depth.
      const unknown = [path];
      for (let inner = path, folder; (folder = folderOf(inner)) !== inner && !this.answers.has(folder); inner = folder)
        unknown.push(folder);
      for (const each of unknown.reverse()) this.answers.set(each, (answer = this.lookUp(each)));
    }
    return answer ?? path;
  }

  /** What `of` has answered for this path, without a look at the disk. */
  known(path: string): string {
    return this.answers.get(path) ?? path;
  }

  /** Listings spare most looks at the disk. */
  noteListing(folder: string, entries: readonly FolderEntry[]): void {
    const earlier = this.listings.get(folder);
    if (earlier?.entries === entries) return;
    this.listings.set(folder, { entries, asked: [] });
    if (earlier?.asked.some((path) => this.lookUp(path) !== this.answers.get(path))) this.isOutdated = true;
  }

  /** For a path whose folder is answered already. */
  private lookUp(path: string): string {
    if (folderOf(path) === path) return this.folderAt(path, this.files.realPath(path));
    const folder = this.known(folderOf(path));
    const name = nameOf(path);
    const plain = folder === folderOf(path) ? path : childPath(folder, name);
    const listing = this.listings.get(folder);
    listing?.asked.push(path);
    const entry = listing && this.listedEntry(listing, plain);
    const spelled = !entry || entry.name === name ? plain : childPath(folder, entry.name);
    if (entry?.kind === 'file') return this.fileAt(spelled);
    if (entry && !entry.isLink && this.isInTree(folder)) return spelled;
    // No listing shows a short name of Windows, such as PROGRA~1.
    return listing && !entry && !name.includes('~') ? plain : this.onDisk(spelled);
  }

  private listedEntry(listing: Listing, path: string): FolderEntry | undefined {
    const exact = entryNamed(listing.entries, nameOf(path));
    if (exact) return exact;
    listing.byFoldedName ??= new Map(listing.entries.map((entry) => [foldCase(entry.name), entry]));
    const alike = listing.byFoldedName.get(foldCase(nameOf(path)));
    return alike && this.files.kindOf(path) ? alike : undefined;
  }

  private onDisk(path: string): string {
    const kind = this.files.kindOf(path);
    if (!kind) return path;
    const real = this.files.realPath(path);
    const isSameName = foldCase(nameOf(real)) === foldCase(nameOf(path));
    const spelled = isSameName ? childPath(folderOf(path), nameOf(real)) : path;
    return kind === 'file' ? this.fileAt(spelled) : this.folderAt(spelled, real);
  }

  private fileAt(path: string): string {
    const usualName = this.usualNames.get(foldCase(nameOf(path)));
    if (usualName === undefined || usualName === nameOf(path)) return path;
    const usual = childPath(folderOf(path), usualName);
    const entries = this.listings.get(folderOf(path))?.entries;
    const isOneFile = entries
      ? !entryNamed(entries, usualName)
      : this.files.realPath(usual) === this.files.realPath(path);
    return isOneFile && this.files.kindOf(usual) === 'file' ? usual : path;
  }

  private folderAt(path: string, real: string): string {
    const outer = this.outerFoldersByRealPath.get(real);
    if (outer !== undefined) return outer;
    const tree = this.trees.find((each) => isInside(each.real, real));
    if (tree) return resolvePath(tree.path, relativePath(tree.real, real));
    if (this.isInTree(path)) this.trees.push({ path, real });
    else this.outerFoldersByRealPath.set(real, path);
    return path;
  }

  private isInTree(path: string): boolean {
    return this.trees.some((tree) => isInside(tree.path, path));
  }
}
