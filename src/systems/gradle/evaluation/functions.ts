import type { FunctionNode, Parameter } from '../syntax/tree';
import { renamed } from './call';
import { requiredIn } from './overloads';
import { Scope, ScriptObject, type Call, type Callable, type Declared, type Value } from './runtime';
import { hasType, itemsOf, NamedArguments, Unknown, UNKNOWN, unknownFrom } from './values';

/** Thrown by `return`, `break` and `continue`. It is no `Error`, since a stack costs time. */
export class Jump {
  constructor(
    readonly keyword: string,
    readonly label: string | undefined,
    readonly value: Value,
  ) {}
}

/** Something that can be called: a closure, a lambda or a reference to a method. */
export abstract class Action extends ScriptObject {
  override readonly types = ['Closure', 'Action', 'Function', 'Runnable', 'Callable', 'Spec'];
  /** Groovy's `delegate`. */
  private delegate: Value | undefined;

  abstract invoke(call: Call, args: readonly Value[], receiver?: Value): Value;

  /** Calls it as one calls a function, through the variable or property that holds it. */
  callByName(call: Call): Value {
    call.run.stack.push(call);
    try {
      return this.invoke(call, call.args, this.delegate);
    } finally {
      call.run.stack.pop();
    }
  }

  override member(call: Call): Value | undefined {
    const { name, args } = call;
    if (name === 'call' || name === 'invoke' || name === 'run') return this.invoke(call, args, this.delegate);
    if (name === 'execute' || name === 'accept') return configure(call, args[0] ?? null, this);
    if (name === 'clone' || name === 'memoize') return this;
    if (name === 'rehydrate') return new NativeAction((later, rest) => this.invoke(later, rest, args[0]));
    return name === 'curry' ? new NativeAction((later, rest) => this.invoke(later, [...args, ...rest])) : undefined;
  }

  override assign({ name }: Call, value: Value): boolean {
    if (name === 'delegate') this.delegate = value;
    return true;
  }
}

export class NativeAction extends Action {
  constructor(readonly invoke: (call: Call, args: readonly Value[], receiver?: Value) => Value) {
    super();
  }
}

export class Closure extends Action {
  constructor(readonly declared: Declared<FunctionNode>) {
    super();
  }

  invoke(call: Call, args: readonly Value[], receiver?: Value): Value {
    const { node, scope: outer } = this.declared;
    const { language } = outer.script;
    const scope = new Scope(
      outer.script,
      outer,
      call.run.condition,
      language === 'java' ? undefined : receiver,
      node.name,
    );
    if (node.parameters) {
      const isTakenApart = node.parameters.length > 1 && args.length === 1 && !node.parameters[1]?.defaultValue;
      bind(call, scope, node.parameters, isTakenApart ? itemsOf(args[0]) : args);
    } else if (language !== 'kotlin' || (args.length && (receiver === undefined || !outer.holderOf('it')))) {
      // Kotlin's lambda with a receiver has no `it` of its own.
      scope.variables.set('it', args[0] ?? null);
    }
    return runBody(call, node, scope);
  }
}

/** Kotlin's `Type.() -> Unit` takes its receiver from the first argument, or from where it is called. */
function withReceiver(action: Action, type: string): Action {
  return new NativeAction((call, args, given) => {
    const receiver = given ?? args[0] ?? receiverOfType(call.scope, type) ?? call.scope.receivers[0];
    return action.invoke(call, given === undefined ? args.slice(1) : args, receiver);
  });
}

export function receiverOfType(scope: Scope, type: string): Value | undefined {
  const { receivers } = scope;
  return receivers.find((each) => hasType(each, type)) ?? receivers.find((each) => hasType(each, type) !== false);
}

export function declareAll(scope: Scope, names: readonly string[], value: Value): void {
  if (names.length === 1) scope.variables.set(names[0] ?? '', value);
  else
    names.forEach((name, index) =>
      scope.variables.set(name, value instanceof Unknown ? unknownFrom(value) : (itemsOf(value)[index] ?? null)),
    );
}

