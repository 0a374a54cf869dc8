import { LIMITS } from '../../model/limits';
import { unreadableFile, type Reading } from '../../model/problem';
import type { Location, Source } from '../../model/source';
import { grouped } from '../../util/wording';
import { decode, encodeAs } from '../../xml/encoding';

export const MANIFEST_NAME = 'MANIFEST.MF';
export const MANIFEST_FILE = `META-INF/${MANIFEST_NAME}`;

/** Its range covers the name and the value, over all their lines. */
export interface Header extends Location {
  /** In lower case, since case does not matter. */
  readonly name: string;
  readonly valueStart: number;
}

/** A piece of a header's value. */
export interface Item extends Location {
  /** With its lines joined. */
  readonly text: string;
}

/** `a;b;version="[1,2)";resolution:=optional` has two names, an attribute and a directive. */
export interface Clause extends Location {
  readonly names: readonly Item[];
  /** A directive's key keeps its colon. */
  readonly parameters: ReadonlyMap<string, string>;
}

const NO_PARAMETERS: Clause['parameters'] = new Map();

function refusal(source: Source, start: number, cause: string): Reading<never> {
  return { value: undefined, problems: [unreadableFile({ source, start, end: start + 1 }, cause)] };
}

/** The offset at which the main section has more names and values than are read, if it has. */
function excessIn(text: string): number | undefined {
  if (text.length <= LIMITS.elementsPerFile) return undefined;
  let items = 0;
  for (const { index } of text.split(/\n\r?\n|\r\r/, 1)[0]?.matchAll(/[^,;\s]+/g) ?? [])
    if (++items > LIMITS.elementsPerFile) return index;
  return undefined;
}

/** Reads the main section as Equinox does, which takes lines of any length and a last line with no line break. */
export function readManifest(source: Source): Reading<readonly Header[]> {
  const { text } = source;
  const excess = excessIn(text);
  if (excess !== undefined)
    return refusal(source, excess, `it is past the limit of ${grouped(LIMITS.elementsPerFile)} names and values`);
  const headers: Header[] = [];
  const headerEnd = /(?:\r\n|\r(?!\n)|\n)(?! )|$/g;
  for (let start = 0; start < text.length && !/[\r\n]/.test(text.charAt(start)); start = headerEnd.lastIndex) {
    headerEnd.lastIndex = start;
    const end = headerEnd.exec(text)?.index ?? text.length;
    const line = text.slice(start, end);
    const colon = line.indexOf(':');
    if (line.startsWith('<<<<<<<')) return refusal(source, start, 'it has an unresolved merge conflict');
    if (colon < 1)
      return refusal(source, start, 'this line is no header, and does not start with a space to continue one');
    headers.push({
      source,
      start,
      end,
      name: joined(line.slice(0, colon)).trim().toLowerCase(),
      valueStart: start + colon + 1,
    });
  }
  return headers.length
    ? { value: headers, problems: [] }
    : refusal(source, 0, text.trim() ? 'it starts with a blank line' : 'it is empty');
}

/** Of a repeated header, the last counts. */
export function headerNamed(headers: readonly Header[] | undefined, name: string): Header | undefined {
  return headers?.findLast((header) => header.name === name);
}

export function headersNamed(source: Source, name: string): Header[] {
  return readManifest(source).value?.filter((header) => header.name === name) ?? [];
}

/** A line that starts with one space continues the one before it, even in the middle of a name. */
function joined(text: string): string {
  const line = text.replace(/(?:\r\n?|\n) /g, '');
  return /[^\0-\x7f]/.test(line) ? withWholeCharacters(line) : line;
}

/** A break inside a character spoils the file as UTF-8, so it was decoded as windows-1252. Joined, the bytes are sound. */
function withWholeCharacters(line: string): string {
  const bytes = encodeAs('windows-1252', line);
  return bytes.includes('?') ? line : decode(bytes).text;
}

function itemsIn({ source, start, end }: Location, pattern: RegExp): Item[] {
  const items: Item[] = [];
  for (const { 0: written, index } of source.text.slice(start, end).matchAll(pattern)) {
    const trimmed = written.trim();
    const itemStart = start + index + written.indexOf(trimmed);
    if (trimmed) items.push({ source, start: itemStart, end: itemStart + trimmed.length, text: joined(trimmed) });
  }
  return items;
}

function valueItems(header: Header | undefined, pattern: RegExp): Item[] {
  return header ? itemsIn({ ...header, start: header.valueStart }, pattern) : [];
}

/** For a value that is a list with spaces between, such as `Class-Path`. */
export function wordsOf(header: Header | undefined): Item[] {
  return valueItems(header, /(?:\S+|(?:\r\n?|\n) )+/g);
}

function unquoted(text: string): string {
  return text.replace(/^"(.*?)"?$/s, '$1').trim();
}

/** As in Equinox, a quote that is not closed runs to the end of the header. */
export function clausesOf(header: Header | undefined): Clause[] {
  return valueItems(header, /(?:"[^"]*"?|[^,"]+)+/g).map((clause) => {
    const { source, start, end } = clause;
    if (!/[;"]/.test(clause.text)) return { source, start, end, names: [clause], parameters: NO_PARAMETERS };
    const names: Item[] = [];
    const parameters = new Map<string, string>();
    for (const part of itemsIn(clause, /(?:"[^"]*"?|[^;"]+)+/g)) {
      const equals = part.text.indexOf('=');
      if (equals < 0) names.push({ ...part, text: unquoted(part.text) });
      else parameters.set(part.text.slice(0, equals).replace(/\s/g, ''), unquoted(part.text.slice(equals + 1).trim()));
    }
    return { source, start, end, names, parameters };
  });
}
