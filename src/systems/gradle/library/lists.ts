import { compareText, groupBy } from '../../../util/collections';
import { members, renamed } from '../evaluation/call';
import { visitItem } from '../evaluation/control';
import { actionOf, applyTo, configure } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import {
  anyHolds,
  areEqual,
  hasType,
  itemsOf,
  joined,
  NamedArguments,
  negated,
  perhaps,
  textOf,
  truthOf,
  Unknown,
  UNKNOWN,
  unknownFrom,
} from '../evaluation/values';

type List = Value[];

const isCertain = (list: List): boolean => !list.some((item) => item instanceof Unknown);

/** The closure's result for each item. That of an item which may not be there may not be there either. */
function mapped(
  list: List,
  call: Call,
  use: (item: Value, index: number) => Value = (item) => applyTo(call, item),
): List {
  return [...list].map((item, index) => {
    const result = visitItem(call, item, (visited) => use(visited, index));
    return item instanceof Unknown ? perhaps(result) : result;
  });
}

function holds(call: Call, item: Value): boolean | undefined {
  const truth = truthOf(visitItem(call, item, (visited) => applyTo(call, visited)));
  return truth && item instanceof Unknown ? undefined : truth;
}

/** An item for which the test is unknown stays, marked as one that may not be there. */
function kept(list: List, test: (item: Value) => boolean | undefined): List {
  return [...list].flatMap((item): List => {
    const truth = test(item);
    return truth === false ? [] : [truth ? item : perhaps(item)];
  });
}

const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

function has(list: List, wanted: Value): boolean | undefined {
  return anyHolds(list, (item) => {
    const candidate = item instanceof Unknown ? item.knowledge.candidate : undefined;
    return candidate !== undefined && areEqual(candidate, wanted) === false ? false : areEqual(item, wanted);
  });
}

function without(list: List, call: Call): List {
  const unwanted = itemsOf(call.args[0]);
  call.run.spend((list.length * unwanted.length) / 10);
  return kept(list, (item) => not(actionOf(call) ? holds(call, item) : has(unwanted, item)));
}

/** Calls that spread a list cost a step for each item, which bounds the size of every list. */
export function flattened(call: Call, values: readonly Value[], depth = Infinity): List {
  const flat: List = [];
  const pending = values.map((value) => ({ value, level: 0 })).reverse();
  for (let next; (next = pending.pop());) {
    const { value, level } = next;
    const candidate = value instanceof Unknown ? value.knowledge.candidate : undefined;
    const inner = Array.isArray(candidate) ? candidate.map(perhaps) : value;
    call.run.spend(4);
    if (!Array.isArray(inner) || level >= depth) flat.push(value);
    else for (const item of inner.toReversed()) pending.push({ value: item, level: level + 1 });
  }
  return flat;
}

function append(list: List, { run }: Call, items: readonly Value[]): List {
  run.spend(items.length);
  for (const item of [...items]) list.push(run.condition ? perhaps(item) : item);
  return list;
}

function replaceItems(list: List, { run }: Call, items: List): true {
  const left = run.condition ? list.map((item) => (items.includes(item) ? item : perhaps(item))) : items;
  list.length = 0;
  for (const item of left) list.push(item);
  return true;
}

