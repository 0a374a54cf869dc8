import type { Source } from '../model/source';
import type { XmlAttribute, XmlElement } from './element';
import type { Entities } from './entities';
import { XmlFault } from './fault';

export type OpenElement = { -readonly [K in keyof XmlElement]: XmlElement[K] };

const NONE: readonly never[] = [];
const NAME = /[A-Za-z_:\u00C0-\uFFFF][\w:.\u00B7-\uFFFF-]*/y;
const ATTRIBUTE = /\s+[^\s<>/="'&]+\s*=\s*(?:"[^"<]*"|'[^'<]*')/y;
/** One whose name and value can be taken as they stand. */
const PLAIN_ATTRIBUTE = / [\w:.-]+="[^"<&\t\r\n]*"/y;
const TAG_END = /\s*\/?>/y;

/** Where a match that starts at `offset` ends; 0 for none. */
function endOfMatch(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

function refuseRepeats(attributes: readonly XmlAttribute[]): void {
  const seen = new Set<string>();
  for (const { name, source, start } of attributes) {
    if (seen.has(name)) throw new XmlFault(`the attribute ${name} is repeated`, source, start);
    seen.add(name);
  }
}

function attributesAt(source: Source, nameEnd: number, entities: Entities): XmlAttribute[] {
  const { text } = source;
  const attributes: XmlAttribute[] = [];
  for (let offset = nameEnd; ;) {
    const plainEnd = endOfMatch(PLAIN_ATTRIBUTE, text, offset);
    const end = (plainEnd || endOfMatch(ATTRIBUTE, text, offset)) - 1;
    if (end < 0) break;
    const start = text.indexOf(text.charAt(end), offset) + 1;
    const name = plainEnd ? text.slice(offset + 1, start - 2) : text.slice(offset, text.indexOf('=', offset)).trim();
    const raw = text.slice(start, end);
    const value = plainEnd ? raw : entities.expand(raw.replace(/\r\n|[\t\r\n]/g, ' '), source, start);
    attributes.push({ source, start, end, name, value });
    offset = end + 1;
  }
  if (attributes.length > 1) refuseRepeats(attributes);
  return attributes;
}

/** The element that starts here, as far as the end of its start tag. Undefined where the tag is malformed. */
export function readStartTag(
  source: Source,
  start: number,
  parent: XmlElement | undefined,
  entities: Entities,
): OpenElement | undefined {
  const { text } = source;
  const nameEnd = endOfMatch(NAME, text, start + 1);
  if (!nameEnd) return undefined;
  const isBare = text[nameEnd] === '>';
  const attributes = isBare ? NONE : attributesAt(source, nameEnd, entities);
  const last = attributes[attributes.length - 1];
  const end = isBare ? nameEnd + 1 : endOfMatch(TAG_END, text, last ? last.end + 1 : nameEnd);
  if (!end) return undefined;
  const fullName = text.slice(start + 1, nameEnd);
  const colon = fullName.indexOf(':');
  const name = colon < 0 ? fullName : fullName.slice(colon + 1);
  return {
    source,
    start,
    end,
    name,
    prefix: colon < 0 ? '' : fullName.slice(0, colon),
    parent,
    children: NONE,
    text: '',
    attributes,
  };
}

/** For an element that ends, so far, with its start tag. */
export function isSelfClosing({ source, end }: XmlElement): boolean {
  return source.text[end - 2] === '/';
}

export function endsWithClosingTag({ source: { text }, name, prefix, end }: XmlElement): boolean {
  const fullName = prefix ? `${prefix}:${name}` : name;
  let nameEnd = end - 1;
  while (text.charCodeAt(nameEnd - 1) <= 32) nameEnd--;
  return text.endsWith(fullName, nameEnd) && text.endsWith('</', nameEnd - fullName.length);
}
