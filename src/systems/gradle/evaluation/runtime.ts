import type { Location } from '../../../model/source';
import type { Context } from '../../../model/workspace';
import type { RegExpBudget } from '../../../util/regexp';
import type { ClassNode, FunctionNode, Node, Script, Variable } from '../syntax/tree';

/** Sets, arrays and sequences are all lists here. */
export type Value = string | number | boolean | null | Value[] | Map<Value, Value> | ScriptObject;

const NO_TYPES: readonly string[] = [];

/** Anything that a script handles which is no plain value. */
export abstract class ScriptObject {
  /** The names of its types, as a script would write them. */
  readonly types: readonly string[] = NO_TYPES;

  /** A property or method that it is known to have. Undefined where it has none of that name. */
  member?(call: Call): Value | undefined;
  /** What it makes of a name that nothing else in reach knows, as `dependencies` does of `api`. */
  fallback?(call: Call): Value | undefined;
  /** Tells whether it has such a property. */
  assign?(call: Call, value: Value): boolean;
  /** What `toString()` gives. */
  text?(): string | undefined;
  /** What a loop over it goes through. */
  items?(): Value[];
  /** It is a project or was made from one, so that a dependency on it may be an edge. */
  get holdsProject(): boolean {
    return false;
  }
}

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