function sorted(list: List, call: Call): List {
  const keyed = list.map((item) => ({
    item,
    key: textOf(call.name === 'sortedBy' ? applyTo(call, item) : item) ?? '',
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

function distinct(list: List): List {
  return [...new Map(list.map((item) => [textOf(item) ?? item, item])).values()];
}

function itemAt(list: List, index: Value | undefined): Value {
  if (Array.isArray(index) && typeof index[0] === 'number' && typeof index.at(-1) === 'number')
    return list.slice(index[0], Number(index.at(-1)) + 1 || undefined);
  return typeof index === 'number' && isCertain(list) ? (list.at(index) ?? null) : unknownFrom(list);
}

function first(list: List, call: Call): Value {
  const [item = null] = actionOf(call) ? kept(list, (each) => holds(call, each)) : list;
  return item;
}

function join(list: List, call: Call): Value {
  const [given] = call.args;
  const option = (name: string): Value | undefined => (given instanceof NamedArguments ? given.get(name) : undefined);
  const separator = textOf(option('separator') ?? given) ?? (call.name === 'join' ? '' : ', ');
  const items = mapped(list, call);
  call.run.spend(items.reduce<number>((sum, item) => sum + (textOf(item)?.length ?? 0) + separator.length, 0) / 100);
  return joined([option('prefix') ?? '', joined(items, separator), option('postfix') ?? '']);
}

function toMap(entries: List): Value {
  const pairs = entries.flatMap((entry): List[] => (entry instanceof Map ? [...entry] : [itemsOf(entry)]));
  return new Map(pairs.map(([key = null, value = null]) => [key, value]));
}

const counted = (list: List): Value => (isCertain(list) ? list.length : UNKNOWN);
const amount = ({ args: [count] }: Call): number => (typeof count === 'number' ? count : 1);

const listMethod = members<List>({
  'each forEach onEach': (list, call) => (mapped(list, call), list),
  'configureEach whenObjectAdded': (list, call) => mapped(list, call, (item) => configure(call, item)),
  eachWithIndex: (list, call) => mapped(list, call, (item, index) => applyTo(call, item, index)),
  'forEachIndexed mapIndexed': (list, call) => mapped(list, call, (item, index) => applyTo(call, index, item)),
  'collect map': (list, call) => (actionOf(call) ? mapped(list, call) : list),
  'mapNotNull findResults filterNotNull': (list, call) => mapped(list, call).filter((item) => item !== null),
  'collectMany flatMap': (list, call) => flattened(call, mapped(list, call), 1),
  flatten: (list, call) => flattened(call, list),
  'findAll filter matching grep': (list, call) =>
    call.args.length && !actionOf(call) ? undefined : kept(list, (item) => holds(call, item)),
  filterNot: without,
  filterIsInstance: (list, { typeArgument = 'Any' }) => kept(list, (item) => hasType(item, typeArgument)),
  'find first firstOrNull single singleOrNull head': first,
  'last lastOrNull': (list, call) => first(list.toReversed(), call),
  'any anyMatch': (list, call) => anyHolds(list, (item) => holds(call, item)) ?? UNKNOWN,
  'none noneMatch': (list, call) => negated(anyHolds(list, (item) => holds(call, item))),
  'every all allMatch': (list, call) => negated(anyHolds(list, (item) => not(holds(call, item)))),
  'size length count': (list, call) => counted(actionOf(call) ? kept(list, (item) => holds(call, item)) : list),
  'isEmpty empty isNullOrEmpty': (list) => negated(truthOf(list)),
  isNotEmpty: (list) => truthOf(list) ?? UNKNOWN,
  contains: (list, { args: [item = null] }) => has(list, item) ?? UNKNOWN,
  containsAll: (list, { args }) => negated(anyHolds(itemsOf(args[0]), (item) => not(has(list, item)))),
  indexOf: (list, { args: [item = null] }) =>
    isCertain([...list, item]) ? list.findIndex((each) => areEqual(each, item)) : UNKNOWN,
  'get getAt getOrNull': (list, { args }) => itemAt(list, args[0]),
  'key component1': (list) => itemAt(list, 0),
  'value second component2': (list) => itemAt(list, 1),
  'plus union': (list, call) => flattened(call, [list, itemsOf(call.args[0])], 1),
  'minus subtract': without,
  intersect: (list, { args }) => kept(list, (item) => has(itemsOf(args[0]), item)),
  'add leftShift push addLast': (list, call) => append(list, call, call.args.slice(-1)),
  addAll: (list, call) => append(list, call, flattened(call, call.args, 1)),
  'remove removeAll removeIf': (list, call) => replaceItems(list, call, without(list, call)),
  clear: (list, call) => replaceItems(list, call, []),
  'sort sorted sortedBy toSorted toSortedSet': sorted,
  'unique distinct toSet toMutableSet toHashSet': distinct,
  'reverse reversed': (list) => list.toReversed(),
  'drop tail': (list, call) => list.slice(amount(call)),
  take: (list, call) => list.slice(0, amount(call)),
  'dropLast dropRight init': (list, call) => list.slice(0, list.length - amount(call)),
  'join joinToString': join,
  'collectEntries associate toMap': (list, call) => toMap(mapped(list, call)),
  groupBy: (list, call) => groupBy(list, (item) => visitItem(call, item, (visited) => applyTo(call, visited))),
  'inject fold': (list, call) => list.reduce((sum, item) => applyTo(call, sum, item), call.args[0] ?? null),
  withIndex: (list, { scope }) =>
    list.map((item, index) => (scope.script.language === 'kotlin' ? [index, item] : [item, index])),
  associateWith: (list, call) => toMap(mapped(list, call, (item) => [item, applyTo(call, item)])),
  associateBy: (list, call) => toMap(mapped(list, call, (item) => [applyTo(call, item), item])),
  'toList toMutableList toTypedArray toArray asList asSequence asIterable asImmutable stream iterator orEmpty clone': (
    list,
  ) => [...list],
});

const PROPERTIES = new Set(['size', 'length', 'empty', 'first', 'second', 'key', 'value']);

export function listMember(list: List, call: Call): Value | undefined {
  call.run.spend(list.length / 20);
  if (!call.isProperty || PROPERTIES.has(call.name)) return listMethod(list, call);
  // Groovy reads a list's property from each of its items.
  const isSpread = call.scope.script.language === 'groovy' && call.node.kind === 'access' && call.node.target;
  return isSpread ? mapped(list, call, (item) => call.run.member(item, renamed(call, call.name))) : undefined;
}
