import * as vscode from 'vscode';
import { counted } from '../../util/wording';
import { UNNOTICED_MILLISECONDS } from '../services/progress';
import { isAccepted } from '../../checks/accepted-cycles';
import type { Workspace } from '../../model/workspace';

/** The values of the context key `buildmap.state`, by which package.json shows menus and welcome views. */
type State = 'reading' | 'ready' | 'empty' | 'stopped' | 'unread';

function cyclesText(count: number, accepted: number): string {
  if (!count) return 'no cycles';
  return counted(count, 'cycle') + (accepted ? ` (${accepted === count ? '' : `${accepted} `}accepted)` : '');
}

/** The status bar item. During a reading a click stops it; afterwards it counts projects and cycles, and opens the graph. */
export class IndexStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('status', vscode.StatusBarAlignment.Left);
  private state: State | undefined;
  private startedAt: number | undefined;
  private endViewProgress: (() => void) | undefined;

  constructor() {
    this.item.name = 'Buildmap';
  }

  get isStopped(): boolean {
    return this.state === 'stopped';
  }

  progress(filesRead: number): void {
    this.startedAt ??= performance.now();
    if (performance.now() - this.startedAt < UNNOTICED_MILLISECONDS) return;
    this.show(`$(sync~spin) Buildmap: ${counted(filesRead, 'file')} read`, 'Stop reading', 'buildmap.stopReading');
    if (this.endViewProgress) return;
    this.enter('reading');
    const ended = new Promise<void>((resolve) => (this.endViewProgress = resolve));
    void vscode.window.withProgress({ location: { viewId: 'buildmap.buildOrder' } }, () => ended);
  }

  finish(workspace: Workspace): void {
    const { projects, cycles } = workspace;
    void vscode.commands.executeCommand('setContext', 'buildmap.hasCycles', cycles.length > 0);
    if (!projects.length) return this.rest('empty');
    const accepted = cycles.filter((cycle) => isAccepted(workspace, cycle)).length;
    const counts = `${counted(projects.length, 'project')}, ${cyclesText(cycles.length, accepted)}`;
    const icon = cycles.length > accepted ? 'warning' : 'type-hierarchy';
    this.show(`$(${icon}) ${counts}`, 'Buildmap: Show Dependency Graph', 'buildmap.showGraph');
    this.settle('ready');
  }

  rest(state: 'empty' | 'stopped' | 'unread'): void {
    if (state === 'stopped') this.show('$(debug-pause) Buildmap: stopped', 'Read the workspace', 'buildmap.refresh');
    else this.item.hide();
    this.settle(state);
  }

  dispose(): void {
    this.item.dispose();
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }

  private settle(state: State): void {
    this.endViewProgress?.();
    this.startedAt = this.endViewProgress = undefined;
    this.enter(state);
  }

  private enter(state: State): void {
    if (state === this.state) return;
    this.state = state;
    void vscode.commands.executeCommand('setContext', 'buildmap.state', state);
    if (state === 'reading' || state === 'stopped') return;
    void vscode.commands.executeCommand('setContext', 'buildmap.noProjects', state !== 'ready');
  }
}
