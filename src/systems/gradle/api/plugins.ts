import { locationOf, members, renamed } from '../evaluation/call';
import { ScriptClass } from '../evaluation/classes';
import { actionOf, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { partialTextOf, UNKNOWN } from '../evaluation/values';
import { fileIn, FileValue } from '../library/files';
import { typeNameIn } from './extensions';
import { hookOf, runHook } from './hooks';
import { idOfPlugin, impliedBy } from './known-plugins';
import type { Target } from './model';
import { notWorkedOut } from './problems';

function runPlugin(target: Target, key: string, call: Call): void {
  const { build } = target;
  const script = build.logic.scriptPlugin(key);
  if (script) return void target.configuring(() => build.runScript(script, target));
  const declared = build.logic.classNamed(key);
  const type = declared ? call.run.classOf(declared) : call.scope.holderOf(key)?.variables.get(key);
  if (!(type instanceof ScriptClass)) return;
  target.configuring(() => call.run.member(type.instantiate(renamed(call, '', [])), renamed(call, 'apply', [target])));
}

/** One key for a plugin, whether it is named by its id or by its class. */
function keyOf({ build: { logic } }: Target, name: string): string {
  return logic.classOfPlugin(name) ?? (logic.classNamed(name) ? name : idOfPlugin(name));
}

export function applyPlugin(target: Target, name: string | undefined, call: Call): void {
  const { plugins, pluginHooks, build } = target;
  if (name === undefined) {
    const message = 'This plugin may add dependencies, but its name cannot be worked out without running Gradle';
    return build.logic.isEmpty ? undefined : build.report(notWorkedOut(locationOf(call), message, 'info'));
  }
  const key = keyOf(target, name);
  const { condition } = call.run;
  if (plugins.has(key) && (condition || !plugins.get(key))) return;
  plugins.set(key, condition);
  for (const implied of impliedBy(key)) applyPlugin(target, implied, call);
  runPlugin(target, key, call);
  for (const { plugin, hook } of [...pluginHooks]) if (plugin === key) target.configuring(() => runHook(hook, UNKNOWN));
}

function applyScript(target: Target, written: Value | undefined, call: Call, receiver: Value = target): void {
  const { build } = target;
  const address = partialTextOf(written) ?? '';
  const file = /^https?:/.test(address) ? undefined : fileIn(target.folder, written);
  if (file instanceof FileValue && target.configuring(() => build.runScript(file.path, receiver))) return;
  const cause =
    file instanceof FileValue
      ? 'there is no such file'
      : file
        ? 'its path cannot be worked out without running Gradle'
        : 'it is not on disk';
  if (!call.run.condition && !call.run.tries)
    build.report(
      notWorkedOut(
        locationOf(call),
        `This script may add projects or dependencies, but ${cause}`,
        file ? 'warning' : 'info',
      ),
    );
}

/** `apply plugin: ...`, `apply from: ...`, `apply<Plugin>()`, and `apply { }` with calls of the same names. */
export function apply(target: Target, call: Call): Value {
  const [options] = call.args;
  if (options instanceof Map) {
    const plugin = options.get('plugin') ?? options.get('type');
    if (plugin !== undefined) applyPlugin(target, typeNameIn({ ...call, args: [plugin] }), call);
    if (options.has('from')) applyScript(target, options.get('from'), call, options.get('to'));
  } else if (call.typeArgument) applyPlugin(target, call.typeArgument, call);
  else if (typeof options === 'string') applyScript(target, options, call);
  else actionOf(call)?.invoke(call, [], new ApplyBlock(target));
  return target;
}

class ApplyBlock extends ScriptObject {
  constructor(private readonly target: Target) {
    super();
  }

  override member(call: Call): Value | undefined {
    if (call.name === 'plugin') applyPlugin(this.target, typeNameIn(call), call);
    else if (call.name === 'from') applyScript(this.target, call.args[0], call);
    else return this.target.member?.(call);
    return this;
  }
}

function hasPlugin(target: Target, call: Call): Value {
  const name = typeNameIn(call);
  const key = name && keyOf(target, name);
  return key === undefined || target.plugins.get(key) ? UNKNOWN : target.plugins.has(key);
}

function withPlugin(target: Target, call: Call, name = typeNameIn(call)): Value {
  if (name === undefined) return call.run.perhaps(call, () => configure(call, UNKNOWN));
  const plugin = keyOf(target, name);
  const hook = hookOf(call);
  const isCertain = target.plugins.has(plugin) && !target.plugins.get(plugin);
  if (!isCertain) target.pluginHooks.push({ plugin, hook });
  if (target.plugins.has(plugin)) runHook({ call, condition: target.plugins.get(plugin) }, UNKNOWN);
  return null;
}

/** `plugins.withType(Plugin)`, before it is given an action. */
class PluginsOfType extends ScriptObject {
  constructor(
    private readonly target: Target,
    private readonly call: Call,
  ) {
    super();
  }

  override member(call: Call): Value | undefined {
    const isHook = /^(all|configureEach|whenPluginAdded)$/.test(call.name);
    return isHook ? withPlugin(this.target, call, typeNameIn(this.call)) : undefined;
  }

  override items(): Value[] {
    const truth = hasPlugin(this.target, this.call);
    return truth === false ? [] : [truth];
  }
}

/** `plugins` and `pluginManager`. */
export const pluginsMember = members<Target>({
  apply: (target, call) => {
    if (actionOf(call)) return undefined;
    applyPlugin(target, typeNameIn(call), call);
    return UNKNOWN;
  },
  hasPlugin,
  findPlugin: (target, call) => hasPlugin(target, call) || null,
  'withId withPlugin withType': (target, call) =>
    actionOf(call) ? withPlugin(target, call) : new PluginsOfType(target, call),
});
