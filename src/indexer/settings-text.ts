// Faults in the text of buildmap.json that come from Windows: its paths, and its code pages.
import type { Node } from 'jsonc-parser';
import type { Files } from '../model/files';
import type { Problem } from '../model/problem';
import type { Location, Source } from '../model/source';
import { decode } from '../xml/encoding';

const BACKSLASH_ADVICE = 'in a path, write / or two backslashes';
const ENCODING_ADVICE = 'save it as UTF-8';
const ESCAPES: Readonly<Record<string, string>> = {
  b: 'backspace',
  f: 'form feed',
  n: 'line break',
  r: 'carriage return',
  t: 'tab',
};

function isInCodePage({ path, text }: Source, files: Files): boolean {
  if (!/\P{ASCII}/u.test(text) || files.unsavedText?.(path) !== undefined) return false;
  return !decode(files.read(path) ?? new Uint8Array()).encoding.startsWith('utf');
}

/** Why the JSON is malformed at this token, where a backslash is to blame. */
export function backslashCause({ source, start, end }: Location, files: Files): string | undefined {
  const token = source.text.slice(start, end);
  // In Shift_JIS, Big5 and GBK, the second byte of a character may be that of the backslash.
  if (/\P{ASCII}\\/u.test(token) && isInCodePage(source, files)) return `it is not in UTF-8; ${ENCODING_ADVICE}`;
  const hasSingleBackslash = token.replaceAll('\\\\', '').includes('\\');
  return hasSingleBackslash ? `a backslash starts an escape in JSON; ${BACKSLASH_ADVICE}` : undefined;
}

/** Well-formed text that cannot mean what it seems to: `old\tools` holds a tab. The settings still apply. */
export function misreadText(source: Source, root: Node, files: Files): Problem[] {
  const problems: Problem[] = [];
  const warn = (start: number, length: number, message: string): void =>
    void problems.push({
      severity: 'warning',
      code: 'bad-setting',
      message,
      location: { source, start, end: start + length },
    });
  const nodes = [root];
  for (const { type, offset, length, children = [] } of nodes) {
    // A rule's reason is prose, and may well have two lines.
    if (type !== 'property' || children[0]?.value !== 'reason') for (const child of children) nodes.push(child);
    const written = type === 'string' ? source.text.slice(offset, offset + length) : '';
    const escape = [...written.matchAll(/\\(.)/g)].find(([, letter = '']) => letter in ESCAPES);
    if (escape)
      warn(offset + escape.index, 2, `${escape[0]} is read as a ${ESCAPES[escape[1] ?? '']}; ${BACKSLASH_ADVICE}`);
  }
  if (isInCodePage(source, files))
    warn(
      source.text.search(/\P{ASCII}/u),
      1,
      `This file is not in UTF-8, and is read as Windows-1252; ${ENCODING_ADVICE}`,
    );
  return problems;
}
