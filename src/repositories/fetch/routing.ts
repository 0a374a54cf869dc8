import { memoized } from '../../util/collections';
import { isInside } from '../../util/paths';
import type { Policy, Repository, UpdateRule, Wanted } from '../../model/repository';
import { publicAddress } from '../access/address';
import { repositoryFor, type GivenRepository } from '../access/given-repository';
import type { AccessSettings } from '../access/maven-settings';
import { mirrorOf, throughMirror } from '../access/mirrors';
import { TransferFault } from '../fault';
import { Remote } from '../remote';
import type { Session } from '../session';

/** What the user asks for in this run, over what is declared. */
export interface FetchRules {
  /** Replace the declared and default repositories. */
  readonly repositories?: readonly GivenRepository[] | undefined;
  readonly offline?: boolean | undefined;
  readonly update?: UpdateRule | undefined;
  readonly recheck?: Repository['recheck'];
  readonly checksums?: Policy['checksums'];
  /** Every file must have a signature by one of its keys. */
  readonly keyring?: string | undefined;
}

function withRules(repository: Repository, rules: FetchRules): Repository {
  const { offline, update, recheck, checksums, keyring } = rules;
  const policy = (declared: Policy): Policy => ({
    enabled: declared.enabled,
    update: update ?? declared.update,
    checksums: checksums ?? declared.checksums,
  });
  const demanded = keyring ? [{ kind: 'pgp', keyring, lenient: false, sufficient: false } as const] : [];
  return {
    ...repository,
    releases: policy(repository.releases),
    snapshots: policy(repository.snapshots),
    offline: offline || repository.offline,
    recheck: recheck ?? repository.recheck,
    schedule: recheck ? undefined : repository.schedule,
    readVerifiers: [...demanded, ...(repository.readVerifiers ?? [])],
  };
}

/** Two repositories behind one mirror are one, which serves whatever either of them does. */
function merged(first: Repository, second: Repository): Repository {
  const either = (a: Policy, b: Policy): Policy => (a.enabled ? a : b);
  return {
    ...first,
    releases: either(first.releases, second.releases),
    snapshots: either(first.snapshots, second.snapshots),
  };
}

/** Turns declared repositories into those that are really asked. */
export class Router {
  private readonly remotes = new Map<string, Remote>();
  private readonly routes = new Map<readonly Repository[], Map<string, Remote[]>>();
  /** From an address to the id of the mirror that blocks it. */
  private readonly blockers = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly settings: AccessSettings,
    private readonly rules: FetchRules,
  ) {}

  remotesOf(wanted: Wanted): readonly Remote[] {
    const byStore = memoized(this.routes, wanted.repositories, () => new Map<string, Remote[]>());
    return memoized(byStore, wanted.store.folder, () => this.route(wanted));
  }

  private route({ repositories, store }: Wanted): Remote[] {
    const given = this.rules.repositories ?? [];
    const chosen = given.length
      ? given.flatMap((each) => this.replacing(repositories, each))
      : repositories.map((each) => this.mirrored(each));
    const distinct = new Map<string, Repository>();
    for (const repository of chosen) {
      const key = JSON.stringify([repository.id, repository.url, repository.layout]);
      const earlier = distinct.get(key);
      distinct.set(key, earlier ? merged(earlier, repository) : repository);
    }
    return [...distinct.values()].map((repository) =>
      memoized(this.remotes, JSON.stringify({ ...repository, location: repository.location?.source.path }), () =>
        this.remoteFor(repository, store.folder),
      ),
    );
  }

  /** An address of unknown layout is tried as Maven 2, then in the layouts of what it replaces. */
  private replacing(declared: readonly Repository[], given: GivenRepository): Repository[] {
    const repository = repositoryFor(given, declared, this.settings.mirrors);
    if (declared.some(({ url }) => publicAddress(url) === publicAddress(given.url))) return [repository];
    const { offline, recheck, schedule } = declared[0] ?? {};
    const layouts = given.layout ? [given.layout] : [repository.layout, ...declared.map(({ layout }) => layout)];
    return layouts.map((layout) => ({ ...repository, layout, offline, recheck, schedule }));
  }

  private mirrored(repository: Repository): Repository {
    const mirror = mirrorOf(repository, this.settings.mirrors);
    if (mirror?.blocked) this.blockers.set(repository.url, mirror.id);
    return mirror && !mirror.blocked ? throughMirror(repository, mirror) : repository;
  }

  private remoteFor(repository: Repository, storeFolder: string): Remote {
    const ruled = withRules(repository, { ...this.rules, offline: this.rules.offline || this.settings.offline });
    const blocker = this.blockers.get(repository.url);
    if (blocker === undefined)
      return this.session.remote(ruled, this.settings, this.isForeign(repository, storeFolder));
    const refusal = new TransferFault(`the mirror ${blocker} of settings.xml blocks this repository`);
    return new Remote(ruled, () => Promise.reject(refusal), this.session);
  }

  private isForeign({ location }: Repository, storeFolder: string): boolean {
    const path = location?.source.path ?? '';
    const isOurs = !isInside(storeFolder, path) && this.session.context.roots.some((root) => isInside(root, path));
    return path.endsWith('.pom') && !isOurs;
  }
}
