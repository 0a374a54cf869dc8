import type { Source } from '../../../model/source';

/** Scripts are Groovy or Kotlin. Plugin classes may also be Java, which is parsed as a stricter Groovy. */
export type Language = 'groovy' | 'kotlin' | 'java';

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Type {
  /** Without its package and its type arguments. */
  readonly name: string;
  /** The `Project` of Kotlin's `Project.() -> Unit`. */
  readonly receiver?: string | undefined;
}

export interface Parameter {
  /** Several names take a value apart, as in `(key, value) ->`. */
  readonly names: readonly string[];
  readonly type?: Type | undefined;
  readonly defaultValue?: Node | undefined;
  readonly variadic?: boolean;
}

/** An argument of a call, or an item of a list or map. */
export interface Argument {
  readonly key?: Node | undefined;
  readonly value: Node;
  readonly spread?: boolean;
}

/** `name`, `target.name`, `name(...)` or `target.name(...)`. Without `args` it reads a variable or a property. */
export interface Access extends Range {
  readonly kind: 'access';
  readonly target: Node | undefined;
  /** A node where the name is computed, as in `"${flavor}Api"(...)`. */
  readonly name: string | Node;
  readonly args: readonly Argument[] | undefined;
  readonly typeArgument: string | undefined;
  /** `.`, `?.` or `*.`. */
  readonly operator: string;
  /** It is a whole statement between braces, so the script stays sound without it. */
  isStatement: boolean;
}

/** A function, a method, a closure or a lambda. */
export interface FunctionNode extends Range {
  readonly kind: 'function' | 'closure';
  /** For a closure, the name of the call that takes it, which `return@name` refers to. */
  readonly name: string;
  /** What a Java or Groovy method returns. */
  readonly type?: Type | undefined;
  /** The type that a Kotlin extension extends. */
  readonly receiver?: string | undefined;
  /** Undefined for a closure that has only `it`. */
  readonly parameters: readonly Parameter[] | undefined;
  /** Undefined for an abstract method. */
  readonly body: readonly Node[] | undefined;
}

export interface Variable extends Range {
  readonly kind: 'variable';
  readonly names: readonly string[];
  readonly type?: Type | undefined;
  readonly receiver?: string | undefined;
  readonly value: Node | undefined;
  /** Kotlin's `by`. */
  readonly isDelegated?: boolean;
  readonly getter?: readonly Node[] | undefined;
}

export interface ClassNode extends Range {
  readonly kind: 'class';
  readonly name: string;
  /** Kotlin's `object`, or a constant of an enum: a class with one instance. */
  readonly isObject: boolean;
  readonly parameters: readonly Parameter[];
  readonly supertypes: readonly { readonly name: string; readonly args: readonly Argument[] }[];
  readonly members: readonly Node[];
}

export interface Branch {
  /** Empty for `else` and `default`. */
  readonly tests: readonly Node[];
  readonly body: readonly Node[];
}

type Other =
  | { kind: 'literal'; value: string | number | boolean | null }
  | { kind: 'template'; parts: readonly (string | Node)[] }
  | { kind: 'list' | 'map'; items: readonly Argument[] }
  | { kind: 'unary'; operator: string; operand: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'assignment'; operator: string; left: Node; right: Node }
  | { kind: 'cast' | 'is'; value: Node; type: string }
  | { kind: 'reference'; target: Node | undefined; name: string }
  | { kind: 'if'; condition: Node; then: readonly Node[]; otherwise: readonly Node[] }
  | { kind: 'switch'; subject: Node | undefined; branches: readonly Branch[]; fallsThrough: boolean }
  | { kind: 'for'; names: readonly string[]; items: Node; body: readonly Node[] }
  | { kind: 'while'; condition: Node; body: readonly Node[]; update: readonly Node[] }
  | { kind: 'block' | 'try'; body: readonly Node[] }
  | { kind: 'jump'; keyword: string; label: string | undefined; value: Node | undefined }
  | { kind: 'import' | 'package'; path: readonly string[]; alias: string }
  | { kind: 'unparsed' };

export type Node = Access | FunctionNode | Variable | ClassNode | (Readonly<Other> & Range);
export type NodeOf<Kind> = Node & { readonly kind: Kind };

export interface Script {
  readonly source: Source;
  readonly language: Language;
  readonly statements: readonly Node[];
}

/** The name by which a `switch` hands its subject to tests such as `in list` and `is Type`. No script can spell it. */
export const SUBJECT = ' subject';

export function access(
  { start, end }: Range,
  target: Node | undefined,
  name: string | Node,
  args?: readonly Argument[],
  operator = '.',
  typeArgument?: string,
): Access {
  return { kind: 'access', start, end, target, name, args, typeArgument, operator, isStatement: false };
}

export function literal({ start, end }: Range, value: string | number | boolean | null): Node {
  return { kind: 'literal', start, end, value };
}
