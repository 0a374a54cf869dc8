import { LIMITS } from '../../model/limits';
import type { Context } from '../../model/workspace';
import { commaList } from '../../util/comma-list';
import { nameOf, resolvePath } from '../../util/paths';

export interface Definition {
  readonly text: string;
  /** The level around the one that defines it, in which its `${^name}` is looked up. */
  readonly outer: MacroScope | undefined;
}

export interface MacroScope {
  readonly context: Context;
  readonly folder: string;
  definition(key: string): Definition | undefined;
}

type Command = (args: readonly string[], scope: MacroScope, valueOf: (key: string) => string | undefined) => string;

const isTruthy = (text = ''): boolean => !/^(|false|off|not|!)$/i.test(text.trim());
const kindAt = ({ context, folder }: MacroScope, path = ''): unknown => context.facts.kindOf(resolvePath(folder, path));

/** The commands that builds use to put a path together. Any other stays in the text. */
const COMMANDS = new Map<string, Command>([
  ['if', ([condition, ifTrue = '', ifFalse = '']) => (isTruthy(condition) ? ifTrue : ifFalse)],
  ['def', ([key = '', otherwise = ''], _, valueOf) => valueOf(key) ?? otherwise],
  ['is', (args) => String(args.every((arg) => arg === args[0]))],
  ['isempty', (args) => String(args.every((arg) => !arg.trim()))],
  ['isfile', ([path], scope) => String(kindAt(scope, path) === 'file')],
  ['isdir', ([path], scope) => String(kindAt(scope, path) === 'folder')],
  ['env', ([name = '', otherwise = ''], { context }) => context.environment.variables[name] ?? otherwise],
  ['basename', ([path = '']) => nameOf(path)],
  ['join', (lists) => lists.flatMap(commaList).join()],
  ['uniq', (lists) => [...new Set(lists.flatMap(commaList))].join()],
]);

const CLOSING = new Map([
  ['{', '}'],
  ['(', ')'],
]);

/** The offset after the macro that starts at `start`, or undefined where none does. */
export function macroEnd(text: string, start: number): number | undefined {
  const opening = text.charAt(start + 1);
  const closing = CLOSING.get(opening);
  if (text[start] !== '$' || !closing) return undefined;
  for (let depth = 0, index = start + 1; index < text.length; index++) {
    if (text[index] === opening) depth++;
    else if (text[index] === closing && --depth === 0) return index + 1;
  }
  return text.length;
}

/** A macro that nothing defines stays in the text, as in bnd. So does one that loops or passes a limit. */
export function expandMacros(written: string, scope: MacroScope, outermost: MacroScope | undefined): string {
  let charactersLeft: number = LIMITS.expandedCharacters;

  function valueOf(key: string, outer: MacroScope | undefined, open: readonly string[]): string | undefined {
    const definition = key.startsWith('^') ? outer?.definition(key.slice(1)) : scope.definition(key);
    if (!definition) return scope.context.settings.properties.get(key);
    return open.includes(key) ? undefined : expand(definition.text, definition.outer, [...open, key]);
  }

  function expand(text: string, outer: MacroScope | undefined, open: readonly string[]): string {
    charactersLeft -= text.length + 1;
    if (charactersLeft < 0 || open.length > LIMITS.expansionDepth) return text;
    let result = '';
    let copied = 0;
    for (let start; (start = text.indexOf('$', copied)) >= 0;) {
      const end = macroEnd(text, start);
      result += text.slice(copied, end === undefined ? start + 1 : start);
      copied = end ?? start + 1;
      if (end === undefined) continue;
      const body = expand(text.slice(start + 2, end - 1), outer, [...open, '']);
      const [name = '', ...args] = body.split(/(?<!\\);/).map((arg) => arg.replaceAll('\\;', ';'));
      const value = valueOf(name, outer, open);
      // A property may be called with arguments, which it names by number.
      const called = value?.replace(/\$\{(\d+)\}/g, (macro, position: string) => args[Number(position) - 1] ?? macro);
      result += called ?? COMMANDS.get(name)?.(args, scope, (key) => valueOf(key, outer, open)) ?? `\${${body}}`;
    }
    return result + text.slice(copied);
  }

  return expand(written, outermost, []);
}
