import * as vscode from 'vscode';
import { changedFiles } from '../../host/git-changes';
import { nameOf } from '../../util/paths';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import { pathOf } from '../services/places';
import { requireTrust } from '../services/trust';

export interface Changes {
  /** Follows "by": "uncommitted changes", "pom.xml". */
  readonly title: string;
  readonly paths: readonly string[];
}

function given(uris: readonly vscode.Uri[]): Changes {
  const paths = uris.map(pathOf);
  return { title: listed(paths.map(nameOf), 3), paths };
}

async function fromGit(workspace: Workspace, since?: string): Promise<Changes> {
  requireTrust('Running git');
  const unsaved = vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && uri.scheme === 'file');
  const paths = [...(await changedFiles(workspace, since)), ...unsaved.map(({ uri }) => pathOf(uri))];
  return { title: since === undefined ? 'uncommitted changes' : `changes since ${since}`, paths };
}

async function sinceRef(workspace: Workspace): Promise<Changes> {
  const prompt = 'A branch, tag or commit. Changes count from its merge base with HEAD.';
  return fromGit(workspace, (await answerOf(vscode.window.showInputBox({ prompt, value: 'origin/main' }))).trim());
}

/** The Explorer passes the clicked file and the whole selection. From anywhere else, the user is asked. */
export async function chooseChanges(workspace: Workspace, clicked: unknown, selection: unknown): Promise<Changes> {
  if (clicked instanceof vscode.Uri) return given(Array.isArray(selection) && selection.length ? selection : [clicked]);
  const active = vscode.window.activeTextEditor?.document.uri;
  const picks: (vscode.QuickPickItem & { changes(): Changes | Promise<Changes> })[] = [
    { label: 'Uncommitted changes', changes: () => fromGit(workspace) },
    { label: 'Changes since a git ref…', changes: () => sinceRef(workspace) },
  ];
  if (active?.scheme === 'file') {
    picks.push({ label: 'This file', description: plain(nameOf(active.path)), changes: () => given([active]) });
  }
  return (
    await answerOf(vscode.window.showQuickPick(picks, { placeHolder: 'Show the projects affected by' }))
  ).changes();
}
