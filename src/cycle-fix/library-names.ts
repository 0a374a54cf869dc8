import type { Coordinates } from '../model/workspace';

/** Words that many unrelated libraries share. */
const COMMON_WORDS = new Set([
  'com',
  'org',
  'net',
  'io',
  'de',
  'cn',
  'github',
  'apache',
  'eclipse',
  'api',
  'core',
  'java',
]);

interface Words {
  readonly own: readonly string[];
  readonly telling: readonly string[];
}

const wordsByLibrary = new WeakMap<Coordinates, Words>();

const wordsIn = (name: string): string[] => name.toLowerCase().split(/[-._]/);

function wordsOf(library: Coordinates): Words {
  const own = wordsIn(library.artifact).filter((word) => word !== 'api');
  const telling = [...wordsIn(library.group), ...own.slice(0, 1)].filter((word) => !COMMON_WORDS.has(word));
  wordsByLibrary.set(library, { own, telling });
  return { own, telling };
}

/** No library's name says this much of a package. */
export const UNRELATED = 0;
/** The package has a word of its group, or the first of its name, as a vendor's libraries do. */
export const RELATED = 1;

/**
 * How well a library's name fits a type's package. Above `RELATED`, each word of its own name is there:
 * `commons-lang3` fits `org.apache.commons.lang3`, and better than `commons` would.
 */
export function fitOf(library: Coordinates, packageParts: readonly string[]): number {
  const { own, telling } = wordsByLibrary.get(library) ?? wordsOf(library);
  const isThere = (word: string): boolean => packageParts.includes(word);
  if (own.length && own.every(isThere)) return RELATED + own.length;
  return telling.some(isThere) ? RELATED : UNRELATED;
}
