import * as fs from 'node:fs';
import { groupBy } from '../util/collections';
import { childPath, folderOf, nameOf } from '../util/paths';
import { UserError } from '../model/problem';
import type { TextEdit } from '../model/source';
import { editedBytes } from '../xml/encoding';
import { nodeFiles } from './node-files';
import { causeOf } from './system-error';

type Content = Uint8Array | string;

interface Staged {
  readonly target: string;
  readonly draft: string;
  readonly before: Uint8Array | undefined;
}

function stage(path: string, content: Content, staged: Staged[]): void {
  // Renaming over a link would replace the link and leave its target as it was.
  const target = nodeFiles.realPath(path);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error('it is not a plain file');
  if (existing && !(existing.mode & 0o222)) throw new Error('it is read-only');
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(folderOf(target), { recursive: true });
  const draft = childPath(folderOf(target), `.${nameOf(target)}.${process.pid}.tmp`);
  staged.push({ target, draft, before: nodeFiles.read(target) });
  fs.writeFileSync(draft, content, { flush: true });
  if (existing) fs.chmodSync(draft, existing.mode);
}

function restore({ target, before }: Staged): void {
  if (before) fs.writeFileSync(target, before);
  else fs.rmSync(target);
}

/** Writes all of the files or none, each by renaming a finished draft. Throws a `UserError`. */
export function writeFiles(contents: ReadonlyMap<string, Content>): void {
  const staged: Staged[] = [];
  const replaced: Staged[] = [];
  let current = '';
  // With a listener, Ctrl+C cannot end the process between two renames.
  const holdInterrupt = (): void => undefined;
  process.on('SIGINT', holdInterrupt);
  try {
    for (const [path, content] of contents) stage((current = path), content, staged);
    for (const file of staged) {
      fs.renameSync(file.draft, (current = file.target));
      replaced.push(file);
    }
  } catch (error) {
    for (const { draft } of staged) fs.rmSync(draft, { force: true });
    replaced.forEach(restore);
    throw new UserError(`Cannot write ${current}: ${causeOf(error)}. Nothing was changed.`);
  } finally {
    process.off('SIGINT', holdInterrupt);
  }
}

export function writeFile(path: string, content: Content): void {
  writeFiles(new Map([[path, content]]));
}

/** Applies edits on disk, all or nothing, in each file's own encoding. An absent file counts as empty. */
export function writeEdits(edits: readonly TextEdit[]): void {
  const byFile = [...groupBy(edits, (edit) => edit.source.path)];
  writeFiles(
    new Map(byFile.map(([path, inFile]) => [path, editedBytes(nodeFiles.read(path) ?? new Uint8Array(), inFile)])),
  );
}
