import * as vscode from 'vscode';
import { counted } from '../../util/wording';
import { UNNOTICED_MILLISECONDS } from '../services/progress';

/** The values of the context key `buildmap.state`, by which package.json shows menus and welcome views. */
type State = 'reading' | 'ready' | 'empty' | 'stopped' | 'unread';

/** Shows a reading in the Build Order view, and in the status bar, where a click stops it. */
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

  rest(state: Exclude<State, 'reading'>): void {
    this.endViewProgress?.();
    this.startedAt = this.endViewProgress = undefined;
    if (state === 'stopped') this.show('$(debug-pause) Buildmap: stopped', 'Read the workspace', 'buildmap.refresh');
    else this.item.hide();
    this.enter(state);
  }

  dispose(): void {
    this.item.dispose();
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }

  private enter(state: State): void {
    if (state === this.state) return;
    this.state = state;
    void vscode.commands.executeCommand('setContext', 'buildmap.state', state);
    if (state === 'reading' || state === 'stopped') return;
    void vscode.commands.executeCommand('setContext', 'buildmap.noProjects', state !== 'ready');
  }
}
