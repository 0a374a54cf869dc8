import { createHash, randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { childPath, folderOf, isAbsolute } from '../util/paths';
import { UserError } from '../model/problem';
import type { Disk, Draft, StoredFile } from '../repositories/machine';
import { causeOf, codeOf } from './system-error';
import { copyOwnerAndMode, isReadOnly, rename } from './replace-file';

const READ_BYTES = 256 * 1024;
const LOCK_POLL = 50;

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${causeOf(error)}.`);
  }
}

async function* chunksOf(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* fs.createReadStream(path, { highWaterMark: READ_BYTES });
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

function fileAt(path: string): StoredFile | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? { size: stats.size, modified: stats.mtimeMs, read: () => chunksOf(path) } : undefined;
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR' || codeOf(error) === 'ENAMETOOLONG') return undefined;
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}.`);
  }
}

function digestOf(path: string): string {
  const hash = createHash('sha256');
  const block = Buffer.allocUnsafe(READ_BYTES);
  const file = fs.openSync(path, 'r');
  try {
    for (let count; (count = fs.readSync(file, block));) hash.update(block.subarray(0, count));
  } finally {
    fs.closeSync(file);
  }
  return hash.digest('hex');
}

/** A read-only file, such as a jar under version control, stays. That is a failure only if it should have changed. */
function replace(target: string, draft: string): void {
  const existing = fs.lstatSync(target, { throwIfNoEntry: false });
  if (existing?.isFile() && isReadOnly(existing)) {
    if (digestOf(target) !== digestOf(draft)) throw new Error('it is read-only');
    return fs.rmSync(draft);
  }
  // In a repository that several users share, a file that cannot keep its owner is replaced all the same.
  if (existing?.isFile()) copyOwnerAndMode(existing, draft);
  rename(draft, target);
}

class FileDraft implements Draft {
  size = 0;
  private readonly path: string;
  private file: number | undefined;
  private isCommitted = false;

  constructor(private readonly target: string) {
    this.path = childPath(folderOf(target), `.buildmap-${randomUUID()}.part`);
    fs.mkdirSync(folderOf(target), { recursive: true });
    this.file = fs.openSync(this.path, 'wx');
  }

  read(): AsyncIterable<Uint8Array> {
    return chunksOf(this.path);
  }

  append(bytes: Uint8Array): void {
    writing(this.target, () => {
      for (let done = 0; done < bytes.length;) done += fs.writeSync(this.file ?? -1, bytes, done);
    });
    this.size += bytes.length;
  }

  commit(modified?: number): void {
    writing(this.target, () => {
      if (modified !== undefined) fs.futimesSync(this.file ?? -1, Date.now() / 1000, modified / 1000);
      this.close();
      replace(this.target, this.path);
    });
    this.isCommitted = true;
  }

  discard(): void {
    if (this.isCommitted) return;
    writing(this.target, () => {
      this.close();
      fs.rmSync(this.path, { force: true });
    });
  }

  private close(): void {
    const { file } = this;
    this.file = undefined;
    if (file !== undefined) fs.closeSync(file);
  }
}

/** A path is locked where it lies, so that machines which share the disk take turns; an address, for this machine. */
function lockPathOf(name: string): string {
  return isAbsolute(name) ? name : join(tmpdir(), `buildmap-${createHash('sha1').update(name).digest('hex')}`);
}

/** The holder keeps its lock fresh, so that of a killed process goes stale and is taken over. */
async function exclusively<T>(name: string, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  const { lock } = await import('proper-lockfile');
  const path = lockPathOf(name);
  writing(path, () => fs.mkdirSync(folderOf(path), { recursive: true }));
  for (;;) {
    signal.throwIfAborted();
    const release = await lock(path, { realpath: false, onCompromised: () => undefined }).catch((error: unknown) => {
      if (codeOf(error) !== 'ELOCKED') throw new UserError(`Cannot lock ${path}: ${causeOf(error)}.`);
    });
    if (release) return work().finally(() => release().catch(() => undefined));
    await sleep(LOCK_POLL);
  }
}

export const nodeDisk: Disk = {
  fileAt,
  draft: (target) => writing(target, () => new FileDraft(target)),
  remove: (path) => writing(path, () => fs.rmSync(path, { force: true })),
  exclusively,
};
