import type { Location } from '../../../model/source';
import type { Context } from '../../../model/workspace';
import type { RegExpBudget } from '../../../util/regexp';
import type { ClassNode, FunctionNode, Node, Script, Variable } from '../syntax/tree';
import type { ScriptObject, Value } from './values';

/** The variables of a block, and the object that its bare names go to. */
export class Scope {
  private declared: Map<string, Value> | undefined;
  private declaredFunctions: Map<string, Callable[]> | undefined;

  constructor(
    readonly script: Script,
    readonly parent: Scope | undefined,
    /** The unknown condition under which the block was entered. */
    readonly condition: Location | undefined,
    readonly receiver?: Value | undefined,
    /** The name by which Kotlin's `this@name` means the receiver. */
    readonly label?: string,
  ) {}

  get variables(): Map<string, Value> {
    return (this.declared ??= new Map());
  }

  get functions(): Map<string, Callable[]> {
    return (this.declaredFunctions ??= new Map());
  }

  /** The innermost scope that declares the variable. */
  holderOf(name: string): Scope | undefined {
    return this.declared?.has(name) ? this : this.parent?.holderOf(name);
  }

  functionsNamed(name: string): readonly Callable[] | undefined {
    return this.declaredFunctions?.get(name) ?? this.parent?.functionsNamed(name);
  }

  receiverLabelled(label: string): Value | undefined {
    return this.label === label && this.receiver !== undefined ? this.receiver : this.parent?.receiverLabelled(label);
  }

  /** Innermost first. */
  get receivers(): readonly Value[] {
    const outer = this.parent?.receivers ?? [];
    return this.receiver === undefined ? outer : [this.receiver, ...outer];
  }
}

/** A declaration, with the scope that it was written in. */
export interface Declared<T extends Node> {
  readonly node: T;
  readonly scope: Scope;
}

export type Callable = Declared<FunctionNode | Variable>;

/** One use of a name: a call, or the reading of a property. */
export interface Call {
  readonly name: string;
  readonly args: readonly Value[];
  readonly isProperty: boolean;
  readonly typeArgument?: string | undefined;
  readonly node: Node;
  readonly scope: Scope;
  readonly run: Evaluator;
}

export function locationOf({ node, scope }: Declared<Node>): Location {
  return { source: scope.script.source, start: node.start, end: node.end };
}

/** Another use at the same place. Without `args` it reads a property. */
export function renamed(call: Call, name: string, args?: readonly Value[]): Call {
  return { ...call, name, args: args ?? [], isProperty: !args };
}

/** What the evaluator is given: everything that a name can mean beyond the script's own variables and receivers. */
export interface Host {
  readonly context: Context;
  /** The folder against which a relative `File` is resolved. */
  readonly folder: string;
  readonly regExpBudget: RegExpBudget;
  /** Those that were given or set. */
  readonly systemProperties: Map<string, Value>;
  /** One that was given or set, or else the machine's. */
  systemProperty(name: string): Value | undefined;
  /** A member of a string, number, list or map. */
  plainMember(target: Value, call: Call): Value | undefined;
  /** A member that every value has, such as `let` or `toString`. */
  universalMember(target: Value, call: Call): Value | undefined;
  /** A function or class of the languages' libraries. */
  builtIn(call: Call): Value | undefined;
  /** What Gradle puts into an abstract property of that type. */
  managedValue(type: string): Value | undefined;
  /** Top-level functions and properties of the build's own plugins. */
  functionsNamed(name: string): readonly Callable[];
  classNamed(name: string): Declared<ClassNode> | undefined;
  /** What is being configured now stands on this file. */
  noteInput(path: string): void;
  /** The last chance for a call that nothing knows. It may report what the call hides. */
  unknownCall(target: Value | undefined, call: Call): Value | undefined;
  /** A statement that the parser could not read was reached. */
  noteUnparsed(location: Location): void;
}

/** The parts of the evaluator call each other through this. */
export interface Evaluator {
  readonly host: Host;
  /** The unknown condition that the code in hand stands under, if any. Such code runs, but proves nothing. */
  condition: Location | undefined;
  /** A `return` that may or may not have been taken left the rest of the function under a condition. */
  mayHaveReturned: boolean;
  /** How many jumps were met that may or may not have been taken. */
  readonly conditionalJumps: number;
  /** The calls of named functions that are under way, outermost first. */
  readonly stack: Call[];
  /** How many `try` blocks are open. */
  tries: number;
  evaluate(node: Node, scope: Scope): Value;
  /** Gives the value of the last statement. */
  execute(statements: readonly Node[], scope: Scope): Value;
  /** A member of any value, with extensions and fallbacks. */
  member(target: Value, call: Call): Value;
  /** A bare name, as it would be understood in `call.scope`. */
  resolve(call: Call): Value;
  classOf(declared: Declared<ClassNode>): ScriptObject;
  /** Runs code that may or may not run in Gradle, depending on what stands at `place`. */
  perhaps(place: Declared<Node>, work: () => Value): Value;
  /** Counts work against the limit on steps. */
  spend(steps: number): void;
}

/** A table of members. A key may list several names, with spaces between them. */
export function members<T>(
  table: Record<string, (self: T, call: Call) => Value | undefined>,
): (self: T, call: Call) => Value | undefined {
  const byName = new Map(
    Object.entries(table).flatMap(([names, member]) => names.split(' ').map((name) => [name, member] as const)),
  );
  return (self, call) => byName.get(call.name)?.(self, call);
}
