import { LIMITS } from '../../model/limits';
import { TransferFault } from '../fault';
import type { Body, Content } from '../machine';

export interface Found {
  readonly body: Body;
  readonly modified: number | undefined;
  readonly mediaType?: string | undefined;
}

/** One attempt at one file of one repository. Paths are relative to its root. It fails with a `TransferFault`. */
export interface Transport {
  /** With `since`, the time of the copy at hand, a file that is no newer is `unchanged`. */
  get(path: string, since?: number): Promise<Found | 'absent' | 'unchanged'>;
  /** The names in a folder, whose path is empty or ends with a slash. None if there is no such folder. */
  list(folder: string): Promise<string[]>;
  put(path: string, content: Content): Promise<void>;
}

/** For what is held in memory: metadata, listings, checksums and signatures. */
export async function bytesOf({ body }: Pick<Found, 'body'>): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  await body((chunk) => {
    parts.push(Buffer.from(chunk));
    if ((size += chunk.length) <= LIMITS.descriptorBytes) return;
    throw new TransferFault(`it is larger than the limit of ${LIMITS.descriptorBytes / 2 ** 20} MB`);
  });
  return Buffer.concat(parts);
}
