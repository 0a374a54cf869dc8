import * as vscode from 'vscode';
import type { Change } from '../../impact/affected';
import { nameOf } from '../../util/paths';
import { nameInWorkspace } from '../../util/root-names';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import { pathOf } from '../services/places';
import { Baseline } from './baseline';
import { chooseRef, UNCOMMITTED } from './ref-choice';

export interface Changes {
  /** Follows "by": "uncommitted changes", "core/pom.xml". */
  readonly title: string;
  /** Asked again after each reading of the workspace. */
  in(workspace: Workspace): Change | Promise<Change>;
}

function given({ roots }: Workspace, uris: readonly vscode.Uri[]): Changes {
  const paths = uris.map(pathOf);
  return {
    title: listed(
      paths.map((path) => nameInWorkspace(roots, path)),
      3,
    ),
    in: () => ({ given: paths }),
  };
}

function fromGit(ref: string): Changes {
  const baseline = new Baseline(ref);
  return {
    title: ref === 'HEAD' ? 'uncommitted changes' : `changes since ${ref}`,
    in: async (workspace) => ({ since: await baseline.changeTo(workspace) }),
  };
}

/** The Explorer passes the clicked file and the whole selection. From anywhere else, the user is asked. */
export async function chooseChanges(workspace: Workspace, clicked: unknown, selection: unknown): Promise<Changes> {
  if (clicked instanceof vscode.Uri)
    return given(workspace, Array.isArray(selection) && selection.length ? selection : [clicked]);
  const active = vscode.window.activeTextEditor?.document.uri;
  const picks: (vscode.QuickPickItem & { changes(): Changes | Promise<Changes> })[] = [
    { ...UNCOMMITTED, changes: () => fromGit('HEAD') },
    {
      label: 'Changes since a branch or tag…',
      iconPath: new vscode.ThemeIcon('git-branch'),
      changes: async () => fromGit(await chooseRef(workspace)),
    },
  ];
  if (active?.scheme === 'file') {
    const description = plain(nameOf(active.path));
    picks.push({
      label: 'This file',
      description,
      iconPath: new vscode.ThemeIcon('file'),
      changes: () => given(workspace, [active]),
    });
  }
  return (
    await answerOf(vscode.window.showQuickPick(picks, { placeHolder: 'Show the projects affected by' }))
  ).changes();
}
