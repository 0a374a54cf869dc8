import type { Cursor } from './cursor';
import { binary } from './expressions';
import { access, literal, SUBJECT, type Branch, type Node } from './tree';
import type { Token } from './tokens';
import { declaredName } from './types';

function condition(cursor: Cursor): Node {
  cursor.expect('(');
  const node = cursor.statement();
  cursor.expect(')');
  return node;
}

function conditional(cursor: Cursor, first: Token): Node {
  const test = condition(cursor);
  const then = cursor.body();
  if (cursor.peek(1).text === 'else') cursor.accept(';');
  const otherwise = cursor.peek(1).text !== '->' && cursor.accept('else') ? cursor.body() : [];
  return { kind: 'if', condition: test, then, otherwise, ...cursor.rangeFrom(first) };
}

function loopNames(cursor: Cursor): readonly string[] | undefined {
  const { names } = declaredName(cursor);
  return cursor.accept('in') || cursor.accept(':') ? names : undefined;
}

function forLoop(cursor: Cursor, first: Token): Node {
  cursor.expect('(');
  const names = cursor.attempt(loopNames);
  if (names) {
    const items = cursor.expression();
    cursor.expect(')');
    return { kind: 'for', names, items, body: cursor.body(), ...cursor.rangeFrom(first) };
  }
  const start = cursor.body();
  cursor.expect(';');
  const test = cursor.is(';') ? literal(first, true) : cursor.expression();
  cursor.expect(';');
  const update = cursor.separated(')', () => cursor.expression());
  const loop: Node = { kind: 'while', condition: test, update, body: cursor.body(), ...cursor.rangeFrom(first) };
  return { kind: 'block', body: [...start, loop], ...cursor.rangeFrom(first) };
}

function whileLoop(cursor: Cursor, first: Token): Node {
  return { kind: 'while', condition: condition(cursor), body: cursor.body(), update: [], ...cursor.rangeFrom(first) };
}

function doLoop(cursor: Cursor, first: Token): Node {
  const body = cursor.body();
  cursor.expect('while');
  const loop: Node = { kind: 'while', condition: condition(cursor), body, update: [], ...cursor.rangeFrom(first) };
  return { kind: 'block', body: [...body, loop], ...cursor.rangeFrom(first) };
}

/** A build is taken to succeed, so `catch` blocks are left out. */
function attempt(cursor: Cursor, first: Token): Node {
  const resources = cursor.accept('(') ? cursor.statements(() => cursor.is(')')) : [];
  cursor.accept(')');
  const body = [...resources, ...cursor.block()];
  while (cursor.accept('catch')) {
    cursor.skip();
    cursor.block();
  }
  if (cursor.accept('finally')) body.push(...cursor.block());
  return { kind: 'try', body, ...cursor.rangeFrom(first) };
}

function whenTest(cursor: Cursor): Node {
  const testsSubject = [cursor.token, cursor.peek(cursor.is('!') ? 1 : 0)].some(({ text }) => /^(in|is)$/.test(text));
  if (!testsSubject) return cursor.expression();
  const subject = access(cursor.token, undefined, SUBJECT);
  // The subject stands for a value on the same line.
  cursor.token.isInParentheses = cursor.peek(1).isInParentheses = true;
  return { kind: 'block', body: [binary(cursor, subject)], ...cursor.rangeFrom(subject) };
}

function when(cursor: Cursor, first: Token): Node {
  const subject = cursor.is('(') ? condition(cursor) : undefined;
  const branches: Branch[] = [];
  for (cursor.expect('{'); !cursor.accept('}'); cursor.accept(';')) {
    cursor.accept('else');
    branches.push({ tests: cursor.separated('->', whenTest), body: cursor.body() });
  }
  return { kind: 'switch', subject, branches, fallsThrough: false, ...cursor.rangeFrom(first) };
}

function caseTest(cursor: Cursor): Node {
  const isBareName = cursor.token.kind === 'name' && cursor.peek(1).text === '->';
  return isBareName ? access(cursor.token, undefined, cursor.name()) : cursor.expression();
}

function switchStatement(cursor: Cursor, first: Token): Node {
  const subject = condition(cursor);
  const branches: Branch[] = [];
  let fallsThrough = true;
  for (cursor.expect('{'); !cursor.accept('}'); cursor.accept(';')) {
    const tests: Node[] = [];
    if (!cursor.accept('default')) {
      cursor.expect('case');
      do tests.push(caseTest(cursor));
      while (cursor.accept(','));
    }
    fallsThrough = !cursor.accept('->');
    if (fallsThrough) cursor.expect(':');
    const body = fallsThrough ? cursor.statements(() => cursor.is('case') || cursor.is('default')) : cursor.body();
    branches.push({ tests, body });
  }
  return { kind: 'switch', subject, branches, fallsThrough, ...cursor.rangeFrom(first) };
}

function jump(cursor: Cursor, first: Token): Node {
  const label = cursor.touches && cursor.accept('@') ? cursor.name() : undefined;
  const isBare = cursor.atStatementEnd || cursor.is(')') || cursor.is(',') || cursor.is('else');
  const value = isBare ? undefined : cursor.command();
  return { kind: 'jump', keyword: first.text, label, value, ...cursor.rangeFrom(first) };
}

const CONSTRUCTS = new Map(
  Object.entries({
    if: conditional,
    for: forLoop,
    while: whileLoop,
    do: doLoop,
    try: attempt,
    return: jump,
    break: jump,
    continue: jump,
    throw: jump,
  }),
);

export function controlStructure(cursor: Cursor): Node | undefined {
  const { text } = cursor.token;
  const choice = cursor.isKotlin ? text === 'when' && when : text === 'switch' && switchStatement;
  const parse = choice || CONSTRUCTS.get(text);
  return parse?.(cursor, cursor.next());
}
