import { readJavaProperties } from '../../../properties/java-properties';
import { members, renamed } from '../evaluation/call';
import { Action, applyTo } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { itemsOf, Unknown, UNKNOWN, unknownFrom } from '../evaluation/values';
import { settled } from '../evaluation/variables';
import { FileValue } from './files';
import { listMember } from './lists';

type Entries = Map<Value, Value>;

/** A map with a key that is unknown may hold anything. */
function lookUp(map: Entries, key: Value = null): Value | undefined {
  if (key instanceof Unknown) return unknownFrom(map);
  return map.has(key) ? map.get(key) : map.has(UNKNOWN) ? unknownFrom(map.get(UNKNOWN)) : undefined;
}

function put(map: Entries, call: Call, key: Value = null, value: Value = null): Value {
  map.set(key instanceof Unknown ? UNKNOWN : key, settled(call, value, map.get(key)));
  return value;
}

function putAll(map: Entries, call: Call): Entries {
  const [given] = call.args;
  for (const entry of Array.isArray(given) ? [given] : itemsOf(given)) put(map, call, ...itemsOf(entry).slice(0, 2));
  return map;
}

function load(map: Entries, call: Call): Value {
  const [file] = call.args;
  const source =
    file instanceof FileValue ? file.source(call) : typeof file === 'string' ? { path: '', text: file } : undefined;
  call.run.spend((source?.text.length ?? 0) / 20);
  if (!source) return put(map, call, UNKNOWN, UNKNOWN);
  for (const { key, value } of readJavaProperties(source).value ?? []) put(map, call, key, value);
  return null;
}

function filtered(map: Entries, call: Call, part?: number): Value {
  const test = (entry: Value[]): Value => applyTo(call, part === undefined ? entry : (entry[part] ?? null));
  return new Map(
    [...map].flatMap((entry): [Value, Value][] => {
      const truth = test(entry);
      return truth instanceof Unknown ? [[UNKNOWN, unknownFrom(entry)]] : truth ? [entry] : [];
    }),
  );
}

const mapMethod = members<Entries>({
  'get getAt getValue getProperty getOrDefault getOrElse': (map, { args: [key, absent = null], ...call }) =>
    lookUp(map, key) ?? (absent instanceof Action ? absent.invoke({ ...call, args: [] }, []) : absent),
  'containsKey contains has': (map, { args }) => {
    const value = lookUp(map, args[0]);
    return map.has(args[0] ?? null) || (value !== undefined && UNKNOWN);
  },
  'put putAt set setProperty': (map, call) => put(map, call, ...call.args.slice(0, 2)),
  'getOrPut computeIfAbsent putIfAbsent': (map, call) =>
    lookUp(map, call.args[0]) ??
    put(map, call, call.args[0], call.args[1] instanceof Action ? applyTo(call, call.args[0] ?? null) : call.args[1]),
  'putAll leftShift addAll': putAll,
  plus: (map, call) => putAll(new Map(map), call),
  remove: (map, call) =>
    call.run.condition ? put(map, call, call.args[0], UNKNOWN) : map.delete(call.args[0] ?? null),
  'keys keySet stringPropertyNames propertyNames': (map) => [...map.keys()],
  values: (map) => [...map.values()],
  'entries entrySet': (map) => itemsOf(map),
  'findAll filter': filtered,
  filterKeys: (map, call) => filtered(map, call, 0),
  filterValues: (map, call) => filtered(map, call, 1),
  mapValues: (map, call) => new Map([...map].map((entry) => [entry[0], applyTo(call, entry)])),
  'toMap toMutableMap toSortedMap asImmutable clone': (map) => new Map(map),
  load,
});

const KOTLIN_PROPERTIES = new Set(['keys', 'values', 'entries', 'size']);

export function mapMember(map: Entries, call: Call): Value | undefined {
  const { name, isProperty, scope, node, run } = call;
  if (isProperty && scope.script.language !== 'kotlin')
    return lookUp(map, name) ?? (node.kind === 'access' && node.target ? null : undefined);
  if (isProperty && !KOTLIN_PROPERTIES.has(name)) return undefined;
  const entry = map.get(name);
  if (entry instanceof Action) return run.member(entry, renamed(call, 'call', call.args));
  const own = mapMethod(map, call);
  return own === undefined ? listMember(itemsOf(map), call) : own;
}
