import * as vscode from 'vscode';
import { corePath, nodeFiles } from '../../host/node-files';
import { offsetAt, positionAt, type Location, type Source } from '../../model/source';
import { CanonicalPaths } from '../../indexer/canonical-paths';
import { DESCRIPTOR_NAMES } from '../../indexer/walk';
import { memoized } from '../../util/collections';

export const OPEN_PLACE = 'buildmap.openPlace';

const pathsByUri = new WeakMap<vscode.Uri, string>();

export function workspaceRoots(): string[] {
  const folders = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  return folders.map(({ uri }) => corePath(uri.fsPath));
}

/** The path by which the workspace knows a file, which may have been opened through a link or in other case. */
export function pathOf(uri: vscode.Uri): string {
  return memoized(pathsByUri, uri, () =>
    new CanonicalPaths(nodeFiles, workspaceRoots(), DESCRIPTOR_NAMES).of(corePath(uri.fsPath)),
  );
}

export function uriOf(path: string): vscode.Uri {
  return vscode.Uri.file(path);
}

/** By line and column, since the editor's offsets differ from ours in a file with mixed line ends. */
export function rangeOf({ source, start, end }: Location): vscode.Range {
  const [from, to] = [positionAt(source, start), positionAt(source, end)];
  return new vscode.Range(from.line - 1, from.column - 1, to.line - 1, to.column - 1);
}

export function editorLocationOf(location: Location): vscode.Location {
  return new vscode.Location(uriOf(location.source.path), rangeOf(location));
}

export function offsetIn(source: Source, { line, character }: vscode.Position): number {
  return offsetAt(source, { line: line + 1, column: character + 1 });
}

/** Whether `location` lies in this document and meets `range`. */
export function touches(location: Location, document: vscode.TextDocument, range: vscode.Range): boolean {
  return location.source.path === pathOf(document.uri) && rangeOf(location).intersection(range) !== undefined;
}

export async function openPlace(location: Location, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  await vscode.window.showTextDocument(uriOf(location.source.path), { selection: rangeOf(location), ...options });
}

/** What a click on a tree item runs to show `location`. The tree keeps the focus. */
export function openingCommand(location: Location): vscode.Command {
  return { command: OPEN_PLACE, title: 'Open', arguments: [location, { preserveFocus: true }] };
}
