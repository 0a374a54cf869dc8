import { isSnapshot } from '../../repository-layout/layout';
import type { Policy, Wanted } from '../../model/repository';
import { TransferFault } from '../fault';
import type { Failure, Remote } from '../remote';
import { FetchError, failureLines } from './failures';

/** The search for one wanted thing, and how it went. */
export class Lookup {
  /** Where the file lies now. */
  path: string | undefined;
  /** The address that it came from in this run. */
  downloadedFrom: string | undefined;
  /** Some repository gave the file or its list of versions, or said that the copy at hand is current. */
  isAnswered = false;
  readonly written: string[] = [];
  readonly absentAt: string[] = [];
  readonly failures: Failure[] = [];

  constructor(
    readonly wanted: Wanted,
    readonly remotes: readonly Remote[],
  ) {}

  /** A repository that fails is no reason to stop while another one answers. */
  get hasFailed(): boolean {
    return this.failures.length > 0 && !this.isAnswered;
  }

  policyAt({ repository }: Remote): Policy {
    return isSnapshot(this.wanted.artifact.version) ? repository.snapshots : repository.releases;
  }

  /** Undefined after a fault, which is noted unless it ends the run. */
  async ask<T>(remote: Remote, path: string, request: () => Promise<T>): Promise<T | undefined> {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof TransferFault)) throw error;
      const failure = { remote, path, fault: error };
      if (error.details.endsRun) throw new FetchError(failureLines([failure]), [failure], []);
      this.failures.push(failure);
      return undefined;
    }
  }
}
