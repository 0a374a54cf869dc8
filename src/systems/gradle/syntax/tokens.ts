import { LIMITS } from '../../../model/limits';
import type { Language, Range } from './tree';

export interface Token extends Range {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  /** Empty for a string, so that no string is taken for a keyword or a symbol. */
  readonly text: string;
  /** Never in Java, where a line's end means nothing. */
  readonly startsLine: boolean;
  /** The nearest bracket around it is no brace. */
  isInParentheses: boolean;
  /** A string's text, and the tokens of each expression in it. */
  readonly parts: readonly (string | Token[])[] | undefined;
  /** For an opening bracket, the index of the one that closes it; otherwise -1. */
  partner: number;
}

/** Something that no compiler would accept. */
export interface Fault extends Range {
  readonly cause: string;
}

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const NUMBER = /0[xX][\da-fA-F_]+L?|\d[\d_]*(?:\.\d+)?(?:[eE][+-]?\d+)?[a-zA-Z]?/y;
const SYMBOL = /==[=~]?|=~|!==?|<=>|<<|[-+*/%<>|&]=|&&|\|\||\+\+|--|->|\?[.:]|\*\.|\.&|\.\.[.<]?|::|[^]/y;
const REST_OF_LINE = /[^\r\n]*/y;
const CONFLICT_MARKER = /(?:<{7}|={7}|>{7})(?=\s|$)/y;
const SHORT_TEMPLATE = { groovy: /[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*/y, kotlin: /[A-Za-z_]\w*/y };
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '' };
const OPENER_OF: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** After a value, Groovy's `/` divides. Anywhere else it starts a string. */
function endsValue(token: Token | undefined): boolean {
  if (token?.kind === 'symbol') return token.text in OPENER_OF;
  return token !== undefined && !['return', 'case', 'in', 'assert'].includes(token.text);
}

export class Lexer {
  readonly faults: Fault[] = [];
  private at = 0;
  private templateDepth = 0;

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {
    if (text.startsWith('#!')) this.take(REST_OF_LINE);
  }

  /** Reads to the end of the text, or past the brace that ends a template's expression. The last token is `end`. */
  tokens(): Token[] {
    const tokens: Token[] = [];
    const open: Token[] = [];
    for (;;) {
      const startsLine = this.skipBlanks() && this.language !== 'java';
      if (this.at >= this.text.length) break;
      const token = this.token(startsLine, tokens.at(-1));
      if (token.text === '}' && this.templateDepth && !open.length) break;
      token.isInParentheses = open.length > 0 && open.at(-1)?.text !== '{';
      if (token.kind === 'symbol') this.pair(token, tokens.length, open);
      tokens.push(token);
    }
    for (const opener of open) this.neverClosed(opener);
    return this.ended(tokens);
  }

  private ended(tokens: Token[]): Token[] {
    tokens.push(this.made('end', '', this.at, true));
    return tokens;
  }

  private made(kind: Token['kind'], text: string, start: number, startsLine: boolean, parts?: Token['parts']): Token {
    return { kind, text, start, end: this.at, startsLine, isInParentheses: false, parts, partner: -1 };
  }

  private pair(token: Token, index: number, open: Token[]): void {
    if ('([{'.includes(token.text)) open.push(token);
    const wanted = OPENER_OF[token.text];
    if (!wanted) return;
    // A brace closes past brackets that were left open, so that one slip spoils only its own block.
    while (wanted === '{' && open.length && open.at(-1)?.text !== '{') this.neverClosed(open.pop() ?? token);
    const opener = open.at(-1);
    if (opener?.text !== wanted) return this.fault(token.start, token.end, `this ${token.text} closes nothing`);
    opener.partner = index;
    open.pop();
  }

  private neverClosed({ start, end, text }: Token): void {
    this.fault(start, end, `this ${text} is never closed`);
  }

  private fault(start: number, end: number, cause: string): void {
    this.faults.push({ start, end: Math.min(end, this.text.length), cause });
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : '';
  }

