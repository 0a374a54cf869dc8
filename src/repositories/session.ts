import { setMaxListeners } from 'node:events';
import { memoized } from '../util/collections';
import { UserError } from '../model/problem';
import type { Credentials, Repository } from '../model/repository';
import type { Context } from '../model/workspace';
import { credentialsIn, parsedAddress, publicAddress } from './access/address';
import { certificateInPrivateKey, credentialsOfVariables, identityOf, type Identity } from './access/credentials';
import { Login } from './access/login';
import type { AccessSettings } from './access/maven-settings';
import { proxyFor } from './access/proxies';
import { TransferFault } from './fault';
import type { Disk, Machine } from './machine';
import { Remote } from './remote';
import { fileTransport, folderAt } from './transport/file-transport';
import { httpTransport } from './transport/http-transport';
import type { Transport } from './transport/transport';
import { signatureCheckFor, type SignatureCheck } from './verify/signatures';

export const USUAL_TIMEOUT_SECONDS = 20;

export interface SessionOptions {
  readonly machine: Machine;
  readonly signal?: AbortSignal | undefined;
  readonly authorityFile?: string | undefined;
  readonly timeoutSeconds?: number | undefined;
  /** Used in place of the environment's. */
  readonly proxyVariables?: Readonly<Record<string, string>> | undefined;
  /** The editor's secret storage, by a repository's public address. */
  storedCredentials?(address: string): Promise<Credentials | undefined>;
}

export class Cancelled extends UserError {
  constructor() {
    super('Cancelled. No partial file was left.');
  }
}

/** One run of a command: its connections, and what it has learnt about repositories on the way. */
export class Session {
  readonly warnings = new Set<string>();
  readonly outages = new Map<string, TransferFault>();
  readonly disk: Disk;
  readonly signal: AbortSignal;
  private readonly stopper = new AbortController();
  private readonly logins = new Map<string, Login>();
  private readonly signatureChecks = new Map<string | undefined, Promise<SignatureCheck>>();
  private readonly ownOrigins = new Set<string | undefined>();
  private readonly cancel = (): void => this.stopper.abort(new Cancelled());

  private constructor(
    readonly context: Context,
    private readonly options: SessionOptions,
  ) {
    this.disk = options.machine.disk;
    this.signal = this.stopper.signal;
    setMaxListeners(0, this.signal);
  }

  static async run<T>(context: Context, options: SessionOptions, work: (session: Session) => Promise<T>): Promise<T> {
    const session = new Session(context, options);
    options.signal?.addEventListener('abort', session.cancel);
    try {
      if (options.signal?.aborted) throw new Cancelled();
      return await work(session);
    } finally {
      session.refuseCancelling();
      session.cancel();
    }
  }

  refuseCancelling(): void {
    this.options.signal?.removeEventListener('abort', this.cancel);
  }

  /** The first error ends the others' transfers, and is thrown only when all of them have cleaned up. */
  async all<T>(tasks: readonly Promise<T>[]): Promise<T[]> {
    await Promise.all(tasks.map((task) => task.catch((error: unknown) => this.stopper.abort(error))));
    this.signal.throwIfAborted();
    return Promise.all(tasks);
  }

  /**
   * A downloaded POM can declare any address under the id of one of the user's servers. So a `foreign` repository
   * gets that id's credentials only at an origin which the user has named too.
   */
  remote(repository: Repository, settings: AccessSettings, foreign = false): Remote {
    if (!foreign) this.ownOrigins.add(parsedAddress(repository.url)?.origin);
    return new Remote(repository, () => this.transportTo(repository, settings), this);
  }

  signatureCheck(keyring: string | undefined): Promise<SignatureCheck> {
    return memoized(this.signatureChecks, keyring, () => signatureCheckFor(this.context.facts.files, keyring));
  }

  private async transportTo(repository: Repository, settings: AccessSettings): Promise<Transport> {
    const { id, url, credentials, proxy } = repository;
    const { environment, facts } = this.context;
    const root = parsedAddress(url);
    if (!root) throw new TransferFault('that is not a valid address');
    if (root.protocol === 'file:') return fileTransport(folderAt(url), this.disk, facts.files);
    if (!/^https?:$/.test(root.protocol)) {
      throw new TransferFault(`the scheme "${root.protocol.slice(0, -1)}" is not supported, only http, https and file`);
    }
    const isOwn = this.ownOrigins.has(root.origin);
    const server = isOwn ? settings.servers.find((candidate) => candidate.id === id) : undefined;
    const stored = await this.options.storedCredentials?.(publicAddress(url));
    const ofVariables = isOwn ? credentialsOfVariables(environment.variables, id) : undefined;
    const sources = [stored, ofVariables, credentials, credentialsIn(root), server];
    const identity = identityOf([...sources, certificateInPrivateKey(facts.files, server)], server);
    const authorities = [this.options.authorityFile, server?.authorityFile, environment.variables.SSL_CERT_FILE];
    const client = await this.options.machine.httpClient({
      authorityFiles: authorities.flatMap((file) => file || []),
      timeoutSeconds: this.options.timeoutSeconds ?? server?.timeoutSeconds ?? USUAL_TIMEOUT_SECONDS,
      signal: this.signal,
    });
    return httpTransport(root, {
      client,
      identity,
      login: this.loginAt(publicAddress(url), identity),
      proxyFor: (target) =>
        proxyFor(target, proxy, settings.proxies, this.options.proxyVariables ?? environment.variables),
    });
  }

  private loginAt(address: string, { headers }: Identity): Login | undefined {
    if (!Object.keys(headers).length) return undefined;
    const warn = (): unknown => this.warnings.add(`${address} refused the credentials, and was asked without them.`);
    return memoized(this.logins, JSON.stringify([address, headers]), () => new Login(warn));
  }
}
