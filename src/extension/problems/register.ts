import * as vscode from 'vscode';
import { folderToExclude } from '../../checks/problem-folder';
import { folderEdit, severityEdit } from '../../checks/settings-edits';
import { TEST_DATA } from '../../indexer/test-data';
import { unique } from '../../util/collections';
import { nameInWorkspace } from '../../util/root-names';
import type { ChosenSeverity } from '../../model/settings';
import type { TextEdit } from '../../model/source';
import type { Workspace } from '../../model/workspace';
import { DIAGNOSTIC_SOURCE } from '../services/diagnostics';
import { editAndShow } from '../services/edits';
import { answerOf } from '../services/messages';
import { pathOf } from '../services/places';
import type { Services } from '../services/services';

const SET_SEVERITY = 'buildmap.setSeverity';
const LIST_FOLDER = 'buildmap.listFolder';

/** Both are about the settings or the view itself. */
const FIXED_CODES = ['bad-setting', 'too-many-problems'];

const SEVERITY_PICKS = [
  { label: 'error', description: 'Fails "buildmap check"' },
  { label: 'warning', description: 'Is printed beside every answer' },
  { label: 'info', description: 'Is listed only here and by "buildmap check"' },
  { label: 'off', description: 'Is not shown' },
] as const;

/** They name no diagnostic, so that VS Code lists them after the fixes that mend the cause. */
function fixesFor(workspace: Workspace, path: string, code: string): vscode.CodeAction[] {
  const fix = (title: string, command: string, ...args: string[]): vscode.CodeAction =>
    Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
      command: { command, title, arguments: args },
    });
  const folder = folderToExclude(workspace, code, path);
  const [verb, setting] = code === TEST_DATA ? ['Include', 'include'] : ['Exclude', 'exclude'];
  return [
    ...(folder
      ? [fix(`${verb} this folder (${nameInWorkspace(workspace.roots, folder)})`, LIST_FOLDER, setting, folder)]
      : []),
    fix(`Change the severity of "${code}"…`, SET_SEVERITY, code),
    fix(`Turn off "${code}"`, SET_SEVERITY, code, 'off'),
  ];
}

/** Quick fixes that quiet a problem through `buildmap.json`. */
export function register({ live, command, keep }: Services): void {
  const apply = (edit: TextEdit): Promise<void> => editAndShow(edit.source.path, [edit]);
  command(SET_SEVERITY, async (code: string, given?: ChosenSeverity['severity']) => {
    const placeHolder = `The severity of every "${code}" problem in this workspace`;
    const severity = given ?? (await answerOf(vscode.window.showQuickPick(SEVERITY_PICKS, { placeHolder }))).label;
    await apply(severityEdit(await live.require({ mayBeEmpty: true }), code, severity));
  });
  command(LIST_FOLDER, async (setting: 'exclude' | 'include', folder: string) =>
    apply(folderEdit(await live.require({ mayBeEmpty: true }), setting, folder)),
  );
  const provider: vscode.CodeActionProvider = {
    provideCodeActions({ uri }, _range, { diagnostics }) {
      const workspace = live.current;
      const ours = diagnostics.filter(({ source }) => source === DIAGNOSTIC_SOURCE);
      return unique(ours.map(({ code }) => String(code))).flatMap((code) =>
        workspace && !FIXED_CODES.includes(code) ? fixesFor(workspace, pathOf(uri), code) : [],
      );
    },
  };
  const providedCodeActionKinds = [vscode.CodeActionKind.QuickFix];
  keep(vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, provider, { providedCodeActionKinds }));
}
