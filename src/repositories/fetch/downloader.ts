import pLimit from 'p-limit';
import { compareText } from '../../util/collections';
import { descriptorIn } from '../../repository-layout/layout';
import { childPath, folderOf } from '../../util/paths';
import type { UpdateRule, Wanted } from '../../model/repository';
import { save } from '../content';
import { forgetOrigin, metadataOnDisk } from '../local-metadata';
import { LOCAL_METADATA, newestBuild } from '../metadata';
import type { Remote } from '../remote';
import type { Session } from '../session';
import { download } from '../transfer';
import { Lookup } from './lookup';
import { MetadataCache } from './metadata-cache';
import { remotePaths, storedPath, targetOf } from './artifact-paths';
import type { UpdateLog } from './updates';

const PARALLEL_TRANSFERS = 16;

interface DownloaderOptions {
  /** The user's rule for this run, which also holds for what is otherwise checked every time. */
  readonly update: UpdateRule | undefined;
  onBytes(count: number): void;
}

/** Brings wanted files into their stores. A repository's fault is noted on the lookup; any other error is thrown. */
export class Downloader {
  private readonly limit = pLimit(PARALLEL_TRANSFERS);
  private readonly metadata: MetadataCache;

  constructor(
    private readonly session: Session,
    private readonly log: UpdateLog,
    private readonly options: DownloaderOptions,
  ) {
    this.metadata = new MetadataCache(session, log);
  }

  obtain(wanted: Wanted, remotes: readonly Remote[]): Promise<Lookup> {
    return this.limit(async () => {
      this.session.signal.throwIfAborted();
      const lookup = new Lookup(wanted, remotes);
      const online = remotes.filter(({ repository }) => !repository.offline);
      if (wanted.role === 'versions') {
        for (const remote of online) await this.metadata.refreshVersions(lookup, remote);
        return lookup;
      }
      lookup.path = this.localCopy(lookup);
      const serving = online.filter((remote) => lookup.policyAt(remote).enabled);
      const plain = wanted.artifact.version.endsWith('SNAPSHOT') ? await this.followBuilds(lookup, serving) : serving;
      for (const remote of plain) if (await this.askFor(lookup, remote)) break;
      return lookup;
    });
  }

  private localCopy({ wanted, remotes }: Lookup): string | undefined {
    const stored = storedPath(wanted);
    const targets = stored ?? remotes.flatMap((remote) => remotePaths(remote, wanted).map((p) => targetOf(wanted, p)));
    return [targets, wanted.foundAt ?? []].flat().find((path) => this.session.disk.fileAt(path));
  }

  /** Tells whether the repository has the file. */
  private async askFor(lookup: Lookup, remote: Remote): Promise<boolean> {
    const { wanted, path: held } = lookup;
    const { recheck, schedule } = remote.repository;
    const canChange = wanted.changing || wanted.artifact.version.endsWith('SNAPSHOT');
    const rule = wanted.changing ? (this.options.update ?? 'always') : lookup.policyAt(remote).update;
    const isScheduled = schedule && this.log.isScheduled(schedule);
    for (const path of remotePaths(remote, wanted)) {
      const address = remote.addressOf(path);
      if (held && !(isScheduled ?? (recheck || (canChange && this.log.isDue(rule, wanted.store, address))))) continue;
      const since = held && recheck === 'timestamp' ? this.session.disk.fileAt(held)?.modified : undefined;
      const outcome = await this.transfer(lookup, remote, path, targetOf(wanted, path), since);
      if (outcome && canChange && rule !== 'always') await this.log.noteCheck(wanted.store, address);
      if (outcome !== 'absent') return outcome !== undefined;
    }
    return false;
  }

  /**
   * Takes a snapshot's newest build in any repository, unless one that was installed locally is newer.
   * Returns the repositories that remain to be asked for the file under its plain name.
   */
  private async followBuilds(lookup: Lookup, remotes: readonly Remote[]): Promise<readonly Remote[]> {
    const { wanted } = lookup;
    const file = wanted.role === 'descriptor' ? descriptorIn('maven2', wanted.artifact) : wanted.artifact;
    const builds = [];
    for (const remote of remotes.filter(({ repository }) => repository.layout === 'maven2')) {
      const metadata = await this.metadata.builds(lookup, remote);
      if (metadata) builds.push({ remote, ...newestBuild(metadata, file) });
    }
    const [newest] = builds.sort((a, b) => compareText(b.updated, a.updated));
    if (!newest) return remotes.filter((remote) => !lookup.failures.some((failure) => failure.remote === remote));

    const installed = lookup.path && metadataOnDisk(this.session, childPath(folderOf(lookup.path), LOCAL_METADATA));
    if (installed && newestBuild(installed, file).updated >= newest.updated) lookup.isAnswered = true;
    else if (newest.version === file.version) return [newest.remote];
    else await this.takeBuild(lookup, newest.remote, newest.version);
    return [];
  }

  /** Maven keeps a build under both its own name and the snapshot's, and needs both when offline. */
  private async takeBuild(lookup: Lookup, remote: Remote, version: string): Promise<void> {
    const { wanted } = lookup;
    const { disk } = this.session;
    const build = { ...wanted.artifact, version };
    const [path = '', plainPath = ''] = [build, wanted.artifact].map((file) => remotePaths(remote, wanted, file)[0]);
    const plainTarget = targetOf(wanted, plainPath);
    const target = (wanted.store.layout === 'maven2' && storedPath(wanted, build)) || plainTarget;
    const address = remote.addressOf(path);
    const isHeld = disk.fileAt(target) && (target !== plainTarget || this.log.lastCheck(wanted.store, address));
    if (isHeld && remote.repository.recheck !== 'forced') lookup.isAnswered = true;
    else if ((await this.transfer(lookup, remote, path, target)) !== 'stored') return;
    else if (target === plainTarget) await this.log.noteCheck(wanted.store, address);

    const [held, plain] = [target, plainTarget].map((each) => disk.fileAt(each));
    const isCopied = plain && plain.size === held?.size && Math.abs(plain.modified - held.modified) < 1;
    if (held && target !== plainTarget && (lookup.downloadedFrom || !isCopied)) {
      await save(disk, plainTarget, held, held.modified);
      lookup.written.push(plainTarget);
    }
    lookup.path = plainTarget;
  }

  private async transfer(
    lookup: Lookup,
    remote: Remote,
    path: string,
    target: string,
    since?: number,
  ): Promise<Awaited<ReturnType<typeof download>> | undefined> {
    const { checksums } = lookup.policyAt(remote);
    const verifiers = remote.repository.readVerifiers ?? [];
    const file = { path, target, since, checksums, verifiers, onBytes: this.options.onBytes };
    const outcome = await lookup.ask(remote, path, () => download(this.session, remote, file));
    if (outcome === 'absent') lookup.absentAt.push(remote.addressOf(path));
    else if (outcome) lookup.isAnswered = true;
    if (outcome === 'stored') {
      lookup.path = target;
      lookup.downloadedFrom = remote.addressOf(path);
      lookup.written.push(target);
      await forgetOrigin(this.session, target);
    }
    return outcome;
  }
}
