import { createHash } from 'node:crypto';
import type { ChecksumKind } from '../../model/repository';
import type { Content } from '../machine';

/** In the order in which they are looked for: nearly every repository has the first. */
export const CHECKSUM_KINDS: readonly ChecksumKind[] = ['sha1', 'sha512', 'sha256', 'md5'];

export const CHECKSUM_NAMES = { md5: 'MD5', sha1: 'SHA-1', sha256: 'SHA-256', sha512: 'SHA-512' } as const;

/** In hexadecimal, from one reading. */
export async function digestsOf(
  content: Pick<Content, 'read'>,
  kinds: readonly ChecksumKind[],
): Promise<Map<ChecksumKind, string>> {
  const hashes = kinds.map((kind) => [kind, createHash(kind)] as const);
  for await (const chunk of content.read()) for (const [, hash] of hashes) hash.update(chunk);
  return new Map(hashes.map(([kind, hash]) => [kind, hash.digest('hex')]));
}

/** Reads a bare digest, `DIGEST  name` as `sha1sum` writes it, and `SHA1(name)= DIGEST` as BSD and OpenSSL do. */
export function statedDigest(text: string): string | undefined {
  const line = text.trim().split(/[\r\n]/, 1)[0] ?? '';
  const match = /=\s*([\da-f]{32,128})\s*$/i.exec(line) ?? /^\\?([\da-f]{32,128})(?:\s|$)/i.exec(line);
  return match?.[1]?.toLowerCase();
}
