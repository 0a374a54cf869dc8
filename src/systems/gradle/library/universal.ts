import { members, renamed } from '../evaluation/call';
import { actionOf, applyTo } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { areEqual, itemsOf, joined, perhaps, textOf, truthOf, Unknown, UNKNOWN } from '../evaluation/values';
import { listMember } from './lists';
import { mapMember } from './maps';
import { booleanMember, nullMember, numberMember } from './numbers';
import { stringMember } from './strings';

const STRING_PROPERTIES = new Set(['length', 'empty']);

export function plainMember(target: Value, call: Call): Value | undefined {
  if (Array.isArray(target)) return listMember(target, call);
  if (target instanceof Map) return mapMember(target, call);
  if (call.isProperty && !STRING_PROPERTIES.has(call.name)) return undefined;
  // Kotlin's `orEmpty()` on null gives a string or a list, and which is not known.
  if (target === '') return stringMember(target, call) ?? listMember([], call);
  if (typeof target === 'string') return stringMember(target, call);
  if (typeof target === 'number') return numberMember(target, call);
  return typeof target === 'boolean'
    ? booleanMember(target, call)
    : target === null
      ? nullMember(target, call)
      : undefined;
}

/** Runs the closure with `target` as its receiver. */
export function within(target: Value, call: Call): Value | undefined {
  return actionOf(call)?.invoke(call, [target], target);
}

function keptIf(target: Value, call: Call): Value {
  const truth = truthOf(applyTo(call, target));
  return truth === undefined ? perhaps(target) : truth === (call.name === 'takeIf') ? target : null;
}

function converted(target: Value, call: Call): Value {
  const [type = ''] = call.args.map(textOf);
  if (call.scope.script.language !== 'groovy' || target instanceof Unknown || target === null) return target;
  if (type === 'String') return joined([target]);
  if (/^(int|Integer|long|Long)$/.test(type)) return call.run.member(target, renamed(call, 'toInteger', []));
  if (/^(BigDecimal|[dD]ouble|[fF]loat)$/.test(type) && typeof target === 'string')
    return call.run.member(target, renamed(call, 'toDouble', []));
  if (/^[bB]oolean$/.test(type)) return truthOf(target) ?? UNKNOWN;
  return /(List|Set)$/.test(type) && target instanceof ScriptObject ? itemsOf(target) : target;
}

const universalMethod = members<Value>({
  'let use withCloseable': (target, call) => actionOf(call) && applyTo(call, target),
  also: (target, call) => (applyTo(call, target), target),
  'run with': within,
  'apply tap': (target, call) => (within(target, call) === undefined ? undefined : target),
  'takeIf takeUnless': keptIf,
  to: (target, { args }) => [target, args[0] ?? null],
  toString: (target: Value) => joined([target]),
  equals: (target, { args: [other = null], args }) => {
    const ignoresCase = args.length > 1 && typeof target === 'string';
    const text = textOf(args.find((arg) => !(arg instanceof Map)));
    return ignoresCase ? target.toLowerCase() === text?.toLowerCase() : (areEqual(target, other) ?? UNKNOWN);
  },
  asType: converted,
});

export function universalMember(target: Value, call: Call): Value | undefined {
  return call.isProperty ? undefined : universalMethod(target, call);
}
