import type { Cursor } from './cursor';
import { argumentList } from './operands';
import type { Token } from './tokens';
import type { ClassNode, Node, Type } from './tree';
import {
  destructuredNames,
  parameterList,
  skipModifiers,
  type,
  typeAnnotation,
  typeArguments,
  typeList,
} from './types';

const TYPE_NAME = /^([A-Z]|(void|boolean|int|long|char|byte|short|float|double)$)/;
const CLASS_KEYWORDS = new Set(['class', 'interface', 'trait', 'enum', 'record']);

function importOrPackage(cursor: Cursor, kind: 'import' | 'package'): Node {
  const first = cursor.next();
  cursor.accept('static');
  const path = [cursor.name()];
  while (cursor.accept('.')) path.push(cursor.next().text);
  const alias = cursor.accept('as') ? cursor.name() : (path.at(-1) ?? '');
  return { kind, path, alias, ...cursor.rangeFrom(first) };
}

/** Each constant becomes an object that extends the enum. */
function enumConstants(cursor: Cursor, name: string): ClassNode[] {
  const constants: ClassNode[] = [];
  do {
    skipModifiers(cursor);
    if (cursor.token.kind !== 'name') break;
    const first = cursor.next();
    const supertypes = [{ name, args: cursor.follows('(') ? argumentList(cursor) : [] }];
    const body = { parameters: [], supertypes, members: cursor.is('{') ? cursor.block() : [] };
    constants.push({ kind: 'class', name: first.text, isObject: true, ...body, ...cursor.rangeFrom(first) });
  } while (cursor.accept(','));
  return constants;
}

function supertypesOf(cursor: Cursor): ClassNode['supertypes'] {
  const supertypes = [];
  while (cursor.accept('extends') || cursor.accept('implements'))
    supertypes.push(...typeList(cursor).map((name) => ({ name, args: [] })));
  if (!cursor.accept(':')) return supertypes;
  do supertypes.push({ name: type(cursor).name, args: cursor.follows('(') ? argumentList(cursor) : [] });
  while (cursor.accept(','));
  // What is left is a delegate or a `where` clause.
  while (!cursor.is('{') && !cursor.atStatementEnd && !cursor.is(')')) cursor.skip();
  return supertypes;
}

export function classDeclaration(cursor: Cursor): Node {
  const first = cursor.next();
  if (first.text === 'enum' || first.text === 'companion') cursor.index += cursor.isKotlin ? 1 : 0;
  const written = cursor.token.kind === 'name' && !cursor.token.startsLine ? cursor.name() : '';
  const name = first.text === 'companion' ? 'Companion' : written;
  typeArguments(cursor);
  cursor.attempt(() => (skipModifiers(cursor), cursor.accept('constructor') || undefined));
  const parameters = cursor.is('(') ? parameterList(cursor) : [];
  const supertypes = supertypesOf(cursor);
  const members = cursor.accept('{')
    ? [...(first.text === 'enum' ? enumConstants(cursor, name) : []), ...cursor.restOfBlock()]
    : [];
  const isObject = first.text === 'object' || first.text === 'companion';
  return { kind: 'class', name, isObject, parameters, supertypes, members, ...cursor.rangeFrom(first) };
}

/** A body gives the value of its last statement anyway, and a jump takes far longer to evaluate. */
function withoutLastReturn(body: Node[]): Node[] {
  const last = body.at(-1);
  return last?.kind === 'jump' && last.keyword === 'return' && last.value ? body.with(-1, last.value) : body;
}

function functionBody(cursor: Cursor): Node[] | undefined {
  if (cursor.isKotlin && cursor.accept('=')) return [cursor.expression()];
  return cursor.is('{') ? withoutLastReturn(cursor.block()) : undefined;
}

/** Kotlin's `name` or `Type.name`. */
function extensionName(cursor: Cursor): { name: string; receiver: string | undefined } {
  typeArguments(cursor);
  const names = [];
  do {
    names.push(cursor.name());
    typeArguments(cursor);
  } while (cursor.accept('.') || cursor.accept('?.'));
  return { name: names.at(-1) ?? '', receiver: names.at(-2) };
}

export function kotlinFunction(cursor: Cursor): Node {
  const first = cursor.next();
  const { name, receiver } = cursor.is('(') ? { name: '', receiver: undefined } : extensionName(cursor);
  const parameters = parameterList(cursor);
  typeAnnotation(cursor);
  if (cursor.is('where')) while (!cursor.is('{') && !cursor.is('=') && cursor.token.kind !== 'end') cursor.skip();
  const body = functionBody(cursor);
  const kind = first.text === 'fun' && !name ? 'closure' : 'function';
  return { kind, name, receiver, parameters, body, ...cursor.rangeFrom(first) };
}

/** Passes a property's accessors, and gives the body of its getter. */
function accessors(cursor: Cursor): Node[] | undefined {
  let getter;
  for (let word; (word = cursor.attempt(accessorName));) {
    if (cursor.follows('(')) cursor.skip();
    typeAnnotation(cursor);
    const body = functionBody(cursor);
    if (word === 'get') getter = body;
  }
  return getter;
}

