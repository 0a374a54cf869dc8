import type { Cursor } from './cursor';
import type { Parameter, Type } from './tree';

const MODIFIERS = new Set(
  `public private protected internal static final abstract open override const lateinit inline noinline crossinline
  operator infix suspend data sealed inner annotation value tailrec synchronized transient volatile default`.split(
    /\s+/,
  ),
);
const IN_TYPE_ARGUMENTS = new Set(['.', ',', '?', '*', ':', '&', '[', ']', '(', ')', '->', '@']);
const MOST_TYPE_TOKENS = 100;

function skipAnnotation(cursor: Cursor): void {
  do {
    cursor.next();
    cursor.name();
  } while (cursor.touches && (cursor.is('.') || cursor.is(':')));
  if (cursor.touches && cursor.is('(')) cursor.skip();
}

/** Passes annotations and modifiers, and tells whether there were any. */
export function skipModifiers(cursor: Cursor): boolean {
  const { index } = cursor;
  for (;;) {
    const following = cursor.peek(1);
    if (cursor.is('@')) skipAnnotation(cursor);
    else if (!MODIFIERS.has(cursor.token.text) || following.startsLine) break;
    else if (following.kind === 'name' || following.text === '@' || following.text === '<') cursor.next();
    else break;
  }
  return cursor.index > index;
}

/** Passes `<...>` and gives the first type in it. Undefined, with nothing taken, where `<` is a comparison. */
export function typeArguments(cursor: Cursor): string | undefined {
  if (!cursor.is('<')) return undefined;
  let first = '';
  for (let ahead = 0, depth = 0; ahead < MOST_TYPE_TOKENS; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (text === '<') depth++;
    else if (text === '>') depth--;
    else if (kind === 'name') first ||= cursor.peek(ahead + 1).text === '.' ? '' : text;
    else if (!IN_TYPE_ARGUMENTS.has(text)) break;
    if (depth) continue;
    cursor.index += ahead + 1;
    return first;
  }
  return undefined;
}

function functionType(cursor: Cursor, receiver: string | undefined): Type {
  cursor.skip();
  while (cursor.accept('?') || cursor.accept('->')) if (cursor.token.kind === 'name') namedType(cursor);
  return { name: 'Function', receiver };
}

function namedType(cursor: Cursor): string {
  let name = cursor.name();
  while (cursor.is('.') && cursor.peek(1).kind === 'name') {
    cursor.next();
    name = cursor.name();
  }
  typeArguments(cursor);
  if (cursor.isKotlin && cursor.touches) cursor.accept('?');
  for (; cursor.is('[') && cursor.peek(1).text === ']'; name = 'Array') cursor.skip();
  return name;
}

export function type(cursor: Cursor): Type {
  if (!cursor.isKotlin) return { name: namedType(cursor) };
  skipModifiers(cursor);
  if (cursor.is('(')) {
    const inside = cursor.peek(2).text === '.' && cursor.peek(3).text === '(' ? cursor.peek(1).text : undefined;
    return functionType(cursor, inside);
  }
  const name = namedType(cursor);
  return cursor.peek(1).text === '(' && cursor.accept('.') ? functionType(cursor, name) : { name };
}

/** Kotlin's `: Type`, where there is one. */
export function typeAnnotation(cursor: Cursor): Type | undefined {
  return cursor.accept(':') ? type(cursor) : undefined;
}

/** `(a, b)` in a declaration. */
export function destructuredNames(cursor: Cursor): string[] {
  cursor.expect('(');
  return cursor.separated(')', declaredName).map(({ names }) => names[0] ?? '');
}

/** A name with its type, as each language writes it: `Type name`, `name: Type`, or the name alone. */
export function declaredName(cursor: Cursor): Parameter {
  skipModifiers(cursor);
  if (cursor.isKotlin) {
    const variadic = cursor.accept('vararg');
    if (!cursor.accept('val')) cursor.accept('var');
    const names = cursor.is('(') ? destructuredNames(cursor) : [cursor.name()];
    return { names, type: typeAnnotation(cursor), variadic };
  }
  if (cursor.accept('...')) return { names: [cursor.name()], variadic: true };
  if (!cursor.accept('def')) cursor.accept('var');
  const first = type(cursor);
  const variadic = cursor.accept('...');
  const isTyped = cursor.token.kind === 'name' && !cursor.is('in');
  return isTyped ? { names: [cursor.name()], type: first, variadic } : { names: [first.name] };
}

export function parameter(cursor: Cursor): Parameter {
  const declared = declaredName(cursor);
  return cursor.accept('=') ? { ...declared, defaultValue: cursor.expression() } : declared;
}

export function parameterList(cursor: Cursor): Parameter[] {
  cursor.expect('(');
  return cursor.separated(')', parameter);
}

/** Whether `->` comes before anything that cannot be part of a closure's parameters. */
function arrowIsAhead(cursor: Cursor): boolean {
  for (let ahead = 0; ahead < MOST_TYPE_TOKENS; ahead++) {
    const { text, kind, startsLine } = cursor.peek(ahead);
    if (text === '->') return true;
    if (text === '{' || text === '}' || kind === 'end') break;
    if (ahead && startsLine && cursor.peek(ahead - 1).text !== ',') break;
  }
  return false;
}

/** What stands between a closure's brace and its arrow. */
export function closureParameters(cursor: Cursor): Parameter[] | undefined {
  if (!arrowIsAhead(cursor)) return undefined;
  return cursor.attempt(() => cursor.separated('->', parameter));
}

/** Passes the names after `throws`, `extends` and the like, and gives them. */
export function typeList(cursor: Cursor): string[] {
  const names = [];
  do names.push(type(cursor).name);
  while (cursor.accept(','));
  return names;
}
