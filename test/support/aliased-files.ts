import { childPath, folderOf, nameOf, resolvePath } from '../../src/util/paths';
import { MemoryFiles, ROOT, type FileTexts } from './memory-files';

/** A disk on which a file has many paths: it ignores case, as on Windows and macOS, and may have links to folders. */
export class AliasedFiles extends MemoryFiles {
  private readonly links: Map<string, string>;

  constructor(texts: FileTexts, links: Record<string, string> = {}) {
    super(texts);
    this.links = new Map(Object.entries(links).map(([from, to]) => [resolvePath(ROOT, from), resolvePath(ROOT, to)]));
  }

  override kindOf(path: string) {
    return super.kindOf(this.realPath(path));
  }

  override read(path: string) {
    return super.read(this.realPath(path));
  }

  override list(folder: string) {
    const real = this.realPath(folder);
    return this.entriesOf(real).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  override realPath(path: string): string {
    if (folderOf(path) === path) return path;
    const folder = this.realPath(folderOf(path));
    const entry = this.entriesOf(folder).find(({ name }) => name.toLowerCase() === nameOf(path).toLowerCase());
    const inFolder = childPath(folder, entry?.name ?? nameOf(path));
    return entry?.isLink ? this.realPath(this.links.get(inFolder)!) : inFolder;
  }

  private entriesOf(folder: string) {
    const links = [...this.links.keys()].filter((link) => folderOf(link) === folder);
    return super.list(folder).concat(links.map((link) => ({ name: nameOf(link), kind: 'folder', isLink: true })));
  }
}
