import { groupBy } from '../util/collections';

const MOST_UNSHORTENED = 30;
const LONGEST_UNSHORTENED = 24;
const LONGEST_LABEL = 36;
const SHORTEST_PREFIX = 5;
const LONG_PREFIX = 14;

export const SEPARATORS = /[-._:#/ ]/g;

/** The start, up to a separator, that many of the names share and whose removal saves the most. */
function sharedPrefix(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) {
    for (const { index } of name.slice(0, -1).matchAll(SEPARATORS)) {
      const prefix = name.slice(0, index + 1);
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    }
  }
  let best = { prefix: '', saved: 0 };
  for (const [prefix, count] of counts) {
    const saved = count * prefix.length;
    const share = prefix.length >= LONG_PREFIX ? 1 / 5 : 1 / 2;
    if (count >= Math.max(2, names.length * share) && saved > best.saved) best = { prefix, saved };
  }
  return best.prefix;
}

/** Keeps the end, from the start of a word where one is near: Java's names differ most there. */
export function clipped(text: string, most = LONGEST_LABEL): string {
  const characters = [...text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')];
  if (characters.length <= most) return characters.join('');
  const end = characters.slice(-most).join('');
  const wordStart = end.search(SEPARATORS) + 1;
  return `…${wordStart && wordStart < most / 2 ? end.slice(wordStart) : characters.slice(1 - most).join('')}`;
}

/** Without the `organisation#` or `group:` that lengthens an id. */
export const unqualified = (name: string): string => name.replace(/^[^#:/]+[#:](?=[^:]+$)/, '');

/** Gives the label for one of `names`, which are shown side by side. */
export function labeller(names: readonly string[]): (name: string) => string {
  const namesakes = groupBy(new Set(names), unqualified);
  const brief = (name: string): string => (namesakes.get(unqualified(name))?.length === 1 ? unqualified(name) : name);
  const isCrowded = names.length > MOST_UNSHORTENED || names.some((name) => name.length > LONGEST_UNSHORTENED);
  const prefix = isCrowded ? sharedPrefix(names.map(brief)) : '';
  const shortened = (name: string): string =>
    prefix.length >= SHORTEST_PREFIX && name.length > prefix.length && name.startsWith(prefix)
      ? `…${name.slice(prefix.length)}`
      : name;
  return (name) => clipped(shortened(brief(name)));
}

/** `…client, …broker +5` */
export function leadersLabel(labels: readonly string[], total: number): string {
  const shown = labels.slice(0, labels.slice(0, 2).join(', ').length > LONGEST_UNSHORTENED ? 1 : 2);
  return shown.join(', ') + (total > shown.length ? ` +${total - shown.length}` : '');
}
