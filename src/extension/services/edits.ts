import * as vscode from 'vscode';
import { nodeFiles } from '../../host/node-files';
import { writeEdits, writeFiles } from '../../host/write-files';
import { groupBy } from '../../util/collections';
import { nameOf } from '../../util/paths';
import { UserError, type Problem } from '../../model/problem';
import { disjointEdits, editedText, type TextEdit } from '../../model/source';
import { listed } from '../../util/wording';
import { decode, editedBytes, survivesSaving } from '../../xml/encoding';
import { diagnosticOf } from './diagnostics';
import { inform, showError } from './messages';
import { pathOf, rangeOf, uriOf } from './places';

export const APPLY_EDITS = 'buildmap.applyEdits';

/** VS Code takes an encoding here from version 1.100 on; older ones ignore it. */
const openWithEncoding: (uri: vscode.Uri, options: { encoding: string }) => Thenable<vscode.TextDocument> =
  vscode.workspace.openTextDocument;

/**
 * VS Code reads a file as UTF-8 whatever it declares, and gives all lines one ending. Saving
 * such a document would change bytes outside the edit, so it is first reopened as we decode it.
 */
async function editorHolds(path: string, bytes: Uint8Array, edits: readonly TextEdit[]): Promise<boolean> {
  const isCurrent = (text: string): boolean => edits.every(({ source }) => source.text === text);
  const document = await vscode.workspace.openTextDocument(uriOf(path));
  if (!document.isDirty && !survivesSaving(bytes)) return false;
  if (isCurrent(document.getText())) return true;
  const { text, encoding } = decode(bytes);
  if (document.isDirty || !isCurrent(text))
    throw new UserError(`${nameOf(path)} changed after it was read. Nothing was edited; try again.`);
  const reopened = await openWithEncoding(document.uri, { encoding: encoding.toLowerCase().replace(/[-_]/g, '') });
  return isCurrent(reopened.getText());
}

function offerUndo(before: ReadonlyMap<string, Uint8Array>, edits: readonly TextEdit[]): void {
  const undo = (): void => {
    for (const [path, bytes] of before) {
      const written = editedBytes(
        bytes,
        edits.filter(({ source }) => source.path === path),
      );
      if (Buffer.compare(written, nodeFiles.read(path) ?? new Uint8Array()))
        throw new UserError(`${nameOf(path)} has changed since. Nothing was undone.`);
    }
    writeFiles(before);
  };
  const names = listed([...before.keys()].map(nameOf));
  const message = `Changed ${names} on disk, since the editor would not keep the line ends or the encoding.`;
  Promise.resolve(inform(message, 'Undo'))
    .then((pressed) => pressed && undo())
    .catch(showError);
}

/** Applies edits to any number of files as one step of Undo. An absent file is created. Throws a `UserError`. */
export async function applyEdits(edits: readonly TextEdit[]): Promise<void> {
  const inEditor = new vscode.WorkspaceEdit();
  const onDisk = new Map<string, Uint8Array>();
  for (const [path, inFile] of groupBy(edits, ({ source }) => source.path)) {
    const bytes = nodeFiles.read(path);
    if (!bytes)
      inEditor.createFile(uriOf(path), { contents: Buffer.from(editedText(inFile[0]?.source.text ?? '', inFile)) });
    else if (!(await editorHolds(path, bytes, inFile))) onDisk.set(path, bytes);
    else for (const edit of disjointEdits(inFile)) inEditor.replace(uriOf(path), rangeOf(edit), edit.newText);
  }
  const diskEdits = edits.filter(({ source }) => onDisk.has(source.path));
  writeEdits(diskEdits);
  // VS Code counts an empty edit as refused.
  if (diskEdits.length < edits.length && !(await vscode.workspace.applyEdit(inEditor, { isRefactoring: true }))) {
    writeFiles(onDisk);
    throw new UserError('The editor refused the edit, so nothing was changed. Is a file read-only?');
  }
  if (onDisk.size) offerUndo(onDisk, diskEdits);
}

/** Edits one file and shows it. It is saved too, unless it had changes that the user has not saved. */
export async function editAndShow(
  path: string,
  edits: readonly TextEdit[],
  where?: vscode.TextDocumentShowOptions,
): Promise<void> {
  const wasSaved = !vscode.workspace.textDocuments.some(({ uri, isDirty }) => isDirty && pathOf(uri) === path);
  await applyEdits(edits);
  const { document } = await vscode.window.showTextDocument(uriOf(path), where);
  if (wasSaved && document.isDirty)
    await vscode.commands.executeCommand('workbench.action.files.saveWithoutFormatting');
}

/** A quick fix that applies `edits`. */
export function quickFix(title: string, edits: readonly TextEdit[], fixes?: Problem): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.command = { command: APPLY_EDITS, title, arguments: [edits] };
  action.diagnostics = fixes && [diagnosticOf(fixes)];
  return action;
}
