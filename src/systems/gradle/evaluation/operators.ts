import type { NodeOf } from '../syntax/tree';
import { renamed } from './call';
import { ScriptObject, type Call, type Evaluator, type Scope, type Value } from './runtime';
import { areEqual, joined, negated, partialTextOf, truthOf, Unknown, UNKNOWN, unknownFrom } from './values';

/** Both languages turn most operators into calls of these methods. */
const METHODS: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'div',
  '%': 'rem',
  '<<': 'leftShift',
  '..': 'rangeTo',
  '..<': 'until',
  '=~': 'findMatch',
  '==~': 'matches',
  '<=>': 'compareTo',
  '|': 'or',
  '&': 'and',
};

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

function isText(value: Value): boolean {
  return typeof value === 'string' || (value instanceof Unknown && partialTextOf(value) !== undefined);
}

/** `call.name` is the operator, and its one argument the right side. */
export function operate(left: Value, call: Call): Value {
  const {
    name: operator,
    run,
    args: [right = null],
  } = call;
  if (operator === '==' || operator === '===') return areEqual(left, right) ?? UNKNOWN;
  if (operator === '!=' || operator === '!==') return negated(areEqual(left, right));
  if (operator === 'in') return run.member(right, renamed(call, 'contains', [left]));
  if (
    operator === '+' &&
    (isText(left) || (isText(right) && !Array.isArray(left) && !(left instanceof ScriptObject && left.items)))
  )
    return joined([left, right]);
  if (operator === '+' && left instanceof Unknown && Array.isArray(right)) return [left, ...right];
  const compare = COMPARISONS[operator];
  if (!compare) return run.member(left, { ...call, name: METHODS[operator] ?? operator });
  const order = run.member(left, { ...call, name: 'compareTo' });
  return typeof order === 'number' ? compare(order) : UNKNOWN;
}

export function evaluateBinary(run: Evaluator, node: NodeOf<'binary'>, scope: Scope): Value {
  const { operator } = node;
  const left = run.evaluate(node.left, scope);
  const right = (): Value => run.evaluate(node.right, scope);
  if (operator === '?:') {
    if (left instanceof Unknown) return unknownFrom(left);
    return (scope.script.language === 'kotlin' ? left !== null : truthOf(left) !== false) ? left : right();
  }
  if (operator !== '&&' && operator !== '||')
    return operate(left, { name: operator, args: [right()], isProperty: false, node, scope, run });
  const decisive = operator === '||';
  const first = truthOf(left);
  if (first === decisive) return decisive;
  const second = truthOf(first === undefined ? run.perhaps({ node: node.left, scope }, right) : right());
  return second === decisive || first !== undefined ? (second ?? UNKNOWN) : UNKNOWN;
}

export function evaluateUnary(run: Evaluator, node: NodeOf<'unary'>, scope: Scope): Value {
  const { operator } = node;
  const value = run.evaluate(node.operand, scope);
  if (operator === '!') return negated(truthOf(value));
  const name = operator === '~' ? 'toRegex' : operator === '-' ? 'unaryMinus' : 'unaryPlus';
  return run.member(value, { name, args: [], isProperty: false, node, scope, run });
}
