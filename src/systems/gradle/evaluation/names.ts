import { capitalized } from '../../../util/wording';
import type { Access, Script } from '../syntax/tree';
import { argumentsOf } from './arguments';
import { renamed } from './call';
import { classUse, Instance, ScriptClass } from './classes';
import { Action, actionOf, callFunction, receiverOfType } from './functions';
import { bestOverload } from './overloads';
import { ScriptObject, type Call, type Callable, type Evaluator, type Scope, type Value } from './runtime';
import { hasType, itemsOf, partialTextOf, perhaps, textOf, Unknown, unknownFrom } from './values';

const isClassName = (name: string): boolean => /^[A-Z]/.test(name);

/** `getName()` reads the property `name`, and `setName(x)` assigns it. */
function beanMember(target: ScriptObject, call: Call): Value | undefined {
  const [, verb, first = '', rest] = /^(get|is|set)([A-Z])(.*)/.exec(call.name) ?? [];
  if (!verb || call.args.length !== (verb === 'set' ? 1 : 0)) return undefined;
  const property = renamed(call, first.toLowerCase() + rest);
  const value = target.member?.(property);
  if (verb !== 'set') return value;
  // An object that takes any name must not take `setOf(x)` for its own.
  return value === undefined && target.fallback
    ? undefined
    : target.assign?.(property, call.args[0] ?? null) || undefined;
}

function knownMember(target: Value, call: Call): Value | undefined {
  if (!(target instanceof ScriptObject)) return call.run.host.plainMember(target, call);
  const own = target.member?.(call);
  return own === undefined ? beanMember(target, call) : own;
}

/** Functions of that name in the script, in the classes whose code is running, and in the build's plugins. */
function functionsInReach({ name, scope, run }: Call): Callable[] {
  const ofClasses = scope.receivers.flatMap((each) => (each instanceof Instance ? each.extensionsNamed(name) : []));
  return [...(scope.functionsNamed(name) ?? []), ...ofClasses, ...run.host.functionsNamed(name)];
}

/** What its delegate gives is unknown, but the receiver may make something of the name. */
function isDelegatedExtension({ node }: Callable): boolean {
  return node.kind === 'variable' && Boolean(node.isDelegated && node.receiver);
}

function extensionMember(target: Value, call: Call): Value | undefined {
  if (call.scope.script.language !== 'kotlin') return undefined;
  const local = call.isProperty ? undefined : call.scope.holderOf(call.name)?.variables.get(call.name);
  if (local instanceof Action) return local.invoke(call, call.args, target);
  const fitting = functionsInReach(call).filter(
    ({ node }) => node.receiver && hasType(target, node.receiver) !== false,
  );
  const extension = bestOverload(fitting, call);
  return extension && !isDelegatedExtension(extension) ? callFunction(extension, call, target) : undefined;
}

/** A call that nothing here knows. Its closure may or may not run. */
function unknownResult(target: Value | undefined, call: Call): Value {
  const { run, args } = call;
  const action = actionOf(call);
  const input = unknownFrom(target, ...args);
  const understood = run.host.unknownCall(target, call);
  if (understood !== undefined) return understood;
  return action
    ? unknownFrom(
        input,
        run.perhaps(call, () => action.invoke(call, [input])),
      )
    : input;
}

export function memberOf(target: Value, call: Call): Value {
  const { host } = call.run;
  const candidate = target instanceof Unknown ? target.knowledge.candidate : undefined;
  if (candidate !== undefined) return perhaps(call.run.perhaps(call, () => call.run.member(candidate, call)));
  const isClass =
    target instanceof ScriptObject &&
    (target instanceof Unknown ? target.knowledge.className : target.types.includes('Class'));
  if (isClass && call.isProperty && (call.name === 'class' || call.name === 'java')) return target;
  let value = knownMember(target, call);
  if (value === undefined) value = extensionMember(target, call);
  if (value === undefined) value = host.universalMember(target, call);
  // A class may be named with its package.
  if (value === undefined && target instanceof Unknown && isClassName(call.name))
    value = globalName(call) ?? libraryClass(call);
  if (value === undefined && target instanceof ScriptObject) value = target.fallback?.(call);
  const items = value === undefined && target instanceof ScriptObject ? target.items?.() : undefined;
  if (items && !items.includes(target)) value = host.plainMember(items, call);
  return value === undefined ? unknownResult(target, call) : value;
}

function localName(call: Call): Value | undefined {
  const { name, scope } = call;
  const value = scope.holderOf(name)?.variables.get(name);
  if (value instanceof ScriptClass && value.text() === name) return classUse(value.declared, call);
  if (value === undefined || call.isProperty) return value;
  // In `nested("a", nested)`, the one that is called is a function of the same name.
  return value instanceof Action && !call.args.includes(value) ? value.callByName(call) : undefined;
}

function declaredFunction(candidates: readonly Callable[] | undefined, call: Call): Value | undefined {
  if (!candidates?.length) return undefined;
  const receiverFor = ({ node }: Callable): Value | undefined =>
    node.receiver && receiverOfType(call.scope, node.receiver);
  const best = bestOverload(
    candidates.filter((each) => !each.node.receiver || receiverFor(each) !== undefined),
    call,
  );
  return best && !isDelegatedExtension(best) ? callFunction(best, call, receiverFor(best)) : undefined;
}

