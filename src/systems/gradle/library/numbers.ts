import { members } from '../evaluation/call';
import { Action } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { UNKNOWN } from '../evaluation/values';

function arithmetic(use: (a: number, b: number) => Value): (self: number, call: Call) => Value {
  return (self, { args: [other] }) => (typeof other === 'number' ? use(self, other) : UNKNOWN);
}

/** A range that ends before it starts stays as its two ends, for Groovy's `text[1..-1]`. */
function range(first: number, { args: [end], name, run }: Call): Value {
  if (typeof end !== 'number') return UNKNOWN;
  if (end < 0) return [first, end];
  const length = Math.max(0, end - first + (name === 'until' ? 0 : 1));
  run.spend(length);
  return Array.from({ length }, (_, index) => first + index);
}

export const numberMember = members<number>({
  plus: arithmetic((a, b) => a + b),
  'minus compareTo': arithmetic((a, b) => a - b),
  times: (self, call) =>
    call.args[0] instanceof Action
      ? call.run.member(range(0, { ...call, name: 'until', args: [self] }), { ...call, name: 'each' })
      : arithmetic((a, b) => a * b)(self, call),
  div: (self, call) =>
    arithmetic((a, b) => (call.scope.script.language === 'groovy' ? a / b : Math.trunc(a / b)))(self, call),
  intdiv: arithmetic((a, b) => Math.trunc(a / b)),
  rem: arithmetic((a, b) => a % b),
  unaryMinus: (self) => -self,
  'rangeTo until': range,
  upto: (self, call) => call.run.member(range(self, call), { ...call, name: 'each', args: call.args.slice(1) }),
  'toInt toInteger intValue toLong asInt': (self) => Math.trunc(self),
});

const logical =
  (decisive: boolean) =>
  (self: boolean, { args: [other = UNKNOWN] }: Call): Value =>
    self === decisive ? self : other;

export const booleanMember = members<boolean>({
  'toBoolean booleanValue asBoolean': (self) => self,
  not: (self) => !self,
  or: logical(true),
  and: logical(false),
});

/** What Kotlin and Groovy let one call on null. */
export const nullMember = members<null>({
  'isNullOrEmpty isNullOrBlank': () => true,
  'toBoolean asBoolean': () => false,
  orEmpty: (_, { scope }) => (scope.script.language === 'kotlin' ? '' : UNKNOWN),
  'each forEach': () => null,
});
