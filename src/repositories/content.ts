import { posix } from 'node:path';
import { childPath } from '../util/paths';
import { UserError } from '../model/problem';
import type { Content, Disk } from './machine';

export function contentOf(data: Uint8Array | string): Content {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  return { size: bytes.length, read: () => [bytes] };
}

/** The file appears whole or not at all. */
export async function save(disk: Disk, target: string, content: Content, modified?: number): Promise<void> {
  const draft = disk.draft(target);
  try {
    for await (const chunk of content.read()) draft.append(chunk);
    draft.commit(modified);
  } finally {
    draft.discard();
  }
}

/** Paths are made of coordinates and patterns from anyone's files, so each one passes here before it is used. */
export function confined(path: string): string {
  if (/^\/|(^|\/)\.\.[. ]*(\/|$)|[\\:\p{Cc}]|(^|\/)\.?$/u.test(path)) {
    throw new UserError(`The path "${path}" is refused: it could lead outside its folder.`);
  }
  return /\/\/|(^|\/)\.\//.test(path) ? posix.normalize(path) : path;
}

export function pathInside(folder: string, path: string): string {
  return childPath(folder, confined(path));
}