/** Groovy reads the property `name` through a script's method `getName`. */
function scriptGetter(call: Call): Value | undefined {
  if (!call.isProperty || call.scope.script.language !== 'groovy') return undefined;
  const name = `get${capitalized(call.name)}`;
  return declaredFunction(call.scope.functionsNamed(name), renamed(call, name, []));
}

function globalName(call: Call): Value | undefined {
  const { host } = call.run;
  const declared = isClassName(call.name) ? host.classNamed(call.name) : undefined;
  return declared ? classUse(declared, call) : host.builtIn(call);
}

function libraryClass({ name, isProperty }: Call): Value | undefined {
  return isProperty && /^[A-Z].*[a-z]/.test(name) ? new Unknown({ className: name }) : undefined;
}

const importsByScript = new WeakMap<Script, (readonly [alias: string, owners: string[], name: string])[]>();

/** A member of a class or object that the script imports, by its name or with `*`. */
function importedName(call: Call): Value | undefined {
  const { script } = call.scope;
  let imports = importsByScript.get(script);
  if (!imports) {
    const all = script.statements.flatMap((node) => (node.kind === 'import' ? [node] : []));
    imports = all.map(({ alias, path }) => [alias, path.slice(0, -1).filter(isClassName), path.at(-1) ?? ''] as const);
    importsByScript.set(script, imports);
  }
  for (const [alias, [outermost, ...inner], name] of imports) {
    if (alias !== call.name && alias !== '*') continue;
    const wanted = { ...call, name: alias === '*' ? call.name : name };
    const first = outermost && globalName(renamed(call, outermost));
    const owner = first && inner.reduce<Value>((outer, each) => memberOf(outer, renamed(call, each)), first);
    const value = owner ? knownMember(owner, wanted) : wanted.name === call.name ? undefined : globalName(wanted);
    if (value !== undefined) return value;
  }
  return undefined;
}

function thisValue({ name, scope }: Call): Value | undefined {
  const { receivers } = scope;
  if (name === 'super') return receivers.find((each) => each instanceof Instance)?.inheritedFrom(scope);
  if (name === 'delegate' || (name === 'this' && scope.script.language === 'kotlin')) return receivers[0];
  if (name === 'this' || name === 'owner')
    return receivers.find((each) => each instanceof Instance) ?? receivers.at(-1);
  return name.startsWith('this@')
    ? (scope.receiverLabelled(name.slice('this@'.length)) ?? receivers.at(-1))
    : undefined;
}

/** Kotlin calls a configuration or a source set through the variable that holds it. */
function calledVariable(call: Call): Value | undefined {
  const value = call.isProperty ? undefined : call.scope.holderOf(call.name)?.variables.get(call.name);
  if (value === undefined || call.scope.script.language !== 'kotlin') return undefined;
  if (value instanceof Instance || (value instanceof Unknown && call.args[0] instanceof Action))
    return memberOf(value, { ...call, name: 'invoke' });
  return fallback({ ...call, name: textOf(value) ?? call.name });
}

function onReceivers(call: Call, find: (receiver: Value, call: Call) => Value | undefined): Value | undefined {
  for (const receiver of call.scope.receivers) {
    const value = find(receiver, call);
    if (value !== undefined) return value;
  }
  return undefined;
}

function fallback(call: Call): Value | undefined {
  return onReceivers(call, (receiver) => (receiver instanceof ScriptObject ? receiver.fallback?.(call) : undefined));
}

/** Where a bare name is looked for, in order. */
const LOOKUPS: readonly ((call: Call) => Value | undefined)[] = [
  localName,
  (call) => declaredFunction(call.scope.functionsNamed(call.name), call),
  (call) => onReceivers(call, knownMember),
  (call) => (call.isProperty ? thisValue(call) : undefined),
  scriptGetter,
  (call) => (call.scope.script.language === 'kotlin' ? declaredFunction(functionsInReach(call), call) : undefined),
  importedName,
  globalName,
  calledVariable,
  libraryClass,
  fallback,
];

export function resolveName(call: Call): Value {
  for (const lookup of LOOKUPS) {
    const value = lookup(call);
    if (value !== undefined) return value;
  }
  return unknownResult(undefined, call);
}

export function evaluateAccess(run: Evaluator, node: Access, scope: Scope): Value {
  const target = node.target && run.evaluate(node.target, scope);
  if (target === null && node.operator !== '.') return null;
  const computed = typeof node.name === 'string' ? undefined : run.evaluate(node.name, scope);
  const name = typeof node.name === 'string' ? node.name : (partialTextOf(computed) ?? '');
  const args = node.args ? argumentsOf(run, node.args, scope) : [];
  const call: Call = { name, args, isProperty: !node.args, typeArgument: node.typeArgument, node, scope, run };
  if (target === undefined) {
    // Kotlin's "api"(...) goes straight to the block around it.
    const direct = computed !== undefined && scope.script.language === 'kotlin' ? fallback(call) : undefined;
    return direct === undefined ? resolveName(call) : direct;
  }
  if (node.operator === '*.') return itemsOf(target).map((item) => memberOf(item, call));
  const isOptional = node.operator === '?.' && target instanceof Unknown && !target.fallback;
  return isOptional ? run.perhaps(call, () => memberOf(target, call)) : memberOf(target, call);
}
