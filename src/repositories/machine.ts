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

/** The files are PEM, except that the certificate may be PKCS#12. */
export interface ClientCertificate {
  readonly certificateFile: string;
  readonly keyFile?: string | undefined;
  readonly passphrase?: string | undefined;
}

/** How one address is reached, and what it is shown. */
export interface Route {
  readonly proxy?: { readonly url: string; readonly authorization?: string | undefined } | undefined;
  readonly headers?: Readonly<Record<string, string>>;
  readonly certificate?: ClientCertificate | undefined;
}

export interface HttpRequest {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  /** With one the request is a PUT, else a GET. */
  readonly body?: Content | undefined;
  /** Whether to undo a `Content-Encoding`. */
  readonly decompress: boolean;
  mayRedirect(from: URL, to: URL): boolean;
  /** Called for the address, and for each that it redirects to. */
  routeTo(url: URL): Route;
}

export interface HttpResponse {
  /** After redirects. */
  readonly url: URL;
  readonly status: number;
  header(lowerCaseName: string): string | undefined;
  /** Must be read, at least in part, to free the connection. */
  readonly body: AsyncIterable<Uint8Array>;
}

export interface ClientOptions {
  /** PEM files, trusted beside the usual authorities. */
  readonly authorityFiles: readonly string[];
  /** How long a server may stay silent. */
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal;
}

/** Keeps cookies and follows redirects. It and its bodies fail with a `TransferFault`. */
export type HttpClient = (request: HttpRequest) => Promise<HttpResponse>;

/** All that the repository client knows of the outside world. */
export interface Machine {
  readonly disk: Disk;
  httpClient(options: ClientOptions): Promise<HttpClient>;
}
