import { setTimeout } from 'node:timers/promises';
import type { WorkspaceIndex } from '../../indexer/workspace-index';
import type { Steps } from '../../util/steps';
import type { Workspace } from '../../model/workspace';
import { inSlices } from './slices';

export interface IndexObserver {
  /** Called between slices of a reading. */
  progressed?(filesRead: number): void;
  /** The next reading waits for it. */
  finished(workspace: Workspace): void | Promise<void>;
  /** Reading is paused then. */
  failed(error: unknown): void;
}

/**
 * How long changes must pause before a reading starts. Watchers hand over a branch switch
 * in batches some 200 ms apart, so the pause grows with the number of changes.
 */
function quietMilliseconds(changes: number): number {
  return Math.min(150 + 10 * changes, 800);
}

/** Keeps an index up to date in the background. One reading runs at a time, and an outdated one is dropped. */
export class IndexScheduler {
  /** Reported paths that the index has not heard of yet, each with the time of the report. */
  private readonly reported = new Map<string, number>();
  private readonly changedSinceReading = new Set<string>();
  private outdated = true;
  private quietAt = 0;
  private paused = true;
  private work: Promise<void> | undefined;

  constructor(
    private readonly index: WorkspaceIndex,
    private readonly observer: IndexObserver,
    private readonly quietFor = quietMilliseconds,
  ) {}

  /** A file or folder was edited, created or deleted. */
  report(path: string): void {
    this.reported.set(path, performance.now());
    this.wake();
  }

  resume(): void {
    this.paused = false;
    this.wake();
  }

  /** Drops the reading that is under way. `resume` then gives a result, without reading any file twice. */
  pause(): void {
    this.outdated = this.paused = true;
  }

  /** Resolves once every reported change has been read, or reading was paused. */
  async settled(): Promise<void> {
    while (this.work) await this.work;
  }

  private get mustRead(): boolean {
    return this.outdated && !this.paused;
  }

  private wake(): void {
    this.work ??= this.catchUp();
  }

  private async catchUp(): Promise<void> {
    do {
      try {
        await inSlices(this.takeReports());
        const wait = this.quietAt - performance.now();
        if (this.mustRead) await (wait > 0 ? setTimeout(wait) : this.read());
      } catch (error) {
        this.pause();
        this.observer.failed(error);
      }
    } while (this.reported.size || this.mustRead);
    this.work = undefined;
  }

  /** Only changes that matter put the reading off, so a compiler's stream of class files cannot starve it. */
  private *takeReports(): Steps<void> {
    for (const [path, time] of this.reported) {
      this.reported.delete(path);
      if (this.index.changed(path)) {
        this.outdated = true;
        this.changedSinceReading.add(path);
        this.quietAt = Math.max(this.quietAt, time + this.quietFor(this.changedSinceReading.size));
      }
      yield;
    }
  }

  private async read(): Promise<void> {
    this.outdated = false;
    const workspace = await inSlices(this.readUnlessOutdated(), () => {
      if (!this.paused) this.observer.progressed?.(this.index.filesRead);
    });
    if (!workspace) return;
    this.changedSinceReading.clear();
    await this.observer.finished(workspace);
  }

  private *readUnlessOutdated(): Steps<Workspace | undefined> {
    for (const reading = this.index.read(); ; yield) {
      if (this.reported.size) yield* this.takeReports();
      if (this.outdated) return undefined;
      const step = reading.next();
      if (step.done) return step.value;
    }
  }
}
