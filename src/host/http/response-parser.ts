import { HTTPParser } from 'http-parser-js';

export interface ResponseHead {
  readonly status: number;
  /** By lower-case name. Of a repeated header, the first counts. */
  readonly headers: ReadonlyMap<string, string>;
  readonly keepsAlive: boolean;
}

export interface ResponseListener {
  onHead(head: ResponseHead): void;
  /** A view of the bytes that were given to `read`. */
  onPiece(piece: Buffer): void;
}

const SKIP_BODY = 1;

const malformed = (): Error => new Error('the answer is not valid HTTP');

/** The package guesses at a length that is no number, and at an unknown encoding. Either could cut a file short. */
function headersOf(namesAndValues: readonly string[]): Map<string, string> {
  const headers = new Map<string, string>();
  for (let at = 0; at < namesAndValues.length; at += 2) {
    const name = namesAndValues[at]?.toLowerCase() ?? '';
    const value = namesAndValues[at + 1] ?? '';
    if (name === 'content-length' && !/^\d{1,15}$/.test(value)) throw malformed();
    if (name === 'transfer-encoding' && !/^(chunked|identity)$/i.test(value)) throw malformed();
    if (!headers.has(name)) headers.set(name, value);
  }
  return headers;
}

/** Reads one response, after any interim ones. Its methods throw for what is malformed. */
export class ResponseParser {
  isComplete = false;
  hasHead = false;
  private readonly parser = new HTTPParser(HTTPParser.RESPONSE);

  constructor(listener: ResponseListener, opensTunnel: boolean) {
    const { parser } = this;
    parser[HTTPParser.kOnHeadersComplete] = ({ statusCode: status, headers, shouldKeepAlive }) => {
      if (this.isComplete) throw malformed();
      if (status < 200) return SKIP_BODY;
      this.hasHead = true;
      listener.onHead({ status, headers: headersOf(headers), keepsAlive: shouldKeepAlive });
      return opensTunnel || status === 204 || status === 304 ? SKIP_BODY : undefined;
    };
    parser[HTTPParser.kOnBody] = (piece, _start, length) => {
      if (length < 0) throw malformed();
      listener.onPiece(piece);
    };
    parser[HTTPParser.kOnMessageComplete] = () => {
      // It takes a chunk size that is no number for the last one.
      if (Number.isNaN(Reflect.get(parser, 'body_bytes'))) throw malformed();
      this.isComplete = this.hasHead;
    };
  }

  read(bytes: Buffer): void {
    const outcome = this.parser.execute(bytes);
    // It counts a body's last piece towards the next head's limit, and that error has no code.
    if (outcome instanceof Error && (!this.isComplete || 'code' in outcome)) throw malformed();
  }

  /** The connection has ended, which completes a body that has no stated length. */
  end(): void {
    this.parser.finish();
  }
}
