import * as vscode from 'vscode';
import { corePath, nodeFiles } from '../../host/node-files';
import type { Files } from '../../model/files';
import { pathOf } from '../services/places';

/** The disk with the editor's unsaved text laid over it. It reports every path that changes in either. */
export function watchedFiles(report: (path: string) => void, subscriptions: vscode.Disposable[]): Files {
  const unsaved = new Map<string, vscode.TextDocument>();

  function noteDocument(document: vscode.TextDocument): void {
    if (document.uri.scheme !== 'file') return;
    const path = pathOf(document.uri);
    const wasUnsaved = unsaved.delete(path);
    if (document.isDirty && !document.isClosed) unsaved.set(path, document);
    if (wasUnsaved || unsaved.has(path)) report(path);
  }

  // A renamed or deleted folder comes as one event, so no pattern of file names would do.
  const watcher = vscode.workspace.createFileSystemWatcher('**');
  // A build causes thousands of events, and each has the disk's own spelling already.
  const noteUri = (uri: vscode.Uri): void => report(corePath(uri.fsPath));
  subscriptions.push(
    watcher,
    watcher.onDidCreate(noteUri),
    watcher.onDidChange(noteUri),
    watcher.onDidDelete(noteUri),
    vscode.workspace.onDidOpenTextDocument(noteDocument),
    vscode.workspace.onDidChangeTextDocument(({ document }) => noteDocument(document)),
    vscode.workspace.onDidCloseTextDocument(noteDocument),
  );
  vscode.workspace.textDocuments.forEach(noteDocument);
  return { ...nodeFiles, unsavedText: (path) => unsaved.get(path)?.getText() };
}
