import type { Reading } from '../model/problem';
import type { Location, Source } from '../model/source';

/** Its range covers the key and the value, over all their lines. */
export interface PropertyEntry extends Location {
  readonly key: string;
  readonly value: string;
  /** The offset in the file of a character of `value`; for its length, the entry's end. */
  offsetOf(index: number): number;
}

const ESCAPES = new Map([
  ['t', '\t'],
  ['n', '\n'],
  ['r', '\r'],
  ['f', '\f'],
]);

const BLANKS = String.raw`(?:[ \t\f]|\\(?:\r\n?|\n))*`;
const PIECE = /\\(?:\r\n?|\n)[ \t\f]*|\\u[\da-fA-F]{4}|\\[^]?|[^\\]+/g;
const SEPARATOR = new RegExp(`${BLANKS}[=:]?${BLANKS}`, 'y');

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The offset of the first character that `plain` does not match and no backslash hides. */
function tokenEnd(text: string, start: number, plain: RegExp): number {
  let end = matchEnd(plain, text, start);
  while (text[end] === '\\') end = matchEnd(plain, text, matchEnd(/\\(?:(?:\r\n?|\n)[ \t\f]*|[^]?)/y, text, end));
  return end;
}

function decodedPiece(piece: string): string {
  if (piece[0] !== '\\') return piece;
  const mark = piece[1] ?? '\n';
  if (mark === '\n' || mark === '\r') return '';
  return piece.length === 6 ? String.fromCharCode(parseInt(piece.slice(2), 16)) : (ESCAPES.get(mark) ?? mark);
}

function decoded(written: string): string {
  return written.includes('\\') ? written.replace(PIECE, decodedPiece) : written;
}

/** For each character of the decoded value, its offset in the written one. */
function writtenOffsets(written: string): number[] {
  const offsets: number[] = [];
  for (const { 0: piece, index } of written.matchAll(PIECE)) {
    const { length } = decodedPiece(piece);
    for (let i = 0; i < length; i++) offsets.push(index + i);
  }
  return offsets;
}

/** Reads a file as `java.util.Properties` does. Of entries with one key, the last counts. */
export function readJavaProperties(source: Source): Reading<readonly PropertyEntry[]> {
  const { text } = source;
  const entries: PropertyEntry[] = [];
  for (let start = 0; (start = matchEnd(/[ \t\f\r\n]*/y, text, start)) < text.length;) {
    if (text[start] === '#' || text[start] === '!') {
      start = matchEnd(/[^\r\n]*/y, text, start);
      continue;
    }
    const keyEnd = tokenEnd(text, start, /[^\\=: \t\f\r\n]*/y);
    const valueStart = matchEnd(SEPARATOR, text, keyEnd);
    const end = tokenEnd(text, valueStart, /[^\\\r\n]*/y);
    const written = text.slice(valueStart, end);
    let offsets: number[] | undefined;
    const offsetOf = (index: number): number =>
      valueStart + ((offsets ??= writtenOffsets(written))[index] ?? written.length);
    entries.push({ source, start, end, key: decoded(text.slice(start, keyEnd)), value: decoded(written), offsetOf });
    start = end;
  }
  return { value: entries, problems: [] };
}
