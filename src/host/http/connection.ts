import type { OnReadOpts, Socket } from 'node:net';
import { TransferFault } from '../../repositories/fault';
import type { Content, HttpResponse, Route } from '../../repositories/machine';
import { faultOf, silenceOf } from './faults';
import { IncomingBody } from './incoming-body';
import { requestHeadText, type RequestHead } from './request-head';
import { ResponseParser } from './response-parser';

/**
 * All connections read into the same memory, since new memory for every read would be most of a download's time.
 * What comes with a head has to be copied, so that is read in small steps.
 */
const FOR_HEADS = Buffer.allocUnsafeSlow(1024);
const FOR_BODIES = Buffer.allocUnsafeSlow(256 * 1024);

const MOST_HELD_BYTES = 256 * 1024;
/** An unwanted body that is longer costs more than a new connection. */
const MOST_DISCARDED_BYTES = 128 * 1024;

interface Exchange {
  readonly parser: ResponseParser;
  readonly body: IncomingBody;
  reject(error: unknown): void;
  isSent: boolean;
  keepsAlive: boolean;
}

function discard({ read }: IncomingBody): Promise<void> {
  let discarded = 0;
  return read(({ length }) => {
    if ((discarded += length) > MOST_DISCARDED_BYTES) throw new Error('it is too long to discard');
  }).catch(() => undefined);
}

/** One socket, which carries one HTTP/1.1 exchange after another. */
export class Connection {
  readonly socket: Socket;
  private exchange: Exchange | undefined;

  constructor(
    open: (onread: OnReadOpts) => Socket,
    private readonly route: Route,
  ) {
    this.socket = open({
      buffer: () => (this.exchange?.parser.hasHead ? FOR_BODIES : FOR_HEADS),
      callback: (count, buffer) => this.receive((buffer as Buffer).subarray(0, count)),
    });
    // TLS over a socket that exists already, as in a tunnel, ignores `onread`.
    this.socket.on('data', (bytes: Buffer) => this.receive(bytes) || this.socket.pause());
    this.socket.on('end', () => this.finish()).on('close', () => this.end(new Error('it ended early')));
    this.socket.on('error', (error) => this.end(error));
    this.socket.setTimeout(route.timeoutSeconds * 1000, () => this.end(silenceOf(this.socket, route)));
    this.socket.setNoDelay();
  }

  get isIdle(): boolean {
    return !this.exchange && !this.socket.destroyed;
  }

  send(head: RequestHead, content?: Content): Promise<HttpResponse> {
    return new Promise((resolve, reject) => {
      const text = requestHeadText(head);
      const opensTunnel = head.method === 'CONNECT';
      const body = new IncomingBody({ resume: () => this.socket.resume(), abandon: (error) => this.end(error) });
      const parser = new ResponseParser(
        {
          onHead({ status, headers, keepsAlive }) {
            exchange.keepsAlive = keepsAlive || opensTunnel;
            resolve({ status, header: (name) => headers.get(name), body: body.read, discard: () => discard(body) });
          },
          onPiece: (piece) => body.add(piece),
        },
        opensTunnel,
      );
      const exchange: Exchange = { parser, body, reject, isSent: !content?.size, keepsAlive: false };
      this.exchange = exchange;
      this.socket.write(text, 'latin1');
      if (content) this.upload(content, exchange).catch((error: unknown) => this.end(error));
    });
  }

  /** Closes the socket, and fails what is under way. */
  end(error: unknown): void {
    const { exchange } = this;
    this.exchange = undefined;
    this.socket.destroy();
    if (!exchange) return;
    const fault = faultOf(error, this.route);
    exchange.reject(fault);
    exchange.body.end(fault);
  }

  private async upload(content: Content, exchange: Exchange): Promise<void> {
    let sent = 0;
    for await (const piece of content.read()) {
      if (this.socket.destroyed) return;
      exchange.isSent = (sent += piece.length) === content.size;
      if (sent > content.size) break;
      await new Promise((written) => this.socket.write(piece, written));
    }
    if (!exchange.isSent) throw new TransferFault('the file changed while it was being sent');
  }

  /** Tells whether to go on reading. */
  private receive(bytes: Buffer): boolean {
    const { exchange } = this;
    try {
      if (!exchange) throw new Error('the server sent what was not asked for');
      exchange.parser.read(bytes);
    } catch (error) {
      // Whatever follows a whole response spoils only the connection.
      if (exchange?.parser.isComplete) this.complete(exchange);
      this.end(error);
      return false;
    }
    if (exchange.parser.isComplete) this.complete(exchange);
    return !this.exchange || exchange.body.heldBytes < MOST_HELD_BYTES;
  }

  private finish(): void {
    const { exchange } = this;
    exchange?.parser.end();
    if (exchange?.parser.isComplete) this.complete(exchange);
    this.end(new Error('it ended early'));
  }

  private complete({ body, keepsAlive, isSent }: Exchange): void {
    this.exchange = undefined;
    // A server may refuse an upload before it has all of it.
    if (!keepsAlive || !isSent) this.socket.destroy();
    else if (body.heldBytes >= MOST_HELD_BYTES) this.socket.resume();
    body.end();
  }
}