export function bind(call: Call, scope: Scope, parameters: readonly Parameter[], args: readonly Value[]): void {
  const isKotlin = scope.script.language === 'kotlin';
  const named = isKotlin && args[0] instanceof NamedArguments ? args[0] : undefined;
  const rest = args.slice(named ? 1 : 0);
  // A trailing lambda goes to the last parameter, past those that have defaults.
  const trailing =
    parameters.length > 1 && rest.at(-1) instanceof Action && !parameters.at(-1)?.variadic ? rest.pop() : undefined;
  parameters.forEach(({ names, type, defaultValue, variadic }, index) => {
    let value = named?.get(names[0] ?? '');
    if (value === undefined && index === parameters.length - 1) value = trailing;
    // Groovy gives a parameter its default where the arguments are needed for later ones.
    const isLeftOut =
      !isKotlin && defaultValue && rest.length + (trailing ? 1 : 0) <= requiredIn(parameters.slice(index));
    if (value === undefined && variadic)
      value = rest.splice(0).flatMap((each) => (Array.isArray(each) ? each : [each]));
    if (value === undefined && !isLeftOut) value = rest.shift();
    if (value === undefined) value = defaultValue ? call.run.evaluate(defaultValue, scope) : null;
    declareAll(scope, names, type?.receiver && value instanceof Action ? withReceiver(value, type.receiver) : value);
  });
}

function runBody({ run }: Call, node: FunctionNode, scope: Scope): Value {
  const { condition, mayHaveReturned } = run;
  const passesReturns = node.kind === 'closure' && scope.script.language === 'kotlin';
  let value: Value;
  run.mayHaveReturned = false;
  run.host.noteInput(scope.script.source.path);
  try {
    value = run.execute(node.body ?? [], scope);
  } catch (thrown) {
    if (!(thrown instanceof Jump) || thrown.keyword !== 'return') throw thrown;
    if (passesReturns && thrown.label !== node.name) throw thrown;
    value = thrown.value;
  }
  const isCertain = run.condition === condition && !run.mayHaveReturned;
  run.condition = condition;
  run.mayHaveReturned = mayHaveReturned;
  return isCertain ? value : unknownFrom(value);
}

/** Calls a function, or reads a property that is declared at the top of a file. */
export function callFunction({ node, scope: outer }: Callable, call: Call, receiver?: Value): Value {
  const { run } = call;
  // A call of itself that no known condition ends would never stop, and may be meant for an overload of Gradle's.
  if (run.stack.filter((earlier) => earlier.node === call.node).length > (run.condition ? 1 : 20))
    return unknownFrom(...call.args);
  const scope = new Scope(outer.script, outer, run.condition, receiver, call.name);
  run.stack.push(call);
  try {
    if (node.kind !== 'variable') {
      bind(call, scope, node.parameters ?? [], call.args);
      return runBody(call, node, scope);
    }
    const body = node.getter ?? (node.value ? [node.value] : []);
    return body.length ? runBody(call, { ...node, kind: 'function', name: '', parameters: [], body }, scope) : UNKNOWN;
  } finally {
    run.stack.pop();
  }
}

export function actionOf({ args }: Call): Action | undefined {
  const last = args.at(-1);
  return last instanceof Action ? last : undefined;
}

/** Runs the call's closure as Gradle runs an `Action`, with `target` as its argument and its receiver. Gives `target`. */
export function configure<T extends Value>(call: Call, target: T, action: Value | undefined = call.args.at(-1)): T {
  if (action instanceof Action) action.invoke(call, [target], target);
  else if (action instanceof ScriptObject && action.types.includes('Action'))
    call.run.member(action, renamed(call, 'execute', [target]));
  return target;
}

/** Runs the call's closure on arguments alone. Without a closure, gives the first of them. */
export function applyTo(call: Call, ...args: Value[]): Value {
  const action = actionOf(call);
  return action ? action.invoke(call, args) : (args[0] ?? null);
}
