// Files are changed by renaming a finished draft over them. A rename knows nothing of the old file's protection.
import * as fs from 'node:fs';
import { codeOf } from './system-error';

/** On Windows, a virus scanner or indexer holds a new file open for a moment, and no open file can be replaced. */
const WAITS_FOR_OTHER_PROGRAMS = process.platform === 'win32' ? [10, 40, 150, 400, 900] : [];

/** By the file's mode, which version control and the Windows attribute set, and which root could override. */
export function isReadOnly(file: fs.Stats): boolean {
  return !(file.mode & 0o222);
}

export function requireWritable(path: string, file: fs.Stats): void {
  if (!file.isFile()) throw new Error('it is not a plain file');
  if (isReadOnly(file)) throw new Error('it is read-only');
  fs.accessSync(path, fs.constants.W_OK);
}

/** False where the draft cannot be given the owner or group, as only root may give a file away. */
export function copyOwnerAndMode(file: fs.Stats, draft: string): boolean {
  const { uid, gid } = fs.statSync(draft);
  try {
    if (uid !== file.uid || gid !== file.gid) fs.chownSync(draft, file.uid, file.gid);
    return true;
  } catch {
    return false;
  } finally {
    fs.chmodSync(draft, file.mode);
  }
}

export function rename(draft: string, target: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      return fs.renameSync(draft, target);
    } catch (error) {
      if (!WAITS_FOR_OTHER_PROGRAMS.length || !/^(EPERM|EACCES|EBUSY)$/.test(codeOf(error) ?? '')) throw error;
      const wait = WAITS_FOR_OTHER_PROGRAMS[attempt];
      if (!wait) throw new Error('another program has it open, or its folder is protected', { cause: error });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}
