/** Enough to see past a licence header to the first element, in most files. */
const HEAD_BYTES = 4096;

const PROLOG = /^(?:\xEF\xBB\xBF)?(?:\s|<\?[^>]*>|<!--.*?-->)*/s;
const PAGE_START = /^<(!doctype\s+html|html|head|body|title|meta|script|h1|div|p|center)[\s>]/i;
const KNOWN_START = /^(PK|<!--|<(!doctype\s+)?(project|model|ivy-module|metadata)[\s>]|-----BEGIN PGP|[\da-f]{32})/i;

/** The start of a file, as Latin-1, after one more piece of it. */
export function headOf(piece: Uint8Array, earlier = ''): string {
  const wanted = Math.min(HEAD_BYTES - earlier.length, piece.length);
  return wanted ? earlier + Buffer.from(piece.buffer, piece.byteOffset, wanted).toString('latin1') : earlier;
}

/** Proxies and log-in portals answer 200 with a page. Some servers label every file HTML, so the bytes count most. */
export function isErrorPage(path: string, head: string, mediaType = ''): boolean {
  if (/\.x?html?$/i.test(path)) return false;
  const start = head.replace(PROLOG, '');
  return PAGE_START.test(start) || (/^text\/html/i.test(mediaType) && !KNOWN_START.test(start));
}
