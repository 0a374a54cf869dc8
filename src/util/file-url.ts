import { isWindowsPath, resolvePath, withForwardSlashes } from './paths';

/** Decodes `%20` and the like. Build files paste paths into URLs, so a `%` that starts no escape stands for itself. */
export function percentDecoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

/** A scheme has two letters or more, which tells it from a drive. */
export function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(text);
}

/**
 * The path of a `file:` URL, by RFC 8089 and the forms in its appendix that Java takes too: `file:relative`,
 * `file://C:/dir` and `file:////server/share`. Undefined for any other URL, and for a host that is no Windows share.
 */
export function fileUrlPath(folder: string, url: string): string | undefined {
  const parts = /^file:(?:\/\/(?![a-z][:|])([^/?#]*))?([^?#]*)/i.exec(withForwardSlashes(url.trim()));
  if (!parts) return undefined;
  const [, host = '', escaped = ''] = parts;
  const path = percentDecoded(escaped)
    .replace(/^\/*([a-z])[:|](?:\/|$)/i, '$1:/')
    .replace(/^\/{3,}/, '//');
  if (!host || host.toLowerCase() === 'localhost') return resolvePath(folder, path);
  return isWindowsPath(folder) ? resolvePath(folder, `//${host}${path}`) : undefined;
}

/** The path that a path or a `file:` URL names. Undefined for a URL that names nothing on a disk. */
export function localPath(folder: string, written: string): string | undefined {
  return isUrl(written) ? fileUrlPath(folder, written) : resolvePath(folder, written);
}

export function fileUrlOf(path: string): string {
  const escaped = encodeURI(path).replace(/[?#]/g, encodeURIComponent);
  return path.startsWith('//') ? `file:${escaped}` : `file://${escaped.replace(/^(?!\/)/, '/')}`;
}
