import { appendTo } from '../util/collections';
import { runGitSync } from './git';

/** Once so many file names with one extension were asked for, the others are likely to follow. */
const NAMES_BEFORE_EXTENSION = 8;

const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/**
 * The contents of one repository's files. Starting git takes longer than reading a hundred of them, so the first
 * `pom.xml` that is asked for brings all the others along.
 */
export class Blobs {
  private readonly unreadByName = new Map<string, string[]>();
  private readonly namesByExtension = new Map<string, string[]>();
  private readonly contents = new Map<string, Uint8Array>();

  constructor(private readonly top: string) {}

  add(name: string, id: string): void {
    appendTo(this.unreadByName, name, id);
  }

  read(name: string, id: string): Uint8Array {
    if (!this.contents.has(id)) this.load(this.namesToLoadWith(name));
    const content = this.contents.get(id);
    if (!content) throw new Error(`git lacks its content, the object ${id}`);
    return content;
  }

  private namesToLoadWith(name: string): string[] {
    const extension = extensionOf(name);
    appendTo(this.namesByExtension, extension, name);
    if (this.namesByExtension.get(extension)?.length !== NAMES_BEFORE_EXTENSION) return [name];
    return [...this.unreadByName.keys()].filter((other) => extensionOf(other) === extension);
  }

  private load(names: readonly string[]): void {
    const ids = new Set(names.flatMap((name) => this.unreadByName.get(name) ?? []));
    const output = runGitSync(this.top, ['cat-file', '--batch', '--buffer'], [...ids].map((id) => `${id}\n`).join(''));
    for (const name of names) this.unreadByName.delete(name);
    // Each answer is a line "ID blob SIZE", the content and a line end, or else the line "ID missing".
    for (let at = 0; at < output.length;) {
      const start = output.indexOf('\n', at) + 1;
      const [id = '', , size] = output.toString('latin1', at, start - 1).split(' ');
      at = size === undefined ? start : start + Number(size) + 1;
      if (size !== undefined) this.contents.set(id, output.subarray(start, at - 1));
    }
  }
}
