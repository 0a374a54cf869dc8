import { members } from '../evaluation/call';
import { actionOf, applyTo, configure } from '../evaluation/functions';
import type { Call, Value } from '../evaluation/runtime';
import { NativeObject, textOf, UNKNOWN } from '../evaluation/values';
import { environmentVariable, systemProperty } from '../library/built-ins';
import { fileTreeIn } from '../library/file-tree';
import { fileIn, FileValue } from '../library/files';
import { Provider, providerOf } from '../library/providers';
import { extensionOf, extensionsMember, ExtraProperties, objectsMember, pluginExtension } from './extensions';
import type { Target } from './model';
import { FileCollection } from './notations';
import { apply, pluginsMember } from './plugins';
import { runPluginsBlock } from './plugins-block';

/** One of Gradle's services, such as `providers`, for one subject. */
export function service<T>(
  subject: T,
  table: (subject: T, call: Call) => Value | undefined,
  types?: readonly string[],
): Value {
  return new NativeObject((call) => table(subject, call), types);
}

/** Its closure runs when the value is first asked for, and once. */
function lazyProvider(_: Target, call: Call): Value {
  const provider: Provider = new Provider(() => {
    provider.compute = () => UNKNOWN;
    const value = applyTo(call);
    provider.compute = () => value;
    return value;
  });
  return provider;
}

function propertyNamed(lookUp: (name: string) => Value | undefined, { args: [written] }: Call): Value | undefined {
  const name = textOf(written);
  return name === undefined ? UNKNOWN : lookUp(name);
}

function propertyOf(target: Target, name: string): Value | undefined {
  const value = target.property(name);
  return value === undefined ? pluginExtension(target, name) : value;
}

const providersMember = members<Target>({
  gradleProperty: ({ build }, call) => providerOf(propertyNamed((name) => build.properties.get(name), call) ?? null),
  systemProperty: (_, call) => providerOf(systemProperty(call, call.args[0])),
  environmentVariable: (_, call) => providerOf(environmentVariable(call, call.args[0])),
  fileContents: (_, { args: [file], ...call }) =>
    providerOf((file instanceof FileValue ? file.source({ ...call, args: [] })?.text : UNKNOWN) ?? null),
  provider: lazyProvider,
});

const layoutMember = members<Target>({
  projectDirectory: ({ folder }) => new FileValue(folder),
  'settingsDirectory rootDirectory': ({ build }) => new FileValue(build.folder),
});

function files({ folder }: Target, call: Call): Value {
  const given = call.args.length > 1 && actionOf(call) ? call.args.slice(0, -1) : call.args;
  return new FileCollection(given.map((each) => (typeof each === 'string' ? fileIn(folder, each) : each)));
}

/** What both the settings and a project have. These can be read as properties, and may take a closure. */
export const commonProperty = members<Target>({
  'ext extra extraProperties': (target, call) =>
    configure(call, new ExtraProperties(target.extra, (name) => target.ownProperty(name))),
  properties: (target, call) =>
    call.args.length ? undefined : new ExtraProperties(target.extra, (name) => target.property(name)),
  rootDir: ({ build }) => new FileValue(build.root.folder),
  gradle: ({ build }, { isProperty }) => (isProperty ? build.gradle : undefined),
  providers: (target) => service(target, providersMember),
  layout: (target) => service(target, layoutMember),
  objects: (target) => service(target, objectsMember),
  extensions: (target) => service(target, extensionsMember, ['ExtensionContainer']),
  'plugins pluginManager': (target, call) =>
    actionOf(call)
      ? runPluginsBlock(target, call)
      : service(target, pluginsMember, ['PluginManager', 'PluginContainer']),
});

export const commonMethod = members<Target>({
  apply,
  'file uri': ({ folder }, { args }) => fileIn(folder, args[0]),
  files,
  fileTree: ({ folder }, call) => fileTreeIn(folder, call),
  provider: lazyProvider,
  the: extensionOf,
  findProperty: (target, call) => propertyNamed((name) => propertyOf(target, name), call) ?? null,
  'property getProperty getAt': (target, call) =>
    call.args.length === 1 ? (propertyNamed((name) => propertyOf(target, name), call) ?? UNKNOWN) : undefined,
  hasProperty: (target, call) => propertyNamed((name) => propertyOf(target, name) !== undefined, call),
});
