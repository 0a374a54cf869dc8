import { compareText } from '../../../util/collections';
import { capitalized } from '../../../util/wording';
import { members } from '../evaluation/call';
import { Action, applyTo } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { joined, textOf, UNKNOWN } from '../evaluation/values';
import { firstMatch, isMatch, Pattern, replacedByClosure, withPattern } from './patterns';

type Member = (self: string, call: Call) => Value | undefined;

/** A member whose arguments are all strings. */
function ofTexts(use: (self: string, ...texts: string[]) => Value): Member {
  return (self, { args }) => {
    const texts = args.map(textOf).filter((text) => text !== undefined);
    return texts.length === args.length ? use(self, ...texts) : UNKNOWN;
  };
}

function ofNumbers(use: (self: string, first: number, second?: number) => Value): Member {
  return (self, { args: [first, second] }) =>
    typeof first === 'number' && (second === undefined || typeof second === 'number')
      ? use(self, first, second)
      : UNKNOWN;
}

/** Kotlin's `substringBefore` and its kin give the whole string where the mark is absent. */
function around(find: 'indexOf' | 'lastIndexOf', side: 'before' | 'after'): Member {
  return ofTexts((self, mark = '', absent = self) => {
    const at = self[find](mark);
    return at < 0 ? absent : side === 'before' ? self.slice(0, at) : self.slice(at + mark.length);
  });
}

function replaced(self: string, call: Call, flags: 'part' | 'all'): Value {
  if (call.args[1] instanceof Action) return replacedByClosure(call, self);
  const replacement = textOf(call.args[1]);
  call.run.spend(self.length * (1 + (replacement?.length ?? 0) / 100));
  return replacement === undefined
    ? UNKNOWN
    : withPattern(call, call.args[0], flags, (regExp) => self.replace(regExp, replacement));
}

function replace(self: string, call: Call): Value {
  if (call.args[0] instanceof Pattern) return replaced(self, call, call.name === 'replace' ? 'all' : 'part');
  const [old, replacement] = call.args.map(textOf);
  if (old === undefined || replacement === undefined) return UNKNOWN;
  call.run.spend((self.split(old).length * replacement.length) / 100);
  return call.name === 'replace' ? self.replaceAll(old, () => replacement) : self.replace(old, () => replacement);
}

function split(self: string, call: Call): Value {
  const { args, scope } = call;
  if (scope.script.language === 'kotlin' && !(args[0] instanceof Pattern)) {
    const marks = args.filter((arg) => typeof arg === 'string');
    return marks.length ? marks.reduce((parts, mark) => parts.flatMap((part) => part.split(mark)), [self]) : UNKNOWN;
  }
  const mark = args[0] ?? '\\s+';
  const isPlain = typeof mark === 'string' && /^[\w,:;/ -]+$/.test(mark);
  const parts = isPlain
    ? self.split(mark)
    : withPattern(call, mark, 'part', (regExp) => self.split(regExp).map((part) => part ?? ''));
  while (Array.isArray(parts) && parts.length > 1 && parts.at(-1) === '') parts.pop();
  return parts;
}

function charactersAt(self: string, { args: [index] }: Call): Value {
  if (typeof index === 'number') return self.at(index) ?? UNKNOWN;
  const [first, last] = Array.isArray(index) ? [index[0], index.at(-1)] : [];
  if (typeof first !== 'number' || typeof last !== 'number') return UNKNOWN;
  return self.slice(first, last === -1 ? undefined : last + 1);
}

function numberOf(self: string, { name }: Call): Value {
  return /^\s*-?\d+(\.\d+)?\s*$/.test(self) ? Number(self) : name.endsWith('OrNull') ? null : UNKNOWN;
}

export function formatted(format: string, args: readonly Value[]): Value {
  const pieces = format.split(/%[sd]/);
  return joined(pieces.flatMap((piece, index) => (index ? [args[index - 1] ?? UNKNOWN, piece] : [piece])));
}

const trimmed = (self: string, marks: string, step: 1 | -1): string => {
  const characters = [...self];
  const kept = characters[step > 0 ? 'findIndex' : 'findLastIndex']((each) => !marks.includes(each));
  return kept < 0 ? '' : (step > 0 ? characters.slice(kept) : characters.slice(0, kept + 1)).join('');
};
const BLANKS = ' \t\r\n';

const linesOf = (text: string): string[] => text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);

