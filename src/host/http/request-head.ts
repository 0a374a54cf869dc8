import { TransferFault } from '../../repositories/fault';

export interface RequestHead {
  readonly method: 'GET' | 'PUT' | 'CONNECT';
  /** Already escaped, as the parts of a `URL` are. */
  readonly target: string;
  readonly headers: Readonly<Record<string, string>>;
}

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** To be sent as Latin-1. Of two headers whose names differ only in case, the later one counts. */
export function requestHeadText({ method, target, headers }: RequestHead): string {
  const lines = new Map<string, string>();
  for (const [name, value] of Object.entries(headers)) {
    // A faulty name may be a whole header, with its secret.
    if (!HEADER_NAME.test(name)) throw new TransferFault("a header's name has a character that HTTP forbids");
    if (!HEADER_VALUE.test(value)) throw new TransferFault(`the header ${name} has a character that HTTP forbids`);
    lines.set(name.toLowerCase(), `${name}: ${value}\r\n`);
  }
  return `${method} ${target} HTTP/1.1\r\n${[...lines.values()].join('')}\r\n`;
}
