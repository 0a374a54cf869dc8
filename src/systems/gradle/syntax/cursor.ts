import type { Token } from './tokens';
import type { Language, Node, Range } from './tree';

/** Thrown where the grammar does not fit, and caught at the statement. It is no `Error`, since a stack costs time. */
export const MISMATCH = Symbol('mismatch');

/** A place in the tokens. The grammar's parts call each other through the abstract methods. */
export abstract class Cursor {
  index = 0;
  readonly isKotlin: boolean;

  constructor(
    protected readonly tokens: readonly Token[],
    readonly language: Language,
  ) {
    this.isKotlin = language === 'kotlin';
  }

  abstract expression(): Node;
  /** An expression, or one of Groovy's calls without parentheses. */
  abstract command(): Node;
  abstract statement(): Node;
  /** Up to the closing brace, or to a token that `stops` accepts. */
  abstract statements(stops?: () => boolean): Node[];
  /** A construct that starts with a keyword and may stand for a value, such as `if`. */
  abstract keywordExpression(): Node | undefined;
  /** An expression inside a string. */
  abstract embedded(tokens: readonly Token[]): Node;
  /** Runs `parse` one level deeper, within the limit on nesting. */
  abstract nested(parse: (cursor: Cursor) => Node): Node;

  get token(): Token {
    return this.peek(0);
  }

  peek(ahead: number): Token {
    return (this.tokens[this.index + ahead] ?? this.tokens.at(-1)) as Token;
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.index++;
    return token;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  /** The token is `text`, and on the line of the one before. */
  follows(text: string): boolean {
    return this.is(text) && !this.token.startsLine;
  }

  /** Nothing stands between the token and the one before. */
  get touches(): boolean {
    return this.peek(-1).end === this.token.start;
  }

  get atStatementEnd(): boolean {
    return this.token.startsLine || this.is(';') || this.is('}');
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw MISMATCH;
  }

  name(): string {
    if (this.token.kind !== 'name') throw MISMATCH;
    return this.next().text;
  }

  /** Passes a token, or a bracket with all that it holds. */
  skip(): void {
    this.index = Math.max(this.index, this.token.partner);
    this.next();
  }

  /** The token after the bracket that opens `ahead` tokens from here. */
  afterBracket(ahead = 0): Token | undefined {
    const { partner } = this.peek(ahead);
    return partner < 0 ? undefined : this.tokens[partner + 1];
  }

  /** From `start` to the end of the last token taken. */
  rangeFrom({ start }: Pick<Range, 'start'>): Range {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }

  /** Items with commas between them, up to and past `closer`. */
  separated<T>(closer: string, item: (cursor: Cursor) => T): T[] {
    const items: T[] = [];
    while (!this.accept(closer)) {
      items.push(item(this));
      if (!this.is(closer)) this.expect(',');
    }
    return items;
  }

  block(): Node[] {
    this.expect('{');
    return this.restOfBlock();
  }

  /** A block that is still open at the end of the file ends there. */
  restOfBlock(): Node[] {
    const body = this.statements();
    this.accept('}');
    return body;
  }

  /** A block, or the single statement that may stand for one. */
  body(): Node[] {
    return this.is('{') ? this.block() : this.is(';') ? [] : [this.statement()];
  }

  /** Undefined, with nothing taken, where `parse` does not fit. Only for parts that hold no block. */
  attempt<T>(parse: (cursor: Cursor) => T | undefined): T | undefined {
    const { index } = this;
    try {
      const result = parse(this);
      if (result !== undefined) return result;
    } catch (thrown) {
      if (thrown !== MISMATCH) throw thrown;
    }
    this.index = index;
    return undefined;
  }
}
