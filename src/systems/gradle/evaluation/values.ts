import { ScriptObject, type Call, type Value } from './runtime';

/** An object that is no more than its members. */
export class NativeObject extends ScriptObject {
  constructor(
    override readonly member: (call: Call) => Value | undefined,
    override readonly types: readonly string[] = [],
  ) {
    super();
  }
}

/** Stands for the parts of a string that could not be worked out. */
export const GAP = '${…}';

interface Knowledge {
  /** What is known of a string. */
  readonly partialText?: string | undefined;
  /** The value that it is if it is there at all, such as an item kept by a filter that could not be worked out. */
  readonly candidate?: Value | undefined;
  /** It is a class of that name, from a library. */
  readonly className?: string | undefined;
  /** It is an object, and so true and not null. */
  readonly exists?: boolean;
  readonly mayBeProject?: boolean | undefined;
}

/** A value that only a running Gradle knows. */
export class Unknown extends ScriptObject {
  constructor(readonly knowledge: Knowledge = {}) {
    super();
  }

  override get holdsProject(): boolean {
    const { mayBeProject = false, candidate = null } = this.knowledge;
    return mayBeProject || holdsProject(candidate);
  }
}

export const UNKNOWN = new Unknown();
export const UNKNOWN_PROJECT = new Unknown({ mayBeProject: true });

/** The named arguments of a call. They come first among its arguments, as in Groovy. */
export class NamedArguments extends Map<Value, Value> {}

export function holdsProject(value: Value | undefined, depth = 3): boolean {
  if (value instanceof ScriptObject) return value.holdsProject;
  if (typeof value !== 'object' || value === null || !depth) return false;
  return [...value.values()].some((item) => holdsProject(item, depth - 1));
}

/** The result of an operation on `inputs` that could not be worked out. */
export function unknownFrom(...inputs: (Value | undefined)[]): Unknown {
  return inputs.some((input) => holdsProject(input)) ? UNKNOWN_PROJECT : UNKNOWN;
}

export function perhaps(candidate: Value): Unknown {
  return candidate instanceof Unknown && !candidate.fallback ? candidate : new Unknown({ candidate });
}

/** Undefined where the value is unknown. */
export function textOf(value: Value | undefined): string | undefined {
  if (value instanceof ScriptObject) return value.text?.();
  return value === undefined || (typeof value === 'object' && value !== null) ? undefined : String(value);
}

/** A string, or an unknown one that keeps the parts which are known. */
export function joined(parts: readonly Value[], separator = ''): Value {
  const texts = parts.map(textOf);
  if (!texts.includes(undefined)) return texts.join(separator);
  return new Unknown({
    partialText: parts.map((part, index) => texts[index] ?? partialTextOf(part) ?? GAP).join(separator),
  });
}

export function partialTextOf(value: Value | undefined): string | undefined {
  return value instanceof Unknown ? value.knowledge.partialText : textOf(value);
}

/** Groovy's truth. Undefined where it is unknown. */
export function truthOf(value: Value): boolean | undefined {
  if (value instanceof Unknown) return value.knowledge.exists;
  if (Array.isArray(value)) return value.length > 0 && (value.some((item) => !(item instanceof Unknown)) || undefined);
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

export function negated(truth: boolean | undefined): Value {
  return truth === undefined ? UNKNOWN : !truth;
}

/** True as soon as one holds; otherwise undefined if one is unknown. */
export function anyHolds<T>(items: Iterable<T>, test: (item: T) => boolean | undefined): boolean | undefined {
  let result: boolean | undefined = false;
  for (const item of items) {
    const truth = test(item);
    if (truth) return true;
    if (truth === undefined) result = undefined;
  }
  return result;
}

/** Undefined where either is unknown. */
export function areEqual(a: Value, b: Value, depth = 3): boolean | undefined {
  if (a instanceof Unknown || b instanceof Unknown)
    return (a === null || b === null) && truthOf(a ?? b) ? false : undefined;
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false;
    return depth ? a.every((item, index) => areEqual(item, b[index] ?? null, depth - 1)) : undefined;
  }
  const text = a instanceof ScriptObject && b instanceof ScriptObject ? a.text?.() : undefined;
  return text !== undefined && text === textOf(b);
}

/** What a loop over the value goes through. An entry of a map is a list of its key and its value. */
export function itemsOf(value: Value | undefined): Value[] {
  if (value === null || value === undefined) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value];
  if (value instanceof ScriptObject) return value.items?.() ?? [value];
  return [value];
}

const PLAIN_TYPES = {
  string: ['String', 'CharSequence', 'GString'],
  number: ['Int', 'Integer', 'Long', 'Number', 'int', 'long'],
  boolean: ['Boolean', 'boolean'],
  list: [
    'List',
    'MutableList',
    'ArrayList',
    'Set',
    'MutableSet',
    'HashSet',
    'Collection',
    'Iterable',
    'Array',
    'Sequence',
    'Pair',
  ],
  map: ['Map', 'MutableMap', 'HashMap', 'LinkedHashMap', 'Properties'],
};

export function isPlainType(type: string): boolean {
  return Object.values(PLAIN_TYPES).some((names) => names.includes(type));
}

/** Undefined where it cannot be told. */
export function hasType(value: Value, type: string): boolean | undefined {
  if (/^(Any|Object|[A-Z])$/.test(type)) return true;
  if (value instanceof Unknown) return undefined;
  if (value instanceof ScriptObject) return value.types.includes(type);
  if (value === null) return false;
  const kind = Array.isArray(value) ? 'list' : value instanceof Map ? 'map' : (typeof value as 'string');
  return PLAIN_TYPES[kind].includes(type);
}
