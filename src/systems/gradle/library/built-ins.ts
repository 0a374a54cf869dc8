import { variableOf } from '../../maven/machine';
import { members, renamed } from '../evaluation/call';
import { actionOf, applyTo } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { itemsOf, textOf, Unknown, UNKNOWN } from '../evaluation/values';
import { fileFrom, FileValue } from './files';
import { javaVersionOf } from './java-version';
import { JSON_SLURPER } from './json';
import { flattened } from './lists';
import { Pattern } from './patterns';
import { Property, providerOf } from './providers';
import { formatted } from './strings';
import { within } from './universal';

/** A class of Java or Gradle, of which only some static members are known. */
export class Statics extends ScriptObject {
  override readonly types = ['Class'];

  constructor(
    private readonly name: string,
    override readonly member: (call: Call) => Value | undefined,
  ) {
    super();
  }

  override text(): string {
    return this.name;
  }
}

/** Only the running JVM knows these, so that their absence proves nothing. */
const OF_THE_JVM = /^(java|sun|jdk|user|os|file|line)\./;

export function systemProperty({ run }: Call, name: Value | undefined): Value {
  const key = textOf(name);
  if (key === undefined) return UNKNOWN;
  return run.host.systemProperty(key) ?? (OF_THE_JVM.test(key) ? UNKNOWN : null);
}

export function environmentVariable({ run }: Call, name: Value | undefined): Value {
  const key = textOf(name);
  const value = key === undefined ? UNKNOWN : variableOf(run.host.context.environment, key);
  return typeof value === 'string' || value instanceof Unknown ? value : null;
}

/** `System.env` and `System.properties`. */
function lookupTable(lookUp: (call: Call, name: Value | undefined) => Value): Statics {
  return new Statics('', (call) => {
    if (call.isProperty) return lookUp(call, call.name);
    const value = lookUp(call, call.args[0]);
    if (/^(containsKey|contains|hasProperty)$/.test(call.name))
      return value instanceof Unknown ? value : value !== null;
    return /^get/.test(call.name) ? (value ?? call.args[1] ?? null) : undefined;
  });
}

function setSystemProperty({ run, args: [name, value = null] }: Call): Value {
  run.host.systemProperties.set(textOf(name) ?? '', run.condition ? UNKNOWN : value);
  return null;
}

const onFirst = (name: string) => (_: null, call: Call) =>
  call.run.member(call.args[0] ?? null, renamed(call, name, []));
const isTrue = (value: Value | undefined): Value =>
  value instanceof Unknown ? value : textOf(value)?.toLowerCase() === 'true';
const listOfArguments = (_: null, call: Call): Value =>
  flattened(call, call.args, call.args.length === 1 && call.name === 'asList' ? 1 : 0);

function alternating(args: readonly Value[]): Value {
  return new Map(args.flatMap((key, index) => (index % 2 ? [] : [[key, args[index + 1] ?? null] as const])));
}

const CLASSES = new Map(
  Object.entries({
    System: members<null>({
      getProperty: (_, call) => systemProperty(call, call.args[0]) ?? call.args[1] ?? null,
      setProperty: (_, call) => setSystemProperty(call),
      'getenv env': (_, call) =>
        call.args.length ? environmentVariable(call, call.args[0]) : lookupTable(environmentVariable),
      properties: () => lookupTable(systemProperty),
      lineSeparator: () => '\n',
    }),
    Boolean: members<null>({
      getBoolean: (_, call) => isTrue(systemProperty(call, call.args[0])),
      'parseBoolean valueOf': (_, { args }) => isTrue(args[0]),
      'TRUE FALSE': (_, { name }) => name === 'TRUE',
    }),
    Integer: members<null>({ 'parseInt valueOf': onFirst('toInt') }),
    String: members<null>({
      format: (_, { args: [format, ...rest] }) => (typeof format === 'string' ? formatted(format, rest) : UNKNOWN),
      valueOf: onFirst('toString'),
    }),
    'File Path Paths': members<null>({
      'separator separatorChar': () => '/',
      'of get': (_, { args }) => fileFrom(args),
    }),
    Files: members<null>({
      'exists isDirectory isRegularFile walk': (_, call) => onFirst(call.name)(null, call),
      list: onFirst('listFiles'),
      'readAllLines lines': onFirst('readLines'),
      readString: onFirst('readText'),
      'newInputStream newBufferedReader': onFirst('reader'),
    }),
    FileType: members<null>({ 'FILES DIRECTORIES ANY': (_, { name }) => name }),
    'Arrays List Set Stream Collections ImmutableList ImmutableSet Lists Sets': members<null>({
      'asList of singleton singletonList emptyList emptySet newArrayList newHashSet': listOfArguments,
      singletonMap: (_, { args }) => alternating(args),
      'unmodifiableSet unmodifiableList copyOf stream': onFirst('toList'),
    }),
    Map: members<null>({ of: (_, { args }) => alternating(args) }),
    Objects: members<null>({ requireNonNull: (_, { args }) => args[0] }),
    Optional: members<null>({ 'of ofNullable empty': (_, { args }) => providerOf(args[0] ?? null) }),
    Pattern: members<null>({ compile: onFirst('toRegex') }),
    'JavaVersion JavaLanguageVersion': (_: null, call: Call) =>
      javaVersionOf(call.name === 'current' ? systemProperty(call, 'java.version') : (call.args[0] ?? call.name)),
    OperatingSystem: members<null>({ current: () => OPERATING_SYSTEM }),
    'JavaPlugin SourceSet WarPlugin': (_: null, { name }: Call) => {
      const words = /^(\w+)_(?:CONFIGURATION|SOURCE_SET)_NAME$/.exec(name)?.[1];
      return words?.toLowerCase().replace(/_(.)/g, (_all, letter: string) => letter.toUpperCase());
    },
  }).flatMap(([names, member]) =>
    names.split(' ').map((name) => [name, new Statics(name, (call) => member(null, call))] as const),
  ),
);

