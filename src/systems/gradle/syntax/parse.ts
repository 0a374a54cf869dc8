import { LIMITS } from '../../../model/limits';
import { unreadableFile, type Reading } from '../../../model/problem';
import type { Source } from '../../../model/source';
import { controlStructure } from './control';
import { Cursor, MISMATCH } from './cursor';
import { classDeclaration, declaration, kotlinFunction } from './declarations';
import { command, expression } from './expressions';
import { Lexer, type Token } from './tokens';
import type { Language, Node, Script } from './tree';

/** Each bracket of a script takes two or three levels. */
const DEEPEST = LIMITS.nestingDepth;

function statement(cursor: Cursor): Node {
  return declaration(cursor) ?? command(cursor);
}

class Parser extends Cursor {
  constructor(
    tokens: readonly Token[],
    language: Language,
    private depth = 0,
  ) {
    super(tokens, language);
  }

  expression(): Node {
    return this.nested(expression);
  }

  command(): Node {
    return command(this);
  }

  statement(): Node {
    return this.nested(statement);
  }

  keywordExpression(): Node | undefined {
    if (this.isKotlin && this.is('object')) return classDeclaration(this);
    return this.isKotlin && this.is('fun') ? kotlinFunction(this) : controlStructure(this);
  }

  embedded(tokens: readonly Token[]): Node {
    const parser = new Parser(tokens, this.language, this.depth + 1);
    // Groovy's `${-> value}` only puts the evaluation off.
    parser.accept('->');
    const body = parser.statements();
    return body.length === 1 && body[0] ? body[0] : { kind: 'block', body, ...this.rangeFrom(this.peek(-1)) };
  }

  nested(parse: (cursor: Cursor) => Node): Node {
    if (this.depth >= DEEPEST) throw MISMATCH;
    this.depth++;
    try {
      return parse(this);
    } finally {
      this.depth--;
    }
  }

  statements(stops?: () => boolean): Node[] {
    const statements: Node[] = [];
    while (this.token.kind !== 'end' && !this.is('}') && !stops?.()) {
      if (!this.accept(';')) statements.push(this.statementOrRest(stops));
    }
    return statements;
  }

  /** A statement that the grammar does not cover becomes an `unparsed` node, and the next one is read as usual. */
  private statementOrRest(stops?: () => boolean): Node {
    const { index, token: first } = this;
    try {
      const node = this.statement();
      if (this.atStatementEnd || this.peek(-1).text === '}' || stops?.()) {
        if (node.kind === 'access') node.isStatement = node.start === first.start && node.end === this.peek(-1).end;
        return node;
      }
    } catch (thrown) {
      if (thrown !== MISMATCH) throw thrown;
    }
    this.index = index;
    do this.skip();
    while (!this.atStatementEnd && !(this.language === 'java' && this.peek(-1).text === '}'));
    return { kind: 'unparsed', ...this.rangeFrom(first) };
  }
}

function languageOf(path: string): Language {
  return /\.kts?$/.test(path) ? 'kotlin' : path.endsWith('.java') ? 'java' : 'groovy';
}

/** Always gives a tree. A script that no compiler would accept also gets one problem, at its first fault. */
export function parseScript(source: Source): Reading<Script> {
  const language = languageOf(source.path);
  const lexer = new Lexer(source.text, language);
  const parser = new Parser(lexer.tokens(), language);
  let statements = parser.statements();
  while (parser.accept('}')) statements = statements.concat(parser.statements());
  const problems = lexer.faults
    .slice(0, 1)
    .map(({ start, end, cause }) => unreadableFile({ source, start, end }, cause));
  return { value: { source, language, statements }, problems };
}
