import { artifactPaths, isSnapshot, moduleFolderOf } from '../../repository-layout/layout';
import { childPath } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Artifact } from '../../model/repository';
import { contentOf } from '../content';
import { TransferFault } from '../fault';
import { forgetOrigin } from '../local-metadata';
import type { Content } from '../machine';
import { LOCAL_METADATA, METADATA, metadataText, NO_METADATA, type Metadata } from '../metadata';
import type { Remote } from '../remote';
import type { Session } from '../session';
import { downloadMetadata } from '../transfer';
import { folderAt } from '../transport/file-transport';
import type { Found, Transport } from '../transport/transport';
import { CHECKSUM_KINDS, digestsOf } from '../verify/checksums';
import type { Signer } from '../verify/signatures';
import { withNextBuild, withPublished } from './numbering';
import type { Release } from './release';

/** Another machine may write the metadata between our reading and writing it. */
const MOST_MERGES = 4;

interface UploadOptions {
  /** The repository is a local one, which has other metadata. */
  readonly isInstall: boolean;
  readonly uniqueVersion: boolean;
  readonly overwrite: boolean;
  readonly dryRun: boolean;
  readonly signer: Signer | undefined;
}

interface Uploaded {
  /** For a numbered snapshot, that of this build. */
  readonly version: string;
  /** Relative to the repository, in the order written. */
  readonly paths: readonly string[];
}

type Piece = readonly [path: string, content: Content, isChecksum?: boolean];

async function sha1Of(body: Found['body']): Promise<string | undefined> {
  return (await digestsOf({ read: () => body }, ['sha1'])).get('sha1');
}

async function withChecksums(path: string, content: Content): Promise<Piece[]> {
  const digests = [...(await digestsOf(content, CHECKSUM_KINDS))];
  return [[path, content], ...digests.map(([kind, digest]): Piece => [`${path}.${kind}`, contentOf(digest), true])];
}

/** The server has answered, and another attempt would change nothing. */
function isRefusal({ details: { status, retries, endsRun } }: TransferFault): boolean {
  return !!status && !retries && !endsRun;
}

/** Writes one release into one repository. Nothing points at its files until all of them are there. */
export class Upload {
  private readonly paths = new Set<string>();
  private readonly module: Artifact;
  private readonly hasMetadata: boolean;

  constructor(
    private readonly session: Session,
    private readonly remote: Remote,
    private readonly release: Release,
    private readonly options: UploadOptions,
  ) {
    this.module = release.pom.artifact;
    this.hasMetadata = remote.repository.layout === 'maven2';
  }

  async run(): Promise<Uploaded> {
    if (this.options.dryRun) return this.write();
    // An unusable address is reported before anything is locked.
    await this.ask('reach', '', async () => undefined);
    const { address, repository } = this.remote;
    const root = /^file:/i.test(address) ? folderAt(repository.url) : address;
    return this.session.disk.exclusively(childPath(root, this.metadataPath()), this.session.signal, () => this.write());
  }

  private async write(): Promise<Uploaded> {
    const { version: base } = this.module;
    const { isInstall, uniqueVersion, overwrite, signer } = this.options;
    const files = [...this.release.files, this.release.pom];
    const listed = await this.readMetadata();
    const isNumbered = this.hasMetadata && base.endsWith('SNAPSHOT');
    const numbering = isInstall ? 'installed' : uniqueVersion ? 'unique' : 'plain';
    const artifacts = files.map(({ artifact }) => artifact);
    const build = isNumbered && withNextBuild(await this.readMetadata(base), artifacts, base, numbering, Date.now());
    const version = build ? build.version : base;

    const pieces = files.map(({ artifact, content }): Piece => {
      const [path = ''] = artifactPaths(this.remote.repository.layout, { ...artifact, version });
      return [path, content];
    });
    const uploaded = isSnapshot(base) || overwrite ? new Set() : await this.alreadyUploaded(pieces, listed);
    const prepared: Piece[] = [];
    for (const [path, content] of pieces) {
      const signature: Piece[] = signer ? [[`${path}.asc`, contentOf(await signer(content))]] : [];
      for (const piece of [...(await withChecksums(path, content)), ...signature]) {
        // A repository may forbid writing any file twice.
        if (uploaded.has(path) && (piece[0] === path || (await this.sha1At(piece[0])))) this.paths.add(piece[0]);
        else prepared.push(piece);
      }
    }
    await this.put(prepared);
    if (isInstall && !this.options.dryRun) {
      for (const [path] of pieces)
        await forgetOrigin(this.session, childPath(folderAt(this.remote.repository.url), path));
    }

    // From here on, stopping would leave metadata that its checksums do not fit.
    this.session.refuseCancelling();
    if (build) await this.putMetadata(build.metadata, base);
    if (this.hasMetadata) await this.listVersion();
    return { version, paths: [...this.paths] };
  }

