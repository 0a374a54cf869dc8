import { relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import { positionOf, type Location } from '../model/source';

/** Keeps a user's text on its line, and keeps it from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** `file:line:column` */
export function placeText(root: string, location: Location): string {
  const { line, column } = positionOf(location);
  return `${relativePath(root, location.source.path)}:${line}:${column}`;
}

export function problemLine(root: string, { location, severity, message, code }: Problem): string {
  return printable(`${placeText(root, location)}: ${severity}: ${message} [${code}]`);
}
