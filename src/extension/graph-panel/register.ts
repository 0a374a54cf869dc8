import * as vscode from 'vscode';
import type { MarkedScope } from '../../view/marks';
import type { Scope } from '../../view/state';
import { chooseProject } from '../services/project-choice';
import type { Services } from '../services/services';
import { GraphPanel, VIEW_TYPE } from './panel';
import { REVEAL_IN_GRAPH, revealActions } from './reveal-action';
import { SHOW_SCOPE, UPDATE_MARKS } from './show';

export function register(services: Services): void {
  const { live, context } = services;
  const panel = new GraphPanel(live, vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.svg'));

  services.command('buildmap.showGraph', async () => {
    await live.require();
    panel.show();
  });
  services.command(REVEAL_IN_GRAPH, async (argument: unknown) => {
    const { id } = await chooseProject(await live.require(), argument, 'Reveal which project in the graph?');
    panel.show({ type: 'reveal', id });
  });
  services.command(SHOW_SCOPE, (scope: Scope) => panel.show({ type: 'scope', scope }));
  services.command(UPDATE_MARKS, (scope: MarkedScope) => panel.updateMarks(scope));

  services.keep(
    live.onDidChange((workspace) => panel.update(workspace)),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (restored) => panel.adopt(restored),
    }),
    vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, revealActions(live), {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}
