import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import { nodeEnvironment } from '../../host/environment';
import { whyNoProject } from '../../indexer/no-project';
import { descriptorKeyOf } from '../../indexer/walk';
import { WorkspaceIndex } from '../../indexer/workspace-index';
import type { Files } from '../../model/files';
import { nameOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Workspace } from '../../model/workspace';
import { showError } from '../services/messages';
import { workspaceRoots } from '../services/places';
import { watchedFiles } from './editor-files';
import { isWorthReadingUnasked } from './first-look';
import { IndexScheduler } from './index-scheduler';
import { IndexStatus } from './index-status';
import { LateFolders } from './late-folders';
import { inSlices } from './slices';
import { restoredChoices, storedChoices, type Choices } from './stored-choices';

type Listener = (workspace: Workspace) => unknown;

const CHOICES_KEY = 'choices';

/** The workspace as it is now, with unsaved text. */
export class LiveWorkspace {
  private readonly files: Files;
  private readonly listeners = new Set<Listener>();
  private readonly status: IndexStatus;
  private scheduler: IndexScheduler | undefined;
  private latest: Workspace | undefined;
  private readonly firstLook: Promise<void>;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.status = new IndexStatus();
    const report = (path: string): void => this.scheduler?.report(path);
    const lateFolders = new LateFolders(report);
    this.files = watchedFiles(report, context.subscriptions);
    context.subscriptions.push(
      lateFolders,
      this.onDidChange((workspace) => lateFolders.follow(workspace)),
      this.status,
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.refresh()),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => {
        if (!this.scheduler && descriptorKeyOf(nameOf(uri.path))) this.refresh();
      }),
      { dispose: () => this.scheduler?.pause() },
    );
    this.firstLook = inSlices(isWorthReadingUnasked(this.files, workspaceRoots())).then((worthIt) => {
      if (this.scheduler) return;
      if (worthIt) this.refresh();
      else this.status.rest('unread');
    });
  }

  /** The last finished reading, which may be a moment behind. For views. */
  get current(): Workspace | undefined {
    return this.latest;
  }

  get choices(): Choices {
    return restoredChoices(this.context.workspaceState.get(CHOICES_KEY));
  }

  async choose(choices: Choices): Promise<void> {
    await this.context.workspaceState.update(CHOICES_KEY, storedChoices(choices));
    this.refresh();
  }

  /** Calls `listener` after each reading, in an event loop turn of its own. */
  onDidChange(listener: Listener): vscode.Disposable {
    this.listeners.add(listener);
    return new vscode.Disposable(() => this.listeners.delete(listener));
  }

  /** Waits until known changes are read, but starts no reading. For hovers and code actions. */
  async settled(): Promise<Workspace | undefined> {
    await this.firstLook;
    for (let awaited; awaited !== this.scheduler;) await (awaited = this.scheduler)?.settled();
    return this.latest;
  }

  /** For commands: reads what is unread, and throws a `UserError` unless there is a project. */
  async require({ mayBeEmpty = false } = {}): Promise<Workspace> {
    if (this.scheduler) this.scheduler.resume();
    else this.refresh();
    const workspace = await this.settled();
    if (!this.scheduler) throw new UserError('Open a folder that holds Java projects first.');
    if (!workspace || this.status.isStopped) throw new vscode.CancellationError();
    if (workspace.projects.length || mayBeEmpty) return workspace;
    throw new UserError(`No project found. ${whyNoProject(workspace).join(' ')}`);
  }

  /** For files and folders that no watcher sees, such as those of a local repository. */
  reportChanged(paths: Iterable<string>): void {
    for (const path of paths) this.scheduler?.report(path);
  }

  /** Forgets everything and reads again. */
  refresh(): void {
    this.scheduler?.pause();
    const [first, ...others] = workspaceRoots();
    if (!first) {
      this.scheduler = this.latest = undefined;
      return this.status.rest('empty');
    }
    const options = { files: this.files, environment: nodeEnvironment(), overrides: this.choices };
    this.scheduler = new IndexScheduler(new WorkspaceIndex({ roots: [first, ...others], ...options }), {
      progressed: (filesRead) => this.status.progress(filesRead),
      finished: (workspace) => this.publish(workspace),
      failed: (error) => {
        this.stop();
        showError(error);
      },
    });
    this.scheduler.resume();
  }

  stop(): void {
    this.scheduler?.pause();
    this.status.rest('stopped');
  }

  private async publish(workspace: Workspace): Promise<void> {
    this.latest = workspace;
    this.status.finish(workspace);
    for (const listener of this.listeners) {
      await setImmediate();
      if (this.latest === workspace) Promise.resolve(workspace).then(listener).catch(showError);
    }
  }
}
