import * as vscode from 'vscode';
import { allProblems } from '../../checks/all-problems';
import { readPageAssets } from '../../host/page-assets';
import type { Workspace } from '../../model/workspace';
import { pageHtml } from '../../reports/html';
import { libraryDataOf } from '../../view/library-data';
import type { MarkedScope } from '../../view/marks';
import { isFromPage, type FromPage, type ToPage } from '../../view/messages';
import type { Snapshot } from '../../view/snapshot';
import { takeSnapshot } from '../../view/take-snapshot';
import type { LiveWorkspace } from '../live/live-workspace';
import { earlierUri } from '../services/earlier-files';
import { showError } from '../services/messages';
import { uriOf } from '../services/places';
import { runSteps } from '../services/progress';
import { saveExport } from './save-export';
import { pathNamed } from '../../util/root-names';
import { reviseFromGraph, writeFromGraph } from '../project-set/from-graph';

export const VIEW_TYPE = 'buildmap.graph';

/** The page is one inline document, so it may load no file at all. */
const OPTIONS = { enableScripts: true, localResourceRoots: [] };

/** The one graph tab. The editor drops a hidden tab's page, which says `ready` again when it comes back. */
export class GraphPanel {
  private panel: vscode.WebviewPanel | undefined;
  private isReady = false;
  private request: ToPage | undefined;
  /** The latest of each source, for a page that was hidden when they came. */
  private readonly marks = new Map<string, MarkedScope>();
  /** The files, at a commit, in which removed edges were declared. */
  private readonly earlierFiles = new Set<string>();
  private sent: { workspace: Workspace; snapshot: Snapshot } | undefined;

  constructor(
    private readonly live: LiveWorkspace,
    private readonly icon: vscode.Uri,
  ) {}

  show(request?: ToPage): void {
    this.request = request;
    if (request?.type === 'scope' && request.scope.kind === 'marked') this.marks.delete(request.scope.source);
    if (this.panel) this.panel.reveal();
    else this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Dependency Graph', vscode.ViewColumn.Active, OPTIONS));
    this.sendRequest();
  }

  adopt(panel: vscode.WebviewPanel): void {
    // A tab from before a reload is restored only when it is first shown, which may be after another was opened.
    this.panel?.dispose();
    this.panel = panel;
    panel.onDidDispose(() => {
      this.panel = this.sent = undefined;
      this.isReady = false;
    });
    panel.onDidChangeViewState(() => (this.isReady &&= panel.visible));
    panel.webview.onDidReceiveMessage((message: unknown) => {
      if (isFromPage(message, [...(this.sent?.snapshot.files ?? []), ...this.earlierFiles]))
        this.answer(message).catch(showError);
    });
    panel.iconPath = this.icon;
    panel.webview.options = OPTIONS;
    panel.webview.html = pageHtml(readPageAssets());
  }

  async update(workspace: Workspace): Promise<void> {
    if (!this.isReady) return;
    const snapshot = await runSteps(takeSnapshot(workspace, allProblems(workspace)));
    // A newer reading has an update of its own on the way.
    if (!this.isReady || workspace !== this.live.current) return;
    this.sent = { workspace, snapshot };
    this.post({ type: 'snapshot', snapshot });
    this.sendRequest();
  }

  updateMarks(scope: MarkedScope): void {
    this.marks.set(scope.source, scope);
    if (this.isReady) this.post({ type: 'marks', scope });
  }

  private post(message: ToPage): void {
    const edges = 'scope' in message && message.scope.kind === 'marked' ? message.scope.edges : [];
    for (const { file } of edges.flatMap(({ declarations = [] }) => declarations)) this.earlierFiles.add(file);
    void this.panel?.webview.postMessage(message);
  }

  private sendRequest(): void {
    if (!this.isReady || !this.sent || !this.request) return;
    this.post(this.request);
    this.request = undefined;
  }

  private async greet(): Promise<void> {
    this.isReady = true;
    this.sent = undefined;
    for (const scope of this.marks.values()) this.post({ type: 'marks', scope });
    await this.update(await this.live.require({ mayBeEmpty: true }));
  }

  private async answer(message: FromPage): Promise<unknown> {
    if (message.type === 'ready') return this.greet();
    if (!this.sent) return undefined;
    const { workspace, snapshot } = this.sent;
    const [root] = workspace.roots;
    switch (message.type) {
      case 'open':
        if (this.earlierFiles.has(message.file)) return this.open(earlierUri(message.file), message);
        return this.open(uriOf(pathNamed(workspace.roots, message.file)), message);
      case 'showDependents':
      case 'showDependencies':
        return vscode.commands.executeCommand(`buildmap.${message.type}`, message.id);
      case 'showCut':
        return vscode.commands.executeCommand('buildmap.showCut', { memberId: message.id });
      case 'wantLibraries':
        return this.sendLibraries(workspace, message.id);
      case 'reviseProjectSet':
        return reviseFromGraph(this.live, pathNamed(workspace.roots, message.file), message.revision);
      case 'writeProjectSet':
        return writeFromGraph(workspace, message.name, message.ids);
      case 'export':
        return saveExport(
          root,
          message.format,
          Buffer.from(message.content, message.format === 'png' ? 'base64' : 'utf8'),
        );
      case 'exportPage':
        return saveExport(root, 'html', Buffer.from(pageHtml(readPageAssets(), snapshot)));
    }
  }

  private sendLibraries(workspace: Workspace, id: string): void {
    const project = workspace.projects.find((each) => each.id === id);
    if (project) this.post({ type: 'libraries', id, libraries: libraryDataOf(workspace, project) });
  }

  /** In another editor group, so that the graph stays in sight. */
  private async open(uri: vscode.Uri, { line, column }: { line: number; column: number }): Promise<void> {
    const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== this.panel?.viewColumn);
    const selection = new vscode.Range(line - 1, column - 1, line - 1, column - 1);
    const viewColumn = other?.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.commands.executeCommand('vscode.open', uri, { selection, viewColumn });
  }
}
