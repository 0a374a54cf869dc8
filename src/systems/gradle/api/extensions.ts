import { members, renamed } from '../evaluation/call';
import { ScriptClass } from '../evaluation/classes';
import { Action, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { hasType, perhaps, textOf, Unknown, UNKNOWN } from '../evaluation/values';
import { settled } from '../evaluation/variables';
import { Property } from '../library/providers';
import { Block } from './blocks';
import { CatalogAccessor } from './catalog';
import { pluginOfExtension } from './known-plugins';
import type { Target } from './model';

/** `ext` and `extra`. */
export class ExtraProperties extends ScriptObject {
  override readonly types = ['ExtraPropertiesExtension'];

  constructor(
    private readonly values: Map<Value, Value>,
    private readonly lookUp = (name: string): Value | undefined => values.get(name),
  ) {
    super();
  }

  override member(call: Call): Value | undefined {
    const {
      name,
      args: [key, value = null],
      isProperty,
    } = call;
    if (isProperty) return name === 'properties' ? this : this.lookUp(name);
    if (/^(set|put|putAt|setProperty)$/.test(name)) return this.assign(renamed(call, textOf(key) ?? ''), value);
    if (!/^(get|getAt|getProperty|getOrDefault|find|findProperty|has|hasProperty|containsKey)$/.test(name))
      return calledProperty(this.lookUp(name), call);
    const found = key instanceof Unknown ? UNKNOWN : this.lookUp(textOf(key) ?? '');
    if (/^(has|contains)/.test(name)) return key instanceof Unknown ? UNKNOWN : found !== undefined;
    return found ?? value;
  }

  override assign(call: Call, value: Value): boolean {
    this.values.set(call.name, settled(call, value, this.values.get(call.name)));
    return true;
  }
}

/** A property that is called: a closure is run, and an extension is configured. */
export function calledProperty(value: Value | undefined, call: Call): Value | undefined {
  if (!(value instanceof ScriptObject) || value instanceof Unknown) return undefined;
  if (value instanceof Action) return value.callByName(call);
  return call.args.length === 1 && call.args[0] instanceof Action ? configure(call, value) : undefined;
}

/** The names of the extensions whose blocks are read, by their types. */
const NAMES_BY_TYPE: readonly (readonly [RegExp, string])[] = [
  [/^Kotlin.*Extension$/, 'kotlin'],
  [/^(Application|Library|Common|Base|BaseAppModule|App|Test|Tested|DynamicFeature)Extension$/, 'android'],
  [/^JavaPlugin(Extension|Convention)$/, 'java'],
  [/^SourceSetContainer$/, 'sourceSets'],
  [/^VersionCatalogsExtension$/, 'versionCatalogs'],
  [/^GradlePluginDevelopmentExtension$/, 'gradlePlugin'],
  [/^TestingExtension$/, 'testing'],
  [/^PublishingExtension$/, 'publishing'],
];

/** The name of a class that a call is given, as a type argument or as a value. */
export function typeNameIn({ typeArgument, args }: Call): string | undefined {
  const [given] = args;
  return typeArgument ?? (given instanceof Unknown ? given.knowledge.className : textOf(given));
}

export function catalogAccessor({ build }: Target, name: string): Value | undefined {
  const catalog = build.catalogs.get(name);
  return catalog && new CatalogAccessor(catalog);
}

/** An extension of Gradle, Kotlin or Android, if its plugin is applied. */
export function pluginExtension(target: Target, name: string, type?: string): Value | undefined {
  const plugin = pluginOfExtension(name, type);
  if (!plugin || !target.plugins.has(plugin)) return undefined;
  const block = new Block(target, [name], { exists: true });
  return target.plugins.get(plugin) ? perhaps(block) : block;
}

/** An extension by its name or its type. One of a plugin that is not read is a `Block`. */
export function extensionOf(target: Target, call: Call): Value {
  const wanted = (typeof call.args[0] === 'string' ? call.args[0] : typeNameIn(call)) ?? '';
  const own = target.extensions.get(wanted) ?? [...target.extensions.values()].find((each) => hasType(each, wanted));
  if (wanted === 'ext' || wanted === 'ExtraPropertiesExtension')
    return configure(call, new ExtraProperties(target.extra));
  const catalog = catalogAccessor(
    target,
    wanted.replace(/^LibrariesFor(.)/, (_, first: string) => first.toLowerCase()),
  );
  const name = NAMES_BY_TYPE.find(([type]) => type.test(wanted))?.[1] ?? wanted;
  const known = own ?? catalog ?? pluginExtension(target, name, wanted);
  if (known || !call.name.startsWith('find')) return configure(call, known ?? new Block(target, [name]));
  return pluginOfExtension(name, wanted) ? null : perhaps(new Block(target, [name]));
}

/** An object of one of the build's own classes, as Gradle would make it. `position` is that of the class among the arguments. */
function instantiate(call: Call, position: number): Value | undefined {
  const { run, args, typeArgument } = call;
  const type = typeArgument ? run.resolve(renamed(call, typeArgument)) : args[position];
  return type instanceof ScriptClass
    ? type.instantiate(renamed(call, '', args.slice(position + (typeArgument ? 0 : 1))))
    : undefined;
}

function add(target: Target, name: Value | undefined, extension: Value | undefined): Value {
  const key = textOf(name) ?? '';
  if (extension === undefined) return new Block(target, [key]);
  target.extensions.set(key, extension);
  return extension;
}

export const extensionsMember = members<Target>({
  'configure getByType findByType getByName findByName get getAt': extensionOf,
  create: (target, call) => add(target, call.args[0], instantiate(call, 1)),
  add: (target, { args }) =>
    add(
      target,
      args.find((arg) => typeof arg === 'string'),
      args.at(-1),
    ),
  extraProperties: (target) => new ExtraProperties(target.extra),
});

export const objectsMember = members<Target>({
  newInstance: (_, call) => instantiate(call, 0),
  property: () => new Property(() => null),
  'listProperty setProperty': () => new Property(() => []),
});
