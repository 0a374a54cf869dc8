import { compareText } from '../../util/collections';

/** From the most mature down. */
export const USUAL_STATUSES: readonly string[] = ['release', 'milestone', 'integration'];

/** Any other word ranks as 0. */
export const USUAL_WORD_RANKS: ReadonlyMap<string, number> = new Map([
  ['dev', -1],
  ['rc', 1],
  ['final', 2],
]);

export const ANY_REVISION = 'latest.integration';

/** Stands for the revision of a module that names none. */
export const WORKING = 'working';

const LATEST = 'latest.';
const RANGE = /^([[\](])\s*(?:([^\s,[\]()]+)\s*)?,\s*(?:([^\s,[\]()]+)\s*)?([[\])])$/;

interface Range {
  readonly lower: string | undefined;
  readonly upper: string | undefined;
  readonly takesLower: boolean;
  readonly takesUpper: boolean;
}

const isNumber = (part: string): boolean => /^\d+$/.test(part);

function partsOf(revision: string): string[] {
  const parts = revision.split(/[._+-]|(?<=[a-zA-Z])(?=\d)|(?<=\d)(?=[a-zA-Z])/);
  while (parts.length > 1 && parts.at(-1) === '') parts.pop();
  return parts;
}

/** Ivy's `latest-revision` order, which is not Maven's: `2.0.0` is newer than `2.0`, and `1.0-rc1` older than `1.0`. */
export function compareRevisions(a: string, b: string, wordRanks = USUAL_WORD_RANKS): number {
  const [ofA, ofB] = [partsOf(a), partsOf(b)];
  for (let index = 0; ; index++) {
    const [x, y] = [ofA[index], ofB[index]];
    if (x === undefined) return y === undefined ? 0 : isNumber(y) ? -1 : 1;
    if (y === undefined) return isNumber(x) ? 1 : -1;
    if (x === y) continue;
    if (isNumber(x) && isNumber(y)) return Math.sign(Number(BigInt(x) - BigInt(y)));
    if (isNumber(x) || isNumber(y)) return isNumber(x) ? 1 : -1;
    const [rankOfX, rankOfY] = [wordRanks.get(x.toLowerCase()), wordRanks.get(y.toLowerCase())];
    return (rankOfX ?? rankOfY) === undefined ? compareText(x, y) : (rankOfX ?? 0) - (rankOfY ?? 0);
  }
}

function rangeOf(revision: string): Range | undefined {
  const [, opening, lower, upper, closing] = RANGE.exec(revision) ?? [];
  // An end is open only with a round bracket: `[1.0,]` is plain text.
  if (!(lower ?? upper) || (!lower && opening !== '(') || (!upper && closing !== ')')) return undefined;
  return { lower, upper, takesLower: opening === '[', takesUpper: closing === ']' };
}

/** `[1.0]` is `1.0`. */
export function normalRevision(revision: string): string {
  return revision.startsWith('[') && revision.endsWith(']') && !revision.includes(',')
    ? revision.slice(1, -1)
    : revision;
}

/** The status in `latest.STATUS`. */
export function askedStatus(revision: string): string | undefined {
  return revision.startsWith(LATEST) ? revision.slice(LATEST.length) : undefined;
}

export function isDynamic(revision: string): boolean {
  return revision.startsWith(LATEST) || revision.endsWith('+') || rangeOf(revision) !== undefined;
}

/** An unknown status counts as the least mature. */
export function hasStatus(found: string | undefined, asked: string, statuses = USUAL_STATUSES): boolean {
  const rank = (status = ''): number => (statuses.includes(status) ? statuses.indexOf(status) : statuses.length - 1);
  return rank(found) <= rank(asked);
}

/**
 * By the text alone, so `latest.STATUS` takes everything. At a range's bound Ivy compares whole ids, so a revision
 * that only ranks the same, or one on another branch, counts as just above the bound.
 */
export function acceptsRevision(asked: string, found: string, sameBranch = true): boolean {
  if (asked.startsWith(LATEST)) return true;
  if (asked.endsWith('+')) return found.startsWith(asked.slice(0, -1));
  const range = rangeOf(asked);
  if (!range) return asked === found;
  const side = (bound: string): number =>
    sameBranch && bound === found ? 0 : compareRevisions(found, bound) < 0 ? -1 : 1;
  const { lower, upper, takesLower, takesUpper } = range;
  return (!lower || side(lower) >= (takesLower ? 0 : 1)) && (!upper || side(upper) <= (takesUpper ? 0 : -1));
}
