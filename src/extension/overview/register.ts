import * as vscode from 'vscode';
import type { Services } from '../services/services';

/** The view has no rows, so VS Code shows its welcome content: buttons that need no hovering, unlike a title's. */
const NO_ROWS: vscode.TreeDataProvider<vscode.TreeItem> = { getTreeItem: (item) => item, getChildren: () => [] };

export function register({ context, command, keep }: Services): void {
  keep(vscode.window.registerTreeDataProvider('buildmap.overview', NO_ROWS));
  command('buildmap.getStarted', () =>
    vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#getStarted`, false),
  );
}