const PLATFORMS = new Map([
  ['windows', 'win32'],
  ['linux', 'linux'],
  ['macOsX', 'darwin'],
]);
const OPERATING_SYSTEM = new Statics('', ({ name, run }) => {
  const platform = PLATFORMS.get(name.replace(/^is(.)/, (_, letter: string) => letter.toLowerCase()));
  return platform === undefined ? undefined : platform === run.host.context.environment.platform;
});

function built(collection: Value, call: Call): Value {
  within(collection, call);
  return collection;
}

function pairsOf({ args }: Call): Value {
  return new Map(
    args
      .flatMap((each) => (each instanceof Map ? [...each] : [itemsOf(each)]))
      .map(([key = null, value = null]) => [key, value]),
  );
}

const builtInFunction = members<null>({
  'listOf setOf arrayOf sequenceOf mutableListOf mutableSetOf arrayListOf hashSetOf linkedSetOf sortedSetOf emptyList emptySet Pair':
    (_, { args }) => [...args],
  'listOfNotNull setOfNotNull': (_, { args }) => args.filter((each) => each !== null),
  'ArrayList LinkedList HashSet LinkedHashSet TreeSet ArrayDeque': (_, { args: [items] }) =>
    typeof items === 'number' ? [] : [...itemsOf(items)],
  'mapOf mutableMapOf hashMapOf linkedMapOf emptyMap HashMap LinkedHashMap TreeMap Properties Expando': (_, call) =>
    pairsOf(call),
  'buildList buildSet': (_, call) => built([], call),
  buildMap: (_, call) => built(new Map(), call),
  'File Path': (_, { args }) => fileFrom(args),
  'FileInputStream FileReader InputStreamReader BufferedReader': (_, { args: [file = null] }) =>
    file instanceof FileValue ? file : fileFrom([file]),
  StringReader: (_, { args }) => args[0],
  'JsonSlurper JsonSlurperClassic': () => JSON_SLURPER,
  Regex: (_, { args: [source] }) => (typeof source === 'string' ? new Pattern(source) : UNKNOWN),
  'FileFilter Action Spec Callable closureOf delegateClosureOf': (_, call) => actionOf(call),
  with: (_, call) => within(call.args[0] ?? null, call),
  'run lazy': (_, call) => (call.scope.script.language === 'kotlin' && actionOf(call) ? applyTo(call) : undefined),
  repeat: (_, call) => call.run.member(call.args[0] ?? null, renamed(call, 'times', call.args.slice(1))),
  'requireNotNull checkNotNull': (_, { args }) => args[0],
  'println print error require check TODO': () => UNKNOWN,
});

/** What Gradle puts into an abstract property of an extension. */
export function managedValue(type: string): Value | undefined {
  return /^(List|Set)?Property$/.test(type) ? new Property(() => (type === 'Property' ? null : [])) : undefined;
}

export function builtIn(call: Call): Value | undefined {
  return call.isProperty ? CLASSES.get(call.name) : builtInFunction(null, call);
}
