/** Bytes that can be read more than once, a piece at a time. */
export interface Content {
  readonly size: number;
  read(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface StoredFile extends Content {
  /** In milliseconds since 1970, as are all times here. */
  readonly modified: number;
}

/** A file that is being written beside its target. What was written so far can be read back. */
export interface Draft extends Content {
  append(bytes: Uint8Array): void;
  /** Puts it under the target's name in one step. */
  commit(modified?: number): void;
  /** Does nothing after `commit`. */
  discard(): void;
}

/** Every failure is a `UserError` that names the file. */
export interface Disk {
  fileAt(path: string): StoredFile | undefined;
  draft(target: string): Draft;
  remove(path: string): void;
  /** Runs `work` while no other process does so under the same name, which is a path or an address. */
  exclusively<T>(name: string, signal: AbortSignal, work: () => Promise<T>): Promise<T>;
}

/** How connections are made. The files are PEM, except that a client certificate may be PKCS#12. */
export interface Route {
  readonly proxy?: { readonly url: string; readonly authorization?: string | undefined } | undefined;
  /** Trusted beside the usual authorities. */
  readonly authorityFiles: readonly string[];
  readonly certificateFile?: string | undefined;
  readonly keyFile?: string | undefined;
  readonly passphrase?: string | undefined;
  /** How long a connection may stay silent. */
  readonly timeoutSeconds: number;
}

export interface HttpRequest {
  readonly method: 'GET' | 'PUT';
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: Content | undefined;
}

/**
 * Hands each piece to `take` as it arrives, and may overwrite it once `take` returns.
 * What `take` throws ends the reading, and is thrown as it is.
 */
export type Body = (take: (piece: Uint8Array) => void) => Promise<void>;

/** Either read `body` or call `discard`, so that the connection can be used again. */
export interface HttpResponse {
  readonly status: number;
  header(lowerCaseName: string): string | undefined;
  readonly body: Body;
  discard(): Promise<void>;
}

/** Kept-alive connections. It follows no redirect; it and its bodies fail with a `TransferFault`. */
export interface Channel {
  send(request: HttpRequest): Promise<HttpResponse>;
  /** Also ends what is under way. */
  close(): void;
}

/** All that the repository client knows of the outside world. */
export interface Machine {
  readonly disk: Disk;
  connect(route: Route): Channel;
}
