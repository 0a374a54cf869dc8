import { groupBy } from '../util/collections';

/** No encoding that has ASCII uses these bytes inside another character. */
const LINE_ENDS = /([\r\n])/;
const MARKS = /([<>"'\r\n])/;

/**
 * Encodes text that mostly repeats what it replaces. Shift_JIS and Big5 have two codes for some characters, so a line
 * or a part of one that was there before keeps the bytes that it had.
 */
export function encodeLike(
  replaced: Uint8Array,
  text: string,
  decode: (bytes: Buffer) => string,
  encode: (text: string) => Buffer,
): Buffer {
  const written = Buffer.from(replaced).toString('latin1');
  const parts = [...written.split(LINE_ENDS), ...written.split(MARKS)].filter((part) => /[^\0-\x7f]/.test(part));
  const spellings = groupBy(
    parts.map((part) => Buffer.from(part, 'latin1')),
    decode,
  );
  if (!spellings.size) return encode(text);
  const spelling = (part: string): Buffer | undefined => spellings.get(part)?.shift();
  return Buffer.concat(
    text
      .split(LINE_ENDS)
      .flatMap((line) => spelling(line) ?? line.split(MARKS).map((run) => spelling(run) ?? encode(run))),
  );
}
