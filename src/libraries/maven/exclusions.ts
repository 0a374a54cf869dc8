import { createHash } from 'node:crypto';
import type { Exclusion } from '../../model/library';
import { memoized } from '../../util/collections';

const digests = new WeakMap<Exclusion, bigint>();

function digestOf(exclusion: Exclusion): bigint {
  const { group, artifact, extension = '*', classifier = '*' } = exclusion;
  return memoized(digests, exclusion, () => {
    const hash = createHash('sha256').update(`${group}:${artifact}:${extension}:${classifier}`);
    return BigInt(`0x${hash.digest('hex').slice(0, 32)}`);
  });
}

/** The exclusions on the way from the root to the library that is being expanded. */
export class ExclusionStack {
  readonly list: Exclusion[] = [];
  private readonly members = new Set<bigint>();
  private digest = 0n;

  /** The same for the same set, and short, since a graph may keep one for each of its entries. */
  get signature(): string {
    return this.digest.toString(32);
  }

  push(exclusions: readonly Exclusion[]): void {
    for (const exclusion of exclusions) {
      const digest = digestOf(exclusion);
      if (this.members.has(digest)) continue;
      this.members.add(digest);
      this.list.push(exclusion);
      this.digest ^= digest;
    }
  }

  /** Goes back to an earlier `list.length`. */
  truncate(length: number): void {
    for (const digest of this.list.splice(length).map(digestOf)) {
      this.members.delete(digest);
      this.digest ^= digest;
    }
  }
}
