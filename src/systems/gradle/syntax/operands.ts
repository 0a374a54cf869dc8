import { MISMATCH, type Cursor } from './cursor';
import { access, literal, type Argument, type Node, type Range } from './tree';
import { closureParameters, parameterList, type, typeArguments } from './types';

const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

function string(cursor: Cursor): Node {
  const token = cursor.next();
  const parts = (token.parts ?? []).map((part) => (typeof part === 'string' ? part : cursor.embedded(part)));
  const [text] = parts;
  return parts.length === 1 && typeof text === 'string'
    ? literal(token, text)
    : { kind: 'template', start: token.start, end: token.end, parts };
}

export function argument(cursor: Cursor): Argument {
  if (cursor.accept('*')) {
    cursor.accept(':');
    return { value: cursor.expression(), spread: true };
  }
  const separator = cursor.isKotlin ? '=' : ':';
  if (cursor.token.kind === 'name' && cursor.peek(1).text === separator) {
    const key = literal(cursor.token, cursor.name());
    cursor.next();
    return { key, value: cursor.expression() };
  }
  const value = cursor.expression();
  return !cursor.isKotlin && cursor.accept(':') ? { key: value, value: cursor.expression() } : { value };
}

export function argumentList(cursor: Cursor): Argument[] {
  cursor.expect('(');
  return cursor.separated(')', argument);
}

function closure(cursor: Cursor, name = ''): Node {
  const first = cursor.next();
  const parameters = closureParameters(cursor);
  const body = cursor.restOfBlock();
  return { kind: 'closure', name, parameters, body, ...cursor.rangeFrom(first) };
}

/** Java's `x -> ...` and `(x, y) -> ...`. */
function lambda(cursor: Cursor): Node {
  const first = cursor.token;
  const parameters = cursor.is('(') ? parameterList(cursor) : [{ names: [cursor.name()] }];
  cursor.expect('->');
  const body = cursor.body();
  return { kind: 'closure', name: '', parameters, body, ...cursor.rangeFrom(first) };
}

function collection(cursor: Cursor): Node {
  const first = cursor.next();
  const isEmptyMap = cursor.accept(':');
  const items = cursor.separated(']', argument);
  return { kind: isEmptyMap || items.some(({ key }) => key) ? 'map' : 'list', items, ...cursor.rangeFrom(first) };
}

/** `new Type(...)` is read as Kotlin writes it, `Type(...)`. */
function construction(cursor: Cursor): Node {
  const first = cursor.next();
  const { name } = type(cursor);
  if (cursor.accept('{')) return { kind: 'list', items: cursor.separated('}', argument), ...cursor.rangeFrom(first) };
  const args = cursor.is('[') ? [] : argumentList(cursor);
  if (!cursor.follows('{')) return access(cursor.rangeFrom(first), undefined, name, args);
  const body = { parameters: [], supertypes: [{ name, args }], members: cursor.block() };
  return { kind: 'class', name: '', isObject: true, ...body, ...cursor.rangeFrom(first) };
}

function castType(cursor: Cursor): string | undefined {
  const { name } = type(cursor);
  return /^[A-Z]|^(int|long|boolean)$/.test(name) && cursor.accept(')') ? name : undefined;
}

function parenthesized(cursor: Cursor): Node {
  const following = cursor.afterBracket();
  if (!cursor.isKotlin && following?.text === '->') return lambda(cursor);
  const first = cursor.next();
  const precedesValue =
    following && !following.startsLine && (following.kind !== 'symbol' || '({'.includes(following.text));
  if (!cursor.isKotlin && precedesValue) {
    const cast = cursor.attempt(castType);
    if (cast) return { kind: 'cast', type: cast, value: cursor.nested(operand), ...cursor.rangeFrom(first) };
  }
  const inner = cursor.command();
  cursor.expect(')');
  return inner;
}

/** Adds type arguments, arguments and trailing closures to a name. */
function called(cursor: Cursor, start: Range, target: Node | undefined, name: string | Node, operator?: string): Node {
  const typeArgument = cursor.isKotlin && cursor.touches && cursor.is('<') ? typeArguments(cursor) : undefined;
  let args = cursor.follows('(') ? argumentList(cursor) : undefined;
  const label = typeof name === 'string' ? name : '';
  if (cursor.isKotlin && cursor.peek(1).text === '@' && cursor.peek(2).text === '{') {
    const written = cursor.name();
    cursor.next();
    (args ??= []).push({ value: closure(cursor, written) });
  }
  while (cursor.language !== 'java' && cursor.is('{')) (args ??= []).push({ value: closure(cursor, label) });
  return access(cursor.rangeFrom(start), target, name, args, operator, typeArgument);
}

function primary(cursor: Cursor): Node {
  const { token } = cursor;
  if (token.kind === 'string') {
    const text = string(cursor);
    const isCalled = cursor.follows('(') || cursor.follows('{');
    return isCalled ? called(cursor, token, undefined, text) : text;
  }
  if (token.kind === 'number') return literal(cursor.next(), parseFloat(token.text.replaceAll('_', '')));
  if (token.kind === 'name') {
    const constant = CONSTANTS.get(token.text);
    if (constant !== undefined) return literal(cursor.next(), constant);
    if (!cursor.isKotlin && token.text === 'new') return construction(cursor);
    if (!cursor.isKotlin && cursor.peek(1).text === '->') return lambda(cursor);
    const construct = cursor.keywordExpression();
    if (construct) return construct;
    cursor.next();
    if (token.text !== 'this' || !cursor.touches || !cursor.accept('@'))
      return called(cursor, token, undefined, token.text);
    return access(token, undefined, `this@${cursor.name()}`);
  }
  if (token.text === '(') return parenthesized(cursor);
  if (token.text === '[') return collection(cursor);
  if (token.text === '{') return closure(cursor);
  if (!cursor.accept('::')) throw MISMATCH;
  return { kind: 'reference', target: undefined, name: cursor.name(), ...cursor.rangeFrom(token) };
}

function member(cursor: Cursor, target: Node): Node {
  const operator = cursor.next().text;
  cursor.accept('@');
  typeArguments(cursor);
  const name = cursor.token.kind === 'string' ? string(cursor) : cursor.is('(') ? parenthesized(cursor) : cursor.name();
  return called(cursor, target, target, name, operator);
}

/** A value with all that follows it and binds tighter than any operator. */
export function operand(cursor: Cursor): Node {
  for (let node = primary(cursor); ;) {
    const { text, startsLine } = cursor.token;
    if (text === '.' || text === '?.' || text === '*.') node = member(cursor, node);
    else if (startsLine) return node;
    else if (text === '::' || text === '.&') {
      cursor.next();
      node = { kind: 'reference', target: node, name: cursor.name(), ...cursor.rangeFrom(node) };
    } else if (text === '[' && (cursor.touches || node.kind !== 'access')) {
      cursor.next();
      const index = cursor.separated(']', argument);
      node = access(cursor.rangeFrom(node), node, 'getAt', index);
    } else if (text === '(' || (text === '{' && cursor.isKotlin)) node = called(cursor, node, node, 'invoke');
    else if (text === '!' && cursor.touches && cursor.peek(1).text === '!') cursor.index += 2;
    else if (text === '++' || text === '--') {
      const right = literal(cursor.next(), 1);
      node = { kind: 'assignment', operator: text, left: node, right, ...cursor.rangeFrom(node) };
    } else return node;
  }
}
