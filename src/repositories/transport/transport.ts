import { LIMITS } from '../../model/limits';
import { TransferFault } from '../fault';
import type { Content } from '../machine';

export interface Found {
  readonly body: ReturnType<Content['read']>;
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
  for await (const chunk of body) {
    parts.push(chunk);
    if ((size += chunk.length) <= LIMITS.descriptorBytes) continue;
    throw new TransferFault(`it is larger than the limit of ${LIMITS.descriptorBytes / 2 ** 20} MB`);
  }
  return Buffer.concat(parts);
}
