import type { Cursor } from './cursor';
import { argument, operand } from './operands';
import { access, literal, type Argument, type Node } from './tree';
import { type } from './types';

function levelsOf(loosestFirst: readonly string[]): Map<string, number> {
  return new Map(loosestFirst.flatMap((line, level) => line.split(' ').map((each) => [each, level + 1] as const)));
}

const INFIX_CALL = '(name)';
const ARITHMETIC = ['+ -', '* / %', 'as'];
const LEVELS = {
  groovy: levelsOf([
    '||',
    '&&',
    '| ^ &',
    '== != === !== <=> =~ ==~',
    '< > <= >= in instanceof',
    '<< .. ..<',
    ...ARITHMETIC,
  ]),
  kotlin: levelsOf(['||', '&&', '== != === !==', '< > <= >=', 'in is', '?:', INFIX_CALL, '.. ..<', ...ARITHMETIC]),
};
const MAY_START_LINE = new Set(['||', '&&', '?:', 'as']);
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '|=', '&=']);
const PREFIXES = new Set(['!', '-', '+', '~', '++', '--']);
/** Names that may follow an expression without being a call on it. */
const NO_CALL = new Set(['else', 'catch', 'finally', 'while', 'by', 'case', 'default', 'get', 'set', 'in', 'as']);

function unary(cursor: Cursor): Node {
  const first = cursor.token;
  if (first.kind !== 'symbol' || !PREFIXES.has(first.text)) return operand(cursor);
  const operator = cursor.next().text;
  const value = cursor.nested(unary);
  return operator.length === 2
    ? { kind: 'assignment', operator, left: value, right: literal(first, 1), ...cursor.rangeFrom(first) }
    : { kind: 'unary', operator, operand: value, ...cursor.rangeFrom(first) };
}

/** Continues `left` with the operators that bind tighter than `looser`. */
export function binary(cursor: Cursor, left: Node, looser = 0): Node {
  const levels = cursor.isKotlin ? LEVELS.kotlin : LEVELS.groovy;
  for (;;) {
    const isNegated = cursor.is('!') && ['in', 'is', 'instanceof'].includes(cursor.peek(1).text);
    const { kind, text: operator, startsLine } = cursor.peek(isNegated ? 1 : 0);
    const isInfixCall = cursor.isKotlin && kind === 'name' && !levels.has(operator) && !NO_CALL.has(operator);
    const level = levels.get(isInfixCall ? INFIX_CALL : operator) ?? 0;
    if (level <= looser || (startsLine && !MAY_START_LINE.has(operator) && !cursor.token.isInParentheses)) return left;
    cursor.index += isNegated ? 2 : 1;
    if (operator === 'as' || operator === 'is' || operator === 'instanceof') {
      cursor.accept('?');
      left = {
        kind: operator === 'as' ? 'cast' : 'is',
        value: left,
        type: type(cursor).name,
        ...cursor.rangeFrom(left),
      };
    } else {
      const right = binary(cursor, unary(cursor), level);
      left = isInfixCall
        ? access(cursor.rangeFrom(left), left, operator, [{ value: right }])
        : { kind: 'binary', operator, left, right, ...cursor.rangeFrom(left) };
    }
    if (isNegated) left = { kind: 'unary', operator: '!', operand: left, ...cursor.rangeFrom(left) };
  }
}

export function expression(cursor: Cursor): Node {
  const left = binary(cursor, unary(cursor));
  const { text: operator, startsLine } = cursor.token;
  if (ASSIGNMENTS.has(operator) && (!startsLine || operator === '=')) {
    cursor.next();
    return { kind: 'assignment', operator, left, right: cursor.command(), ...cursor.rangeFrom(left) };
  }
  if (cursor.isKotlin) return left;
  if (cursor.accept('?:'))
    return { kind: 'binary', operator, left, right: cursor.expression(), ...cursor.rangeFrom(left) };
  if (!cursor.accept('?')) return left;
  const then = [cursor.expression()];
  cursor.expect(':');
  return { kind: 'if', condition: left, then, otherwise: [cursor.expression()], ...cursor.rangeFrom(left) };
}

function startsArgument({ token }: Cursor): boolean {
  if (token.startsLine) return false;
  return token.kind === 'symbol' ? '![~{'.includes(token.text) : !['else', 'in', 'as'].includes(token.text);
}

function bareArguments(cursor: Cursor): Argument[] {
  const args = [];
  do args.push(argument(cursor));
  while (cursor.accept(','));
  return args;
}

/** Groovy's `name a, b`, and its chains: `id 'x' version '1'` is `id('x').version('1')`. */
export function command(cursor: Cursor): Node {
  let node = cursor.expression();
  if (cursor.language !== 'groovy') return node;
  if (node.kind === 'access' && node.args?.length === 1 && cursor.is(',') && !cursor.token.isInParentheses) {
    // In `api (a), b` the parentheses belong to the first argument.
    cursor.next();
    const args = [...node.args, ...bareArguments(cursor)];
    node = access(cursor.rangeFrom(node), node.target, node.name, args);
  }
  if ((node.kind === 'literal' || node.kind === 'template') && startsArgument(cursor))
    node = access(node, undefined, node);
  while (node.kind === 'access' && startsArgument(cursor)) {
    if (node.args) {
      const name = cursor.name();
      const args = cursor.accept('(') ? cursor.separated(')', argument) : undefined;
      node = access(cursor.rangeFrom(node), node, name, args);
    } else {
      const args = bareArguments(cursor);
      node = access(cursor.rangeFrom(node), node.target, node.name, args, node.operator);
    }
  }
  return node;
}