  /** The paths that an earlier run wrote. One that broke off before the metadata may be repeated with the same files. */
  private async alreadyUploaded(pieces: readonly Piece[], listed: Metadata): Promise<Set<string>> {
    const { group, artifact, version } = this.module;
    const isFinished = !this.hasMetadata || listed.versions.includes(version);
    const uploaded = new Set<string>();
    for (const [path, content] of pieces) {
      const stored = await this.sha1At(path);
      if (!stored) continue;
      uploaded.add(path);
      if (!isFinished && stored === (await sha1Of(content.read()))) continue;
      throw new UserError(
        `The release ${group}:${artifact}:${version} already exists in ${this.remote.address}. ` +
          'Raise the version, or pass --overwrite to replace it.',
      );
    }
    return uploaded;
  }

  private sha1At(path: string): Promise<string | undefined> {
    return this.ask('read', path, async (transport) => {
      const found = await transport.get(path);
      return typeof found === 'string' ? undefined : sha1Of(found.body);
    });
  }

  private async listVersion(): Promise<void> {
    const { version } = this.module;
    let listed = await this.readMetadata();
    for (let merges = 0; merges < MOST_MERGES; merges++) {
      await this.putMetadata(withPublished(listed, version, isSnapshot(version), Date.now()));
      if (this.options.dryRun) return;
      listed = await this.readMetadata();
      if (listed.versions.includes(version)) return;
    }
    throw new UserError(`${this.remote.addressOf(this.metadataPath())} was accepted, yet does not list ${version}.`);
  }

  private metadataPath(snapshot?: string): string {
    const name = this.options.isInstall ? LOCAL_METADATA : METADATA;
    return [moduleFolderOf(this.module), snapshot, name].filter(Boolean).join('/');
  }

  /** Its checksum is not looked at, so that publishing again mends one that a broken run left stale. */
  private async readMetadata(snapshot?: string): Promise<Metadata> {
    if (!this.hasMetadata) return NO_METADATA;
    const path = this.metadataPath(snapshot);
    const read = downloadMetadata(this.session, this.remote, path, 'ignore');
    return (await this.explained('read', path, read)) ?? NO_METADATA;
  }

  /** Maven rewrites a local repository's metadata without checksums, so none are put beside it. */
  private async putMetadata(metadata: Metadata, snapshot?: string): Promise<void> {
    const path = this.metadataPath(snapshot);
    const content = contentOf(metadataText(this.module, metadata, snapshot));
    await this.put(this.options.isInstall ? [[path, content]] : await withChecksums(path, content));
  }

  private async put(pieces: readonly Piece[]): Promise<void> {
    for (const piece of pieces) {
      if (this.options.dryRun || (await this.putOne(piece))) this.paths.add(piece[0]);
    }
  }

  /** Some repositories refuse checksums, or some kinds of them. As in Maven, that is only a warning. */
  private putOne([path, content, isChecksum]: Piece): Promise<boolean> {
    const written = this.remote.attempt((transport) => transport.put(path, content));
    const unlessRefused = (error: unknown): boolean => {
      if (!isChecksum || !(error instanceof TransferFault) || !isRefusal(error)) throw error;
      const kind = path.slice(path.lastIndexOf('.'));
      this.session.warnings.add(`${this.remote.address} refused a ${kind} checksum: ${error.message}.`);
      return false;
    };
    return this.explained(
      'write',
      path,
      written.then(() => true, unlessRefused),
    );
  }

  private ask<T>(verb: string, path: string, work: (transport: Transport) => Promise<T>): Promise<T> {
    return this.explained(verb, path, this.remote.attempt(work));
  }

  private explained<T>(verb: string, path: string, result: Promise<T>): Promise<T> {
    return result.catch((error: unknown) => {
      if (!(error instanceof TransferFault)) throw error;
      throw new UserError(`Cannot ${verb} ${this.remote.addressOf(path)}: ${error.message}.`);
    });
  }
}
