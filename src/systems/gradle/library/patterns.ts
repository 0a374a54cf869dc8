import { javaRegExp } from '../../../util/regexp';
import { members } from '../evaluation/call';
import { applyTo } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { itemsOf, joined, textOf, UNKNOWN } from '../evaluation/values';

export class Pattern extends ScriptObject {
  override readonly types = ['Pattern', 'Regex'];

  constructor(readonly source: string) {
    super();
  }

  override text(): string {
    return this.source;
  }

  override member(call: Call): Value | undefined {
    return patternMember(this, call);
  }
}

const POSIX_CLASS = /\\p\{(\w+)\}/g;
const POSIX_CLASSES = new Map(Object.entries({ Upper: '[A-Z]', Lower: '[a-z]', Digit: '[0-9]', Alpha: '[A-Za-z]' }));

/** JavaScript has no POSIX classes and no possessive quantifiers. In build scripts, greedy ones match the same. */
function inJavaScript(source: string): string {
  return source
    .replace(POSIX_CLASS, (all, name: string) => POSIX_CLASSES.get(name) ?? all)
    .replace(/(?<!\\)([*+])\+/g, '$1');
}

/** Unknown where the pattern is unknown or malformed, or takes too long. */
export function withPattern(
  call: Call,
  pattern: Value | undefined,
  flags: 'whole' | 'part' | 'all',
  use: (regExp: RegExp) => Value,
): Value {
  const source = textOf(pattern);
  const regExp = source === undefined ? undefined : javaRegExp(inJavaScript(source), { whole: flags === 'whole' });
  if (!regExp) return UNKNOWN;
  const result = call.run.host.regExpBudget.run(
    () => use(flags === 'all' ? new RegExp(regExp, `${regExp.flags}g`) : regExp),
    () => undefined,
  );
  return result === undefined ? UNKNOWN : result;
}

function groupsOf(match: RegExpExecArray | null): Value {
  return match && [...match].map((group) => group ?? null);
}

/** Java's `Matcher` and Kotlin's `MatchResult`, as far as the first match. */
class Match extends ScriptObject {
  constructor(
    readonly groups: Value[],
    readonly isWhole: boolean,
  ) {
    super();
  }

  override member(call: Call): Value | undefined {
    return matchMember(this, call);
  }
}

const matchMember = members<Match>({
  'find asBoolean': ({ groups }) => groups.length > 0,
  matches: ({ isWhole }) => isWhole,
  'group value': ({ groups }, { args: [index = 0] }) => (typeof index === 'number' ? (groups[index] ?? null) : UNKNOWN),
  groupValues: ({ groups }) => groups,
  destructured: ({ groups }) => groups.slice(1),
  getAt: ({ groups }) => (groups.length > 1 ? groups : (groups[0] ?? null)),
});

/** Null where there is no match, which is as false as Groovy's `Matcher` then is. */
export function firstMatch(
  call: Call,
  pattern: Value | undefined,
  text: Value | undefined,
  flags: 'whole' | 'part',
): Value {
  const subject = textOf(text);
  if (subject === undefined) return UNKNOWN;
  const groups = withPattern(call, pattern, flags, (regExp) => groupsOf(regExp.exec(subject)));
  return Array.isArray(groups) ? new Match(groups, groups[0] === subject) : groups;
}

/** Puts what the call's closure makes of each match in its place. */
export function replacedByClosure(call: Call, text: string): Value {
  let matches: RegExpExecArray[] = [];
  if (withPattern(call, call.args[0], 'all', (regExp) => (matches = [...text.matchAll(regExp)]).length) === UNKNOWN)
    return UNKNOWN;
  const parts: Value[] = [];
  let copied = 0;
  for (const match of matches) {
    const groups = itemsOf(groupsOf(match));
    const given =
      call.scope.script.language === 'kotlin' ? new Match(groups, false) : groups.length > 1 ? groups : match[0];
    parts.push(text.slice(copied, match.index), applyTo(call, given));
    copied = match.index + match[0].length;
  }
  return joined([...parts, text.slice(copied)]);
}

export function isMatch(match: Value): Value {
  return match === UNKNOWN ? match : match !== null;
}

const patternMember = members<Pattern>({
  matches: (self, call) => isMatch(firstMatch(call, self, call.args[0], 'whole')),
  containsMatchIn: (self, call) => isMatch(firstMatch(call, self, call.args[0], 'part')),
  matchEntire: (self, call) => firstMatch(call, self, call.args[0], 'whole'),
  find: (self, call) => firstMatch(call, self, call.args[0], 'part'),
  matcher: (self, call) =>
    firstMatch(call, self, call.args[0], 'whole') ??
    firstMatch(call, self, call.args[0], 'part') ??
    new Match([], false),
});