  /** Tells whether a line ended. */
  private skipBlanks(): boolean {
    const { text } = this;
    for (let startsLine = this.at === 0; ;) {
      const mark = text[this.at];
      if (mark === ' ' || mark === '\t' || mark === '\f' || mark === '\u00a0' || mark === '\ufeff') this.at++;
      else if (mark === '\n' || mark === '\r') {
        startsLine = true;
        this.at++;
      } else if (mark === '/' && text[this.at + 1] === '/') this.take(REST_OF_LINE);
      else if (mark === '/' && text[this.at + 1] === '*') this.skipComment();
      else if (mark === '\\' && this.take(/\\[ \t]*(?:\r\n?|\n)/y)) continue;
      else if (startsLine && (mark === '<' || mark === '=' || mark === '>') && this.take(CONFLICT_MARKER)) {
        this.fault(this.at - 7, this.at, 'it holds an unresolved merge conflict');
        this.take(REST_OF_LINE);
      } else return startsLine;
    }
  }

  private skipComment(): void {
    const start = this.at;
    const marks = this.language === 'kotlin' ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = start + 2;
    for (let depth = 1; depth; this.at = marks.lastIndex) {
      const mark = marks.exec(this.text)?.[0];
      if (!mark) {
        this.at = this.text.length;
        return this.fault(start, start + 2, 'this comment is never closed');
      }
      depth += mark === '/*' ? 1 : -1;
    }
  }

  private token(startsLine: boolean, previous: Token | undefined): Token {
    const start = this.at;
    const mark = this.text[start];
    const isGroovy = this.language === 'groovy';
    let parts: Token['parts'];
    if (mark === '"' || mark === "'") {
      const quote = this.text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
      parts = this.string(quote, quote);
    } else if (isGroovy && mark === '$' && this.text[start + 1] === '/') parts = this.string('$/', '/$');
    else if (this.language === 'kotlin' && mark === '$' && this.take(/\$+(?=")/y))
      parts = this.token(false, previous).parts;
    else if (isGroovy && mark === '/' && !endsValue(previous)) parts = this.string('/', '/');
    if (parts) return this.made('string', '', start, startsLine, parts);

    const name = mark === '`' ? this.take(/`[^`\r\n]+`/y).slice(1, -1) : this.take(NAME);
    if (name) return this.made('name', name, start, startsLine);
    const number = this.take(NUMBER);
    return this.made(number ? 'number' : 'symbol', number || this.take(SYMBOL), start, startsLine);
  }

  private string(opener: string, closer: string): (string | Token[])[] {
    const { text, language } = this;
    const start = this.at;
    const isSlashy = opener.endsWith('/');
    const hasEscapes = !isSlashy && !(language === 'kotlin' && opener.length === 3);
    const hasTemplates = language !== 'java' && opener[0] !== "'";
    const endsWithLine = closer === '"' || closer === "'";
    const parts: (string | Token[])[] = [];
    let piece = '';
    for (this.at += opener.length; ;) {
      piece += this.take(/[^"'/\\$\r\n]*/y);
      const mark = text[this.at];
      if (mark === undefined || (endsWithLine && (mark === '\n' || mark === '\r'))) {
        this.fault(start, start + opener.length, 'this string is never closed');
        break;
      }
      if (text.startsWith(closer, this.at) && !(closer.length === 3 && text[this.at + 3] === mark)) {
        this.at += closer.length;
        break;
      }
      const expression = mark === '$' && hasTemplates ? this.templateExpression(language) : undefined;
      if (expression) {
        parts.push(piece, expression);
        piece = '';
      } else if (mark === '\\' && (hasEscapes || (opener === '/' && text[this.at + 1] === '/'))) piece += this.escape();
      else piece += text[this.at++];
    }
    parts.push(piece);
    return parts;
  }

  private escape(): string {
    const written = this.take(/\\(?:u[\da-fA-F]{4}|\r\n|[^])?/y);
    if (written.length === 6) return String.fromCharCode(parseInt(written.slice(2), 16));
    return ESCAPES[written.charAt(1)] ?? written.slice(1);
  }

  private templateExpression(language: 'groovy' | 'kotlin'): Token[] | undefined {
    const start = this.at++;
    if (this.text[this.at] === '{' && this.templateDepth < LIMITS.expansionDepth) {
      this.at++;
      this.templateDepth++;
      const tokens = this.tokens();
      this.templateDepth--;
      return tokens;
    }
    const path = this.take(SHORT_TEMPLATE[language]);
    if (!path) return void (this.at = start);
    const words = path.split(/(\.)/);
    return this.ended(words.map((word) => this.made(word === '.' ? 'symbol' : 'name', word, start, false)));
  }
}
