import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { compareText } from '../util/collections';
import type { Files, FolderEntry, PathKind } from '../model/files';
import { childPath, normalizedPath } from '../util/paths';
import { causeOf, codeOf } from './system-error';

const ABSENT = new Set<string | undefined>(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

/** Most descriptors fit, and are then read without asking for their size. */
const firstBlock = Buffer.allocUnsafe(64 * 1024);

/** A path of this machine in the core's form. */
export function corePath(path: string): string {
  return process.platform === 'win32' ? normalizedPath(resolve(path)) : resolve(path);
}

function kindOfEntry(entry: { isFile(): boolean; isDirectory(): boolean } | undefined): PathKind | undefined {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
}

function kindOf(path: string): PathKind | undefined {
  try {
    return kindOfEntry(statSync(path, { throwIfNoEntry: false }));
  } catch {
    return undefined;
  }
}

function readOpenFile(file: number, mostBytes: number): Uint8Array {
  // VS Code 1.90 wraps readSync, and then it reads nothing unless every argument is given.
  let filled = readSync(file, firstBlock, 0, firstBlock.length, null);
  const size = filled < firstBlock.length ? filled : Math.max(filled, fstatSync(file).size);
  if (size > mostBytes) throw new Error(`it is larger than the limit of ${mostBytes / 2 ** 20} MB`);
  const content = Buffer.allocUnsafe(size);
  firstBlock.copy(content, 0, 0, filled);
  for (let count = 1; count && filled < size; filled += count)
    count = readSync(file, content, filled, size - filled, null);
  return filled === size ? content : content.subarray(0, filled);
}

function read(path: string, mostBytes = Infinity): Uint8Array | undefined {
  let file: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for a writer.
    file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    return readOpenFile(file, mostBytes);
  } catch (error) {
    if (ABSENT.has(codeOf(error))) return undefined;
    throw new Error(causeOf(error), { cause: error });
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function list(folder: string): FolderEntry[] {
  const entries: FolderEntry[] = [];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? kindOf(childPath(folder, entry.name)) : kindOfEntry(entry);
      if (kind) entries.push({ name: entry.name, kind, isLink });
    }
  } catch (error) {
    if (!ABSENT.has(codeOf(error))) throw new Error(causeOf(error), { cause: error });
  }
  return entries.sort((a, b) => compareText(a.name, b.name));
}

function realPath(path: string): string {
  try {
    return corePath(realpathSync.native(path));
  } catch {
    return path;
  }
}

export const nodeFiles: Files = { kindOf, read, list, realPath };
