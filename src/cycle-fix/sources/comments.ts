/** How a file writes its comments. `script` is a JVM language other than Java and Kotlin. */
export type Syntax = 'java' | 'kotlin' | 'script' | 'xml' | 'jsp' | 'properties' | 'manifest' | 'plain';

export const isCode = (syntax: Syntax): boolean => syntax === 'java' || syntax === 'kotlin' || syntax === 'script';

const LITERAL = String.raw`"""(?:[^\\]|\\[^])*?"""|"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.[^'\r\n]{0,4})'`;
const JAVA_LITERAL = new RegExp(LITERAL, 'g');
const JAVA_COMMENT = new RegExp(String.raw`/\*[^]*?(?:\*/|$)|//[^\r\n]*|(${LITERAL})`, 'g');
/** A raw string knows no escapes, and comments nest; one level of that is followed. */
const KOTLIN_COMMENT = new RegExp(
  String.raw`/\*(?:/\*[^]*?\*/|[^])*?(?:\*/|$)|//[^\r\n]*|("""[^]*?"""+|${LITERAL})`,
  'g',
);
const XML_COMMENT = /<!--[^]*?(?:-->|$)|(<!\[CDATA\[[^]*?(?:\]\]>|$))/g;
const JSP_COMMENT = /<%--[^]*?(?:--%>|$)/g;

/** What the first group matches is no comment. Line ends stay, and so do line numbers. */
function blanked(text: string, comment: RegExp): string {
  const parts: string[] = [];
  let copied = 0;
  for (let match; (match = comment.exec(text));) {
    if (match[1]) continue;
    let lineEnds = 0;
    for (let at = -1; (at = match[0].indexOf('\n', at + 1)) >= 0;) lineEnds++;
    parts.push(text.slice(copied, match.index), '\n'.repeat(lineEnds) || ' ');
    copied = comment.lastIndex;
  }
  parts.push(text.slice(copied));
  return parts.join('');
}

/** The compiler reads these before anything else, even in comments. */
function withoutUnicodeEscapes(text: string): string {
  if (!text.includes('\\u')) return text;
  return text.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (match, digits?: string) =>
    digits ? String.fromCharCode(parseInt(digits, 16)) : match,
  );
}

export function withoutComments(written: string, syntax: Syntax): string {
  const text = written.includes('\n') ? written : written.replaceAll('\r', '\n');
  switch (syntax) {
    case 'java':
    case 'script':
      return blanked(withoutUnicodeEscapes(text), JAVA_COMMENT);
    case 'kotlin':
      return blanked(text, KOTLIN_COMMENT);
    case 'xml':
      return blanked(text, XML_COMMENT);
    case 'jsp':
      return blanked(text, JSP_COMMENT);
    case 'properties':
      return withoutUnicodeEscapes(text.replace(/^[ \t]*[#!].*|[ \t]#[ \t].*/gm, '')).replace(
        /(?<=[\w.])\\\r?\n[ \t]*/g,
        '',
      );
    case 'manifest':
      return text.replace(/\r?\n /g, '');
    case 'plain':
      return text;
  }
}

/** Java without its comments and with its literals emptied, and those literals. Lines are not kept. */
export function splitJava(written: string): { code: string; literals: string } {
  const literals: string[] = [];
  const code = withoutUnicodeEscapes(written).replace(JAVA_COMMENT, (_, literal?: string) => {
    if (!literal) return ' ';
    literals.push(literal);
    return '""';
  });
  return { code, literals: literals.join('') };
}

export function withoutLiterals(code: string): string {
  return code.replace(JAVA_LITERAL, '""');
}
