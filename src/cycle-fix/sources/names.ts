/** One character of a Java identifier, for patterns. */
export const LETTER = String.raw`[\w$\u00aa-\ufefe]`;
/** A word or a dotted name, for patterns. */
export const DOTTED = String.raw`${LETTER}+(?:\s*\.\s*(?:${LETTER}+|\*))*`;

const WORD = new RegExp(`${LETTER}+`, 'g');
const NAME = new RegExp(DOTTED, 'g');

export const withoutSpaces = (name: string): string => name.replace(/\s+/g, '');

export function qualified(packageName: string, simpleName: string): string {
  return packageName ? `${packageName}.${simpleName}` : simpleName;
}

export function qualifierOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** `a.b` and `a` for `a.b.C`. */
export function qualifiersOf(name: string): string[] {
  const qualifiers: string[] = [];
  for (let outer = name; (outer = qualifierOf(outer));) qualifiers.push(outer);
  return qualifiers;
}

/** The part of a name that follows one of its qualifiers. */
export function partAfter(qualifier: string, name: string): string {
  const end = name.indexOf('.', qualifier.length + 1);
  return name.slice(qualifier.length + 1, end < 0 ? undefined : end);
}

export function wordsIn(code: string): string[] {
  return code.match(WORD) ?? [];
}

/** Words and dotted names. */
export function namesIn(code: string): string[] {
  return code.match(NAME)?.map(withoutSpaces) ?? [];
}

/** What the first group of a global pattern matches. */
export function captures(code: string, pattern: RegExp): string[] {
  const found: string[] = [];
  for (let match; (match = pattern.exec(code));) found.push(withoutSpaces(match[1] ?? ''));
  return found;
}
