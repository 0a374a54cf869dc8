import type { ResolvedSet } from '../../libraries/resolve';
import { memoized } from '../../util/collections';
import type { Wanted } from '../../model/repository';
import { sessionFor } from '../../systems/maven/load-pom';
import { readAccessSettings } from '../access/maven-settings';
import type { Session } from '../session';
import { Downloader } from './downloader';
import type { Lookup } from './lookup';
import { Router, type FetchRules } from './routing';
import { UpdateLog } from './updates';

export interface Progress {
  readonly done: number;
  /** Grows as descriptors name more libraries. */
  readonly total: number;
  readonly bytes: number;
}

export interface FetcherOptions extends FetchRules {
  readonly mavenSettings?: string | undefined;
  onProgress?(progress: Progress): void;
  onJarsWritten?(paths: readonly string[]): void;
}

function keyOf({ role, artifact, store }: Wanted): string {
  const { group, artifact: module, name, version, branch, classifier, type, extension, tokens = [] } = artifact;
  const file = [role, group, module, name, version, branch, classifier, type, extension, ...tokens];
  return `${file.join('\n')}\n${store.folder}\n${JSON.stringify(store.layout)}`;
}

/** All that one run has looked for. A file that was had once is not asked for again. */
export class Fetcher {
  readonly log: UpdateLog;
  private readonly downloader: Downloader;
  private readonly routers = new Map<string, Router>();
  private readonly searches = new Map<string, Promise<Lookup[]>>();
  private readonly progress = { done: 0, total: 0, bytes: 0 };

  constructor(
    private readonly session: Session,
    private readonly options: FetcherOptions,
  ) {
    this.log = new UpdateLog(session.disk);
    const onBytes = (count: number): void => {
      this.progress.bytes += count;
      options.onProgress?.(this.progress);
    };
    this.downloader = new Downloader(session, this.log, { update: options.update, onBytes });
  }

  get bytes(): number {
    return this.progress.bytes;
  }

  /** The same file may be wanted from several lists of repositories. Each is tried in turn, until one has it. */
  async run(wanted: Wanted, router: Router): Promise<Lookup> {
    const key = keyOf(wanted);
    const before = this.searches.get(key) ?? Promise.resolve([]);
    const lookup = before.then((earlier) => {
      const found = earlier.find(({ path }) => path);
      if (found) return found;
      const remotes = router.remotesOf(wanted);
      const same = earlier.find((other) => remotes.every((remote) => other.remotes.includes(remote)));
      return same ?? this.counted(this.downloader.obtain(wanted, remotes));
    });
    const after = Promise.all([before, lookup]).then(([earlier, last]) => [...new Set([...earlier, last])]);
    this.searches.set(key, after);
    await after;
    return lookup;
  }

  /** Each task of a build file may name a `settings.xml` of its own. */
  routerFor({ source }: ResolvedSet): Router {
    const declared = source.kind === 'ant' && source.set.rules === 'maven' ? source.set.settingsFile : undefined;
    const settingsFile = this.options.mavenSettings ?? declared;
    const maven = sessionFor(this.session.context, source.location.source.path, { settingsFile });
    return memoized(this.routers, maven.key, () => new Router(this.session, readAccessSettings(maven), this.options));
  }

  private async counted(work: Promise<Lookup>): Promise<Lookup> {
    this.progress.total++;
    const lookup = await work;
    this.progress.done++;
    if (lookup.wanted.role === 'artifact') this.options.onJarsWritten?.(lookup.written);
    this.options.onProgress?.(this.progress);
    return lookup;
  }
}
