import { compareText } from '../../src/util/collections';
import type { Files, FolderEntry } from '../../src/model/files';
import { childPath, resolvePath } from '../../src/util/paths';

export type FileTexts = Record<string, string | Uint8Array>;

export const ROOT = '/workspace';

/** A disk made of strings. Relative paths lie under ROOT; a folder exists while a file is in it. */
export class MemoryFiles implements Files {
  readonly contents = new Map<string, Uint8Array>();
  readonly reads: string[] = [];

  constructor(texts: FileTexts = {}) {
    for (const [path, text] of Object.entries(texts)) this.write(path, text);
  }

  write(path: string, text: string | Uint8Array) {
    this.contents.set(resolvePath(ROOT, path), Buffer.from(text));
  }

  kindOf(path: string) {
    if (this.contents.has(path)) return 'file';
    return this.list(path).length ? 'folder' : undefined;
  }

  read(path: string) {
    this.reads.push(path);
    return this.contents.get(path);
  }

  list(folder: string) {
    const prefix = childPath(folder, '');
    const entries = new Map<string, FolderEntry>();
    for (const path of this.contents.keys()) {
      if (!path.startsWith(prefix)) continue;
      const [name = '', deeper] = path.slice(prefix.length).split('/');
      entries.set(name, { name, kind: deeper === undefined ? 'file' : 'folder', isLink: false });
    }
    return [...entries.values()].sort((a, b) => compareText(a.name, b.name));
  }

  realPath(path: string) {
    return path;
  }
}
