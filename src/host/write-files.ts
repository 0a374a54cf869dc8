import * as fs from 'node:fs';
import { groupBy } from '../util/collections';
import { childPath, folderOf, nameOf } from '../util/paths';
import { UserError } from '../model/problem';
import type { TextEdit } from '../model/source';
import { editedBytes } from '../xml/encoding';
import { nodeFiles } from './node-files';
import { causeOf } from './system-error';
import { copyOwnerAndMode, rename, requireWritable } from './replace-file';

type Content = Uint8Array | string;

interface Staged {
  readonly target: string;
  readonly draft: string;
  /** A rename would give it to another owner, or part it from its other hard links. */
  isWrittenInPlace?: boolean;
  readonly before: Uint8Array | undefined;
}

function stage(path: string, content: Content, staged: Staged[]): void {
  // Renaming over a link would replace the link and leave its target as it was.
  const target = nodeFiles.realPath(path);
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing) requireWritable(target, existing);
  fs.mkdirSync(folderOf(target), { recursive: true });
  const draft = childPath(folderOf(target), `.${nameOf(target)}.${process.pid}.tmp`);
  const file: Staged = { target, draft, before: nodeFiles.read(target) };
  staged.push(file);
  fs.writeFileSync(draft, content, { flush: true });
  if (existing) file.isWrittenInPlace = !copyOwnerAndMode(existing, draft) || existing.nlink > 1;
}

/** The draft has shown that the disk has room, and gives it back first. */
function writeInPlace({ target, draft }: Staged): void {
  const content = fs.readFileSync(draft);
  fs.rmSync(draft);
  fs.writeFileSync(target, content, { flush: true, flag: 'r+' });
  fs.truncateSync(target, content.length);
}

function restore({ target, before }: Staged): void {
  if (before) fs.writeFileSync(target, before);
  else fs.rmSync(target);
}

/** Writes all of the files or none, each from a finished draft, and keeps their owners and modes. Throws a `UserError`. */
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
      current = file.target;
      if (!file.isWrittenInPlace) rename(file.draft, file.target);
      replaced.push(file);
      if (file.isWrittenInPlace) writeInPlace(file);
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