export const stringMember = members<string>({
  'length size': (self) => self.length,
  'isEmpty empty': (self) => !self,
  isNotEmpty: (self) => self !== '',
  'isBlank isAllWhitespace isNullOrBlank': (self) => !self.trim(),
  isNullOrEmpty: (self) => !self,
  isNotBlank: (self) => self.trim() !== '',
  ifBlank: (self, call) => (self.trim() ? self : applyTo(call)),
  ifEmpty: (self, call) => self || applyTo(call),
  'trim strip trimIndent stripIndent': (self, { args: [marks] }) =>
    typeof marks === 'string' ? trimmed(trimmed(self, marks, 1), marks, -1) : self.trim(),
  trimStart: ofTexts((self, ...marks) => trimmed(self, marks.join('') || BLANKS, 1)),
  trimEnd: ofTexts((self, ...marks) => trimmed(self, marks.join('') || BLANKS, -1)),
  'toLowerCase lowercase lowercaseChar': (self) => self.toLowerCase(),
  'toUpperCase uppercase uppercaseChar titlecase titlecaseChar': (self) => self.toUpperCase(),
  'capitalize capitalized uppercaseFirstChar': capitalized,
  'uncapitalize decapitalize': (self) => self.charAt(0).toLowerCase() + self.slice(1),
  replaceFirstChar: (self, call) => joined([applyTo(call, self.charAt(0)), self.slice(1)]),
  startsWith: ofTexts((self, start = '') => self.startsWith(start)),
  endsWith: ofTexts((self, end = '') => self.endsWith(end)),
  contains: (self, call) =>
    call.args[0] instanceof Pattern
      ? isMatch(firstMatch(call, call.args[0], self, 'part'))
      : ofTexts((text, part = '') => text.includes(part))(self, call),
  equalsIgnoreCase: ofTexts((self, other = '') => self.toLowerCase() === other.toLowerCase()),
  compareTo: ofTexts((self, other = '') => compareText(self, other)),
  indexOf: ofTexts((self, part = '') => self.indexOf(part)),
  lastIndexOf: ofTexts((self, part = '') => self.lastIndexOf(part)),
  'plus concat': (self, { args }) => joined([self, ...args]),
  minus: (self, call) => replace(self, { ...call, args: [call.args[0] ?? UNKNOWN, ''] }),
  replace,
  replaceAll: (self, call) => replaced(self, call, 'all'),
  replaceFirst: (self, call) =>
    call.scope.script.language === 'kotlin' ? replace(self, call) : replaced(self, call, 'part'),
  removePrefix: ofTexts((self, start = '') => (self.startsWith(start) ? self.slice(start.length) : self)),
  removeSuffix: ofTexts((self, end = '') => (end && self.endsWith(end) ? self.slice(0, -end.length) : self)),
  substringBefore: around('indexOf', 'before'),
  substringAfter: around('indexOf', 'after'),
  substringBeforeLast: around('lastIndexOf', 'before'),
  substringAfterLast: around('lastIndexOf', 'after'),
  'substring drop': ofNumbers((self, start, end) => self.slice(start, end)),
  take: ofNumbers((self, count) => self.slice(0, count)),
  'dropLast dropRight': ofNumbers((self, count) => self.slice(0, self.length - count)),
  'takeLast takeRight': ofNumbers((self, count) => self.slice(self.length - count)),
  'getAt charAt': charactersAt,
  first: (self) => self.charAt(0),
  split,
  tokenize: ofTexts((self, marks = BLANKS) =>
    [...marks].reduce((parts, mark) => parts.flatMap((part) => part.split(mark)), [self]).filter(Boolean),
  ),
  'lines readLines lineSequence': linesOf,
  'toInt toInteger toIntOrNull toLong toDouble toFloat toBigDecimal': numberOf,
  'toBoolean toBooleanStrict': (self) => self.trim().toLowerCase() === 'true',
  'toRegex toPattern': (self) => new Pattern(self),
  matches: (self, call) => isMatch(firstMatch(call, call.args[0], self, 'whole')),
  findMatch: (self, call) => firstMatch(call, call.args[0], self, 'part'),
  'format formatted': (self, { args }) => formatted(self, args),
  'orEmpty intern toCharacter': (self) => self,
  eachLine: (self, call) => call.run.member(linesOf(self), { ...call, name: 'each' }),
});
