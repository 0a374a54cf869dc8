import * as vscode from 'vscode';
import { isAccepted, outdatedAcceptanceProblems } from '../../checks/accepted-cycles';
import { loopProblems } from '../../checks/cycle-problems';
import { ruleProblems } from '../../checks/rules';
import { withChosenSeverities } from '../../indexer/problem-list';
import { counted } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { showProblems } from '../services/diagnostics';
import { inform } from '../services/messages';
import type { Services } from '../services/services';
import { createTree, paged } from '../services/tree';
import { registerCommands, WEIGH_CYCLES } from './commands';
import { cycleNode } from './cycle-nodes';
import { cycleFixes } from './quick-fixes';
import { Weighing } from './weighing';

const VIEW = 'buildmap.cycles';

export function register(services: Services): void {
  const { live } = services;
  const weighing = new Weighing();
  const diagnostics = vscode.languages.createDiagnosticCollection('buildmap-cycles');
  let areCyclesOpen = false;
  const tree = createTree(services, VIEW, (workspace) =>
    paged(workspace.cycles, (cycle) => ({
      ...cycleNode(weighing, workspace, cycle),
      // VS Code keeps a row open or closed by its id, so a new id lets the command open it.
      id: `${areCyclesOpen} ${cycle[0]?.id}`,
      ...(areCyclesOpen && { collapsibleState: vscode.TreeItemCollapsibleState.Expanded }),
    })),
  );

  function publish(workspace: Workspace): void {
    const { cycles } = workspace;
    const inLoops = cycles.flatMap((cycle) => loopProblems(workspace, cycle));
    const problems = [...inLoops, ...outdatedAcceptanceProblems(workspace), ...ruleProblems(workspace)];
    showProblems(diagnostics, withChosenSeverities(workspace.settings, problems));
    const value = cycles.filter((cycle) => !isAccepted(workspace, cycle)).length;
    tree.view.badge = value ? { value, tooltip: counted(value, 'dependency cycle') } : undefined;
  }

  registerCommands(services, weighing);
  services.command(WEIGH_CYCLES, async () => {
    const { cycles } = await live.require();
    if (!cycles.length) return void inform('There is no cycle: every project can be built after what it needs.');
    weighing.resume();
    areCyclesOpen = true;
    tree.refresh();
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  });
  services.keep(
    weighing,
    diagnostics,
    live.onDidChange(publish),
    vscode.workspace.onDidSaveTextDocument(tree.refresh),
    vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, cycleFixes(live, weighing), {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}
