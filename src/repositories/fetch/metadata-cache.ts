import { memoized } from '../../util/collections';
import { maven2PathOf, moduleFolderOf, versionListFolder } from '../../repository-layout/layout';
import { childPath, folderOf } from '../../util/paths';
import type { Policy, Wanted } from '../../model/repository';
import { contentOf, pathInside, save } from '../content';
import { metadataOnDisk } from '../local-metadata';
import { METADATA, metadataText, NO_METADATA, withVersions, type Metadata } from '../metadata';
import type { Remote } from '../remote';
import type { Session } from '../session';
import { downloadMetadata } from '../transfer';
import type { Lookup } from './lookup';
import { listedVersions } from './version-listing';
import { metadataNameOf } from './artifact-paths';
import { statePath, type UpdateLog } from './updates';

interface MetadataRequest {
  readonly remote: Remote;
  readonly path: string;
  /** Where the answer is kept. */
  readonly copy: string;
  readonly policies: readonly Policy[];
  /** Nothing on disk can stand in for the answer, so the policies do not count. */
  readonly isNeeded: boolean;
  readonly version?: string;
  load(checksums: Policy['checksums']): Promise<Metadata | undefined>;
}

/** Repositories' metadata, asked for as the update policies say and at most once a run. */
export class MetadataCache {
  private readonly answers = new Map<string, Promise<Metadata | undefined>>();

  constructor(
    private readonly session: Session,
    private readonly log: UpdateLog,
  ) {}

  /** Brings the store's list of a module's versions at one repository up to date. */
  async refreshVersions(lookup: Lookup, remote: Remote): Promise<void> {
    const { artifact, store } = lookup.wanted;
    const { releases, snapshots, layout } = remote.repository;
    const path = `${moduleFolderOf(artifact)}/${METADATA}`;
    const copy = pathInside(store.folder, `${versionListFolder(store.layout, artifact)}/${metadataNameOf(remote)}`);
    const load = async (checksums: Policy['checksums']): Promise<Metadata | undefined> => {
      const stated = layout === 'maven2' ? await downloadMetadata(this.session, remote, path, checksums) : undefined;
      // Maven never looks at a folder's listing in its own layout. Ivy does, where there is no metadata.
      if (stated || (layout === 'maven2' && typeof store.layout === 'string')) return stated;
      const versions = await listedVersions(remote, lookup.wanted);
      return versions.length ? withVersions(NO_METADATA, versions, Date.now()) : undefined;
    };
    const policies = [releases, snapshots].filter(({ enabled }) => enabled);
    const isNeeded = !this.session.context.facts.files.list(folderOf(copy)).some(isRemoteList);
    if (policies.length && (await this.answer(lookup, { remote, path, copy, policies, isNeeded, load }))) {
      lookup.isAnswered = true;
    }
  }

  /** The builds of a snapshot at a Maven 2 repository. */
  builds(lookup: Lookup, remote: Remote): Promise<Metadata | undefined> {
    const { artifact, store } = lookup.wanted;
    const folder = folderOf(maven2PathOf(artifact));
    const path = childPath(folder, METADATA);
    return this.answer(lookup, {
      remote,
      path,
      copy:
        store.layout === 'maven2'
          ? pathInside(store.folder, childPath(folder, metadataNameOf(remote)))
          : statePath(store, remote.addressOf(path), 'xml'),
      policies: [remote.repository.snapshots],
      isNeeded: !lookup.path || !!lookup.wanted.changing,
      version: artifact.version,
      load: (checksums) => downloadMetadata(this.session, remote, path, checksums),
    });
  }

  private async answer(lookup: Lookup, request: MetadataRequest): Promise<Metadata | undefined> {
    const { remote, path, copy, policies, isNeeded } = request;
    const address = remote.addressOf(path);
    const key = `${address}\n${copy}`;
    const isDue = policies.some(({ update }) => this.log.isDue(update, lookup.wanted.store, address));
    if (!isNeeded && !isDue && !remote.repository.recheck && !this.answers.has(key)) {
      return metadataOnDisk(this.session, copy);
    }
    lookup.written.push(copy);
    return lookup.ask(remote, path, () => memoized(this.answers, key, () => this.renew(lookup.wanted, request)));
  }

  private async renew({ artifact, store }: Wanted, request: MetadataRequest): Promise<Metadata | undefined> {
    const { remote, path, copy, policies, version, load } = request;
    const metadata = await load(policies[0]?.checksums);
    if (metadata) await save(this.session.disk, copy, contentOf(metadataText(artifact, metadata, version)));
    else this.session.disk.remove(copy);
    await this.log.noteCheck(store, remote.addressOf(path));
    return metadata;
  }
}

function isRemoteList({ name }: { name: string }): boolean {
  return /^maven-metadata-(?!local\.xml).*\.xml$/.test(name);
}
