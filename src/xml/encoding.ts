import iconv from 'iconv-lite';
import { UserError } from '../model/problem';
import { disjointEdits, type TextEdit } from '../model/source';
import { encodeLike } from './original-bytes';

export interface Decoded {
  /** Without any byte-order mark. */
  readonly text: string;
  readonly encoding: string;
  readonly markLength: number;
}

const MARKS = [
  { encoding: 'utf-8', mark: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];
const WESTERN = 'windows-1252';
const REPLACEMENT_CHARACTER = '\uFFFD';

function decodeAs(encoding: string, bytes: Buffer): string {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  const text = iconv.decode(bytes, encoding, { stripBOM: false });
  if (encoding !== WESTERN) return text;
  // As in browsers, its five unassigned bytes stand for the control codes of the same number, so that none is lost.
  return text.replaceAll(REPLACEMENT_CHARACTER, (_, at: number) => String.fromCharCode(bytes[at] ?? 0));
}

export function encodeAs(encoding: string, text: string): Buffer {
  const bytes = iconv.encode(text, encoding);
  if (encoding === WESTERN)
    for (const { index } of text.matchAll(/[\x81\x8d\x8f\x90\x9d]/g)) bytes[index] = text.charCodeAt(index);
  return bytes;
}

function wideEncodingOf(bytes: Buffer): string | undefined {
  if (bytes.length < 4 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
}

/** The declared encoding if the bytes fit it, else the one that Western Windows saves in, which any bytes fit. */
function legacyEncodingOf(bytes: Buffer): string {
  const declared = /<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 4096))?.[1];
  // Files labelled ISO-8859-1 are often windows-1252, which differs only where the former has control codes.
  if (!declared || /^(utf|ucs|iso.?8859.?1$|latin.?1$)/i.test(declared)) return WESTERN;
  const fits = iconv.encodingExists(declared) && !decodeAs(declared, bytes).includes(REPLACEMENT_CHARACTER);
  return fits ? declared : WESTERN;
}

/**
 * The bytes outrank the XML declaration, which editors leave alone when they save in another encoding:
 * text in a legacy code page is almost never valid UTF-8 by chance.
 */
export function decode(content: Uint8Array): Decoded {
  const whole = Buffer.isBuffer(content)
    ? content
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const marked = MARKS.find(({ mark }) => mark[0] === whole[0] && mark.every((byte, i) => whole[i] === byte));
  const markLength = marked?.mark.length ?? 0;
  const bytes = marked ? whole.subarray(markLength) : whole;
  let encoding = marked?.encoding ?? wideEncodingOf(bytes) ?? 'utf-8';
  let text = decodeAs(encoding, bytes);
  if (encoding === 'utf-8' && text.includes(REPLACEMENT_CHARACTER) && !bytes.equals(Buffer.from(text))) {
    encoding = legacyEncodingOf(bytes);
    text = decodeAs(encoding, bytes);
  }
  return { text, encoding, markLength };
}

/** A character that the encoding lacks becomes a character reference. */
function encodeInsertion(text: string, encoding: string): Buffer {
  const fits = (character: string): boolean => decodeAs(encoding, encodeAs(encoding, character)) === character;
  return encodeAs(
    encoding,
    text.replace(/[^\0-\x7f]/gu, (character) => (fits(character) ? character : `&#${character.codePointAt(0)};`)),
  );
}

function encodeReplacement(replaced: Uint8Array, text: string, encoding: string): Buffer {
  const encode = (run: string): Buffer => encodeInsertion(run, encoding);
  if (encoding.startsWith('utf-')) return encode(text);
  return encodeLike(replaced, text, (bytes) => decodeAs(encoding, bytes), encode);
}

/** False where a character has two codes in the encoding, and the file uses the rarer one. */
export function survivesSaving(content: Uint8Array): boolean {
  const { text, encoding, markLength } = decode(content);
  return encodeAs(encoding, text).equals(content.subarray(markLength));
}

/** Applies one file's edits to its bytes. Every byte outside them stays as it is. */
export function editedBytes(content: Uint8Array, edits: readonly TextEdit[]): Uint8Array {
  const { text, encoding, markLength } = decode(content);
  const stale = edits.find((edit) => edit.source.text !== text);
  if (stale) throw new UserError(`${stale.source.path} changed after it was read. Nothing was written; try again.`);

  const parts: Uint8Array[] = [];
  let textOffset = 0;
  let byteOffset = markLength;
  const advanceTo = (offset: number): number => {
    byteOffset += encodeAs(encoding, text.slice(textOffset, offset)).length;
    textOffset = offset;
    return byteOffset;
  };
  let copied = 0;
  for (const edit of disjointEdits(edits)) {
    const start = advanceTo(edit.start);
    parts.push(content.subarray(copied, start));
    copied = advanceTo(edit.end);
    parts.push(encodeReplacement(content.subarray(start, copied), edit.newText, encoding));
  }
  return Buffer.concat([...parts, content.subarray(copied)]);
}