function accessorName(cursor: Cursor): string | undefined {
  const isModified = skipModifiers(cursor);
  const hasBody = ['=', '{', ':'].includes(cursor.afterBracket(1)?.text ?? '');
  return (cursor.is('get') || cursor.is('set')) && (hasBody || isModified) ? cursor.name() : undefined;
}

function kotlinVariable(cursor: Cursor): Node {
  const first = cursor.next();
  const named = cursor.is('(') ? undefined : extensionName(cursor);
  const names = named ? [named.name] : destructuredNames(cursor);
  const declared = { names, receiver: named?.receiver, type: typeAnnotation(cursor) };
  const isDelegated = cursor.accept('by');
  const value = isDelegated || cursor.accept('=') ? cursor.expression() : undefined;
  return { kind: 'variable', ...declared, value, isDelegated, getter: accessors(cursor), ...cursor.rangeFrom(first) };
}

function kotlinDeclaration(cursor: Cursor): Node | undefined {
  const first = cursor.token;
  if (first.text === 'val' || first.text === 'var') return kotlinVariable(cursor);
  if (first.text === 'fun' && cursor.peek(1).text === 'interface') cursor.next();
  else if (first.text === 'fun') return kotlinFunction(cursor);
  if (first.text === 'context' && cursor.afterBracket(1)?.text.match(/^(fun|val|internal|private)$/)) {
    cursor.next();
    cursor.skip();
    return declaration(cursor);
  }
  if (first.text === 'init' && cursor.peek(1).text === '{') {
    cursor.next();
    return { kind: 'block', body: cursor.block(), ...cursor.rangeFrom(first) };
  }
  const startsClass = CLASS_KEYWORDS.has(cursor.token.text) || first.text === 'object' || first.text === 'companion';
  return startsClass && cursor.peek(1).kind === 'name' ? classDeclaration(cursor) : undefined;
}

function declaredType(cursor: Cursor, isModified: boolean): Type | undefined {
  const declared = type(cursor);
  const namesSomething =
    cursor.token.kind === 'name' && !cursor.token.startsLine && !/^(in|as|instanceof)$/.test(cursor.token.text);
  return namesSomething && (isModified || TYPE_NAME.test(declared.name)) ? declared : undefined;
}

function method(cursor: Cursor, first: Token, returned?: Type): Node {
  const name = cursor.name();
  const parameters = parameterList(cursor);
  if (cursor.accept('throws')) typeList(cursor);
  return { kind: 'function', name, type: returned, parameters, body: functionBody(cursor), ...cursor.rangeFrom(first) };
}

function groovyDeclaration(cursor: Cursor, isModified: boolean): Node | undefined {
  const first = cursor.token;
  if (CLASS_KEYWORDS.has(first.text) && cursor.peek(1).kind === 'name') return classDeclaration(cursor);
  const isDefined = cursor.accept('def') || (cursor.peek(1).kind === 'name' && cursor.accept('var')) || isModified;
  if (isDefined) typeArguments(cursor);
  const mayBeTyped = isDefined || TYPE_NAME.test(first.text) || cursor.peek(1).text === '.';
  const declared = mayBeTyped ? cursor.attempt(() => declaredType(cursor, isDefined)) : undefined;
  const mayBeConstructor = TYPE_NAME.test(first.text) && cursor.afterBracket(1)?.text === '{';
  if (!isDefined && !declared) return mayBeConstructor ? cursor.attempt(() => method(cursor, first)) : undefined;
  if (cursor.peek(1).text === '(' && !cursor.peek(1).startsLine) return method(cursor, first, declared);
  const variables: Node[] = [];
  do {
    const names = cursor.is('(') ? destructuredNames(cursor) : [cursor.name()];
    const value = cursor.accept('=') ? cursor.command() : undefined;
    variables.push({ kind: 'variable', names, type: declared, value, ...cursor.rangeFrom(first) });
  } while (cursor.accept(','));
  return variables.length === 1 ? variables[0] : { kind: 'block', body: variables, ...cursor.rangeFrom(first) };
}

/** A statement that changes nothing which is read here. */
function skipped(cursor: Cursor): Node {
  const first = cursor.token;
  do cursor.skip();
  while (!cursor.atStatementEnd);
  return { kind: 'block', body: [], ...cursor.rangeFrom(first) };
}

/** Undefined where the statement declares nothing. */
export function declaration(cursor: Cursor): Node | undefined {
  const isModified = skipModifiers(cursor);
  const { text } = cursor.token;
  if ((text === 'import' || text === 'package') && cursor.peek(1).kind === 'name') return importOrPackage(cursor, text);
  if (cursor.isKotlin ? text === 'typealias' || text === 'constructor' : text === 'assert') return skipped(cursor);
  return cursor.isKotlin ? kotlinDeclaration(cursor) : groovyDeclaration(cursor, isModified);
}
