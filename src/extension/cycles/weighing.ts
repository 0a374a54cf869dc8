import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { otherEdges, planCut, type CutPlan } from '../../cycle-fix/cut-plan';
import { evidenceFor, type Evidence } from '../../cycle-fix/evidence';
import { historyOf, stateWithout, type History } from '../../cycle-fix/history';
import { cycleThrough } from '../../cycle-fix/remainder';
import { SourceScanner } from '../../cycle-fix/sources/scanner';
import { memoized } from '../../util/collections';
import type { Steps } from '../../util/steps';
import type { Edge, Project, Workspace } from '../../model/workspace';
import { plain } from '../services/messages';
import { runSteps } from '../services/progress';
import { earlierStates } from './earlier-states';

/** Most scans end before a notification could be read. */
const QUIET_MILLISECONDS = 600;

/** The evidence for one state of the workspace and its sources. Each question is worked out once. */
class Session {
  readonly scanner: SourceScanner;
  readonly plans = new Map<readonly Project[], Promise<CutPlan>>();
  readonly others = new Map<CutPlan, Promise<Evidence[]>>();
  readonly evidence = new Map<Edge, Promise<Evidence>>();
  readonly cancellation = new vscode.CancellationTokenSource();
  private history: Promise<History> | undefined;

  constructor(workspace: Workspace) {
    this.scanner = new SourceScanner(workspace);
  }

  answer<K, T>(
    answers: Map<K, Promise<T>>,
    question: K,
    work: (scanner: SourceScanner, history: History) => Steps<T>,
  ): Promise<T> {
    return memoized(answers, question, async () => {
      const { workspace } = this.scanner;
      this.history ??= historyOf(
        workspace,
        earlierStates(workspace, (steps) => runSteps(steps, this.cancellation.token)),
      );
      return this.run(work(this.scanner, await this.history));
    });
  }

  private async run<T>(steps: Steps<T>): Promise<T> {
    let report: (() => void) | undefined;
    const work = runSteps(steps, this.cancellation.token, () => report?.());
    const isSlow = await Promise.race([work.then(() => false), setTimeout(QUIET_MILLISECONDS, true)]);
    if (!isSlow) return work;
    const options = { location: vscode.ProgressLocation.Notification, title: 'Reading sources', cancellable: true };
    return vscode.window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => this.cancellation.cancel());
      report = () => progress.report({ message: plain(this.scanner.status) });
      return work;
    });
  }
}

/** Reads sources only when a cycle is asked about, and forgets them when any file changes. */
export class Weighing implements vscode.Disposable {
  private session: Session | undefined;
  private areSourcesStale = false;
  private readonly subscriptions: vscode.Disposable[];

  constructor() {
    const watcher = vscode.workspace.createFileSystemWatcher('**');
    const noteChange = ({ scheme, path }: vscode.Uri): void => {
      if (scheme === 'file' && !/\/\.git\/(?!HEAD$|logs\/HEAD$)|\.class$/.test(path)) this.areSourcesStale = true;
    };
    this.subscriptions = [
      watcher,
      watcher.onDidCreate(noteChange),
      watcher.onDidChange(noteChange),
      watcher.onDidDelete(noteChange),
      vscode.workspace.onDidChangeTextDocument(({ document }) => noteChange(document.uri)),
    ];
  }

  /** After Cancel, every question throws a `CancellationError` until the user asks again. */
  private get isCancelled(): boolean {
    return this.session?.cancellation.token.isCancellationRequested ?? false;
  }

  resume(): void {
    if (this.isCancelled) this.session = undefined;
  }

  async plan(workspace: Workspace, cycle: readonly Project[]): Promise<CutPlan> {
    const session = this.sessionFor(workspace);
    return session.answer(session.plans, cycle, (scanner, history) => planCut(scanner, cycle, history));
  }

  others(workspace: Workspace, plan: CutPlan): Promise<Evidence[]> {
    const session = this.sessionFor(workspace);
    return session.answer(session.others, plan, (scanner, history) => otherEdges(scanner, plan, history));
  }

  /** For removing this edge alone. */
  evidence(workspace: Workspace, edge: Edge): Promise<Evidence> {
    const session = this.sessionFor(workspace);
    return session.answer(session.evidence, edge, (scanner, history) =>
      evidenceFor(scanner, edge, { earlier: stateWithout(history, edge) }),
    );
  }

  /** An edge of a cut may be in use only once the others are gone, and is shown as it is there. */
  async shownEvidence(workspace: Workspace, edge: Edge): Promise<Evidence> {
    const cycle = cycleThrough(workspace, edge);
    const inCut = cycle && (await this.plan(workspace, cycle)).cut.find((each) => each.edge === edge);
    return inCut ?? this.evidence(workspace, edge);
  }

  dispose(): void {
    this.session?.cancellation.cancel();
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private sessionFor(workspace: Workspace): Session {
    if (this.isCancelled) throw new vscode.CancellationError();
    if (this.session?.scanner.workspace === workspace && !this.areSourcesStale) return this.session;
    // Typing in a descriptor would otherwise pile up a scan for each key.
    if (this.session?.scanner.workspace !== workspace) this.session?.cancellation.cancel();
    this.areSourcesStale = false;
    this.session = new Session(workspace);
    return this.session;
  }
}
