import * as vscode from 'vscode';
import { listRefs } from '../../host/git-refs';
import { checkoutsOf } from '../../host/git-revisions';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import { requireTrust } from '../services/trust';

export const UNCOMMITTED: vscode.QuickPickItem = {
  label: 'Uncommitted changes',
  iconPath: new vscode.ThemeIcon('edit'),
};

const ICONS = { branch: 'git-branch', 'remote branch': 'cloud', tag: 'tag' };
const OTHER = {
  label: 'Another commit…',
  description: 'such as HEAD~3',
  alwaysShow: true,
  iconPath: new vscode.ThemeIcon('git-commit'),
};

/** Lets the user pick one of git's branches and tags, or `HEAD` from `first`. */
export async function chooseRef(workspace: Workspace, first: readonly vscode.QuickPickItem[] = []): Promise<string> {
  requireTrust('Running git');
  const [top = workspace.roots[0]] = await checkoutsOf(workspace);
  const refs = (await listRefs(top)).map(({ name, kind, subject }) => ({
    label: plain(name),
    description: plain(subject),
    iconPath: new vscode.ThemeIcon(ICONS[kind]),
    ref: name,
  }));
  const picks: (vscode.QuickPickItem & { ref?: string })[] = [
    ...first.map((pick) => ({ ...pick, ref: 'HEAD' })),
    ...refs,
    OTHER,
  ];
  const placeHolder = 'Compare with which branch or tag? Changes count from where yours left it';
  const { ref } = await answerOf(vscode.window.showQuickPick(picks, { placeHolder }));
  const prompt = 'A branch, tag or commit. Changes count from its merge base with HEAD.';
  return ref ?? (await answerOf(vscode.window.showInputBox({ prompt }))).trim();
}
