import * as vscode from 'vscode';
import { folderOf, nameOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import { pathOf } from '../services/places';
import { nameInWorkspace } from '../../util/root-names';

export function projectSetPathOf(uri: unknown): string | undefined {
  return uri instanceof vscode.Uri && uri.scheme === 'file' && uri.path.endsWith('.psf') ? pathOf(uri) : undefined;
}

/** The file that was clicked, else the one being edited, else the workspace's only one; else it asks. */
export async function chooseProjectSet({ projectSets, roots }: Workspace, argument: unknown): Promise<string> {
  const meant = projectSetPathOf(argument) ?? projectSetPathOf(vscode.window.activeTextEditor?.document.uri);
  if (meant) return meant;
  const [first, second] = projectSets;
  if (!first) throw new UserError('This workspace has no .psf file. "Generate Ordered Project Set" makes one.');
  if (!second) return first;
  const picks = projectSets.map((path) => ({
    path,
    label: plain(nameOf(path)),
    description: plain(nameInWorkspace(roots, folderOf(path))),
  }));
  const options = { placeHolder: 'Which project set?', matchOnDescription: true };
  return (await answerOf(vscode.window.showQuickPick(picks, options))).path;
}
