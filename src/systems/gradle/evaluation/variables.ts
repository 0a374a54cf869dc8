import type { Location } from '../../../model/source';
import type { Access, NodeOf, Variable } from '../syntax/tree';
import { argumentsOf } from './arguments';
import { renamed } from './call';
import { applyTo, declareAll } from './functions';
import { operate } from './operators';
import { ScriptObject, type Call, type Evaluator, type Scope, type Value } from './runtime';
import { areEqual, textOf, Unknown, UNKNOWN, unknownFrom } from './values';

const CONTAINER_DELEGATES = new Map([
  ['getting', 'getByName'],
  ['existing', 'named'],
  ['creating', 'create'],
  ['registering', 'register'],
]);

/** What a variable holds after an assignment. Under an unknown condition that is either the old or the new value. */
export function settled({ run }: Call, value: Value, old: Value | undefined, ownCondition?: Location): Value {
  if (!run.condition || run.condition === ownCondition || areEqual(value, old ?? null)) return value;
  return unknownFrom(value, old);
}

/** Kotlin's `val name by ...`, for the delegates of Gradle's DSL, which take the variable's name. */
export function delegatedValue(run: Evaluator, variable: Variable, scope: Scope): Value {
  const {
    value: node,
    names: [name = ''],
  } = variable;
  if (node?.kind !== 'access' || typeof node.name !== 'string') return UNKNOWN;
  const on = (member: string, args?: Value[]): Value => {
    const call: Call = { name: member, args: args ?? [], isProperty: !args, node, scope, run };
    return node.target ? run.member(run.evaluate(node.target, scope), call) : run.resolve(call);
  };
  const call: Call = { name, args: argumentsOf(run, node.args ?? [], scope), isProperty: false, node, scope, run };
  const containerMethod = CONTAINER_DELEGATES.get(node.name);
  if (containerMethod) return on(containerMethod, [name, ...call.args]);
  if (node.name === 'lazy') return applyTo(call);
  if (!node.args) return run.member(on(node.name), renamed(call, 'findProperty', [name]));
  if (node.name !== 'extra') return UNKNOWN;
  const value = applyTo(call, ...call.args);
  run.member(on('extra'), renamed(call, 'set', [name, value]));
  return value;
}

export function declareVariable(run: Evaluator, node: Variable, scope: Scope): Value {
  if (node.receiver || node.getter) return null;
  const value = node.isDelegated
    ? delegatedValue(run, node, scope)
    : node.value
      ? run.evaluate(node.value, scope)
      : null;
  declareAll(scope, node.names, value);
  return value;
}

function assignMember(target: Value, call: Call, value: Value): boolean {
  if (target instanceof Map) return call.run.member(target, renamed(call, 'put', [call.name, value])) !== undefined;
  if (!(target instanceof ScriptObject)) return false;
  // Gradle lets `=` set a `Property`.
  const old = target instanceof Unknown ? undefined : target.member?.(call);
  if (!(old instanceof ScriptObject && old.types.includes('Property'))) return target.assign?.(call, value) ?? false;
  call.run.member(old, renamed(call, 'set', [value]));
  return true;
}

function assignName(call: Call, value: Value): void {
  const { name, scope } = call;
  const holder = scope.holderOf(name);
  if (holder)
    return void holder.variables.set(name, settled(call, value, holder.variables.get(name), holder.condition));
  scope.receivers.some((receiver) => assignMember(receiver, call, value));
}

function store(run: Evaluator, left: Access, scope: Scope, value: Value): void {
  const name = typeof left.name === 'string' ? left.name : textOf(run.evaluate(left.name, scope));
  if (name === undefined) return;
  const call: Call = { name, args: [], isProperty: true, node: left, scope, run };
  if (!left.target) return assignName(call, value);
  const target = run.evaluate(left.target, scope);
  if (left.args) run.member(target, renamed(call, 'putAt', [...argumentsOf(run, left.args, scope), value]));
  else assignMember(target, call, value);
}

export function assign(run: Evaluator, node: NodeOf<'assignment'>, scope: Scope): Value {
  const { left, operator } = node;
  if (left.kind !== 'access') return UNKNOWN;
  let value = run.evaluate(node.right, scope);
  if (operator !== '=') {
    const old = run.evaluate(left, scope);
    const call: Call = { name: operator.charAt(0), args: [value], isProperty: false, node, scope, run };
    // Under a condition, a list that is added to in place still knows its other items.
    const isAddedInPlace = Array.isArray(old)
      ? scope.script.language === 'kotlin' || run.condition !== undefined
      : old instanceof Unknown && old.fallback !== undefined;
    if (operator === '+=' && isAddedInPlace) return run.member(old, { ...call, name: 'addAll' });
    value = operate(old, call);
  }
  store(run, left, scope, value);
  return value;
}
