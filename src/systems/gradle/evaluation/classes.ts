import { groupBy, memoized } from '../../../util/collections';
import { capitalized } from '../../../util/wording';
import type { ClassNode, FunctionNode, Node, Variable } from '../syntax/tree';
import { argumentsOf } from './arguments';
import { renamed } from './call';
import { bind, callFunction } from './functions';
import { bestOverload } from './overloads';
import { Scope, ScriptObject, type Call, type Declared, type Value } from './runtime';
import { itemsOf, NativeObject, UNKNOWN } from './values';
import { delegatedValue, settled } from './variables';

function nameOfMember(member: Node): string {
  return member.kind === 'variable'
    ? (member.names[0] ?? '')
    : member.kind === 'function' || member.kind === 'class'
      ? member.name
      : '';
}

/** A class of the build's own. Its static members are read as those of an instance that was never constructed. */
export class ScriptClass extends ScriptObject {
  override readonly types = ['Class', 'KClass'];
  readonly members: ReadonlyMap<string, Node[]>;
  private statics: Instance | undefined;

  constructor(readonly declared: Declared<ClassNode>) {
    super();
    this.members = groupBy(declared.node.members, nameOfMember);
  }

  override text(): string {
    return this.declared.node.name;
  }

  /** The one instance of a Kotlin `object`; for any other class, the class. */
  value(call: Call): Value {
    return this.declared.node.isObject ? this.staticsFor(call) : this;
  }

  private staticsFor(call: Call): Instance {
    if (!this.statics) {
      this.statics = new Instance(this, call);
      if (this.declared.node.isObject) this.statics.construct(renamed(call, '', []));
    }
    return this.statics;
  }

  instantiate(call: Call): Instance {
    return new Instance(this, call).construct(call);
  }

  override member(call: Call): Value | undefined {
    const { name, run } = call;
    if (name === 'invoke') return this.instantiate(call);
    const statics = this.staticsFor(call);
    if (name === 'values' || name === 'entries') {
      const constants = this.declared.node.members.filter(
        (each) => each.kind === 'class' && each.supertypes[0]?.name === this.text(),
      );
      return constants.map((constant) => run.member(statics, renamed(call, nameOfMember(constant))));
    }
    return statics.member(call);
  }

  override assign(call: Call, value: Value): boolean {
    return this.staticsFor(call).assign(call, value);
  }
}

export class Instance extends ScriptObject {
  override readonly types: string[] = [];
  /** Its class and those that it extends, each with the scope of its members. */
  private readonly lineage: { readonly type: ScriptClass; readonly scope: Scope }[] = [];
  private readonly fields = new Map<string, Value>();
  /** For a class that extends a map or a list. */
  private collection: Value | undefined;

  constructor(type: ScriptClass, call: Call) {
    super();
    const pending = [type];
    for (const each of pending) {
      const { node, scope } = each.declared;
      this.lineage.push({ type: each, scope: new Scope(scope.script, scope, call.run.condition, this, node.name) });
      this.types.push(node.name);
      for (const { name } of node.supertypes) {
        if (this.types.includes(name)) continue;
        this.types.push(name);
        const supertype = call.run.resolve({ ...renamed(call, name), scope });
        if (supertype instanceof ScriptClass) pending.push(supertype);
        else if (/Map$/.test(name)) this.collection = new Map();
        else if (/(List|Set)$/.test(name)) this.collection = [];
      }
    }
  }

  construct(call: Call): this {
    const argsByClass = new Map([[this.types[0], call.args]]);
    for (const { type, scope } of this.lineage) {
      const { name, parameters, supertypes } = type.declared.node;
      const given = new Scope(scope.script, scope, call.run.condition);
      bind(call, given, parameters, argsByClass.get(name) ?? []);
      for (const [field, value] of given.variables) if (!this.fields.has(field)) this.fields.set(field, value);
      for (const supertype of supertypes) argsByClass.set(supertype.name, argumentsOf(call.run, supertype.args, given));
    }
    for (const { type, scope } of this.lineage.toReversed()) {
      const { name, members } = type.declared.node;
      for (const member of members) if (member.kind === 'block') call.run.evaluate(member, scope);
      const constructing = renamed(call, name, argsByClass.get(name) ?? []);
      const constructor = bestOverload(this.declarations<FunctionNode>(name, 'function'), constructing);
      if (constructor) callFunction(constructor, constructing);
      else if (scope.script.language === 'groovy' && call.args[0] instanceof Map)
        for (const [field, value] of call.args[0]) this.fields.set(String(field), value);
    }
    return this;
  }

  private declarations<T extends Node>(name: string, kind: T['kind']): Declared<T>[] {
    return this.lineage.flatMap(({ type, scope }) =>
      (type.members.get(name) ?? []).filter((node): node is T => node.kind === kind).map((node) => ({ node, scope })),
    );
  }

  /** What `super` means in `scope`: the methods of the classes above the one whose code that is. */
  inheritedFrom(scope: Scope): Value {
    const own = this.lineage.findIndex(({ type }) => scope.receiverLabelled(type.text()) === this);
    const above = new Set(this.lineage.slice(own + 1).map((each) => each.scope));
    return new NativeObject((call) => {
      const method = bestOverload(
        this.declarations<FunctionNode>(call.name, 'function').filter((each) => above.has(each.scope)),
        call,
      );
      return method && callFunction(method, call);
    });
  }

  /** Groovy's `propertyMissing` and `methodMissing`, but only for names that are asked of this object. */
  override fallback(call: Call): Value | undefined {
    const { name, isProperty, args, node } = call;
    const handling = isProperty
      ? renamed(call, 'propertyMissing', [name])
      : renamed(call, 'methodMissing', [name, [...args]]);
    const handler =
      node.kind === 'access' &&
      node.target &&
      bestOverload(this.declarations<FunctionNode>(handling.name, 'function'), handling);
    return handler ? callFunction(handler, handling) : undefined;
  }

  /** Extensions that it declares for other types. */
  extensionsNamed(name: string): Declared<FunctionNode | Variable>[] {
    const all = [
      ...this.declarations<FunctionNode>(name, 'function'),
      ...this.declarations<Variable>(name, 'variable'),
    ];
    return all.filter(({ node }) => node.receiver);
  }

  /** A field is worked out when it is first read. */
  private field(call: Call): Value | undefined {
    const { name, run } = call;
    if (this.fields.has(name)) return this.fields.get(name);
    const declared = this.declarations<Variable>(name, 'variable').find(({ node }) => !node.receiver);
    if (!declared) return undefined;
    const { node, scope } = declared;
    if (node.getter) return callFunction(declared, call);
    this.fields.set(name, UNKNOWN);

    const value = !node.value
      ? (run.host.managedValue(node.type?.name ?? '') ?? null)
      : node.isDelegated
        ? delegatedValue(run, node, scope)
        : run.evaluate(node.value, scope);
    this.fields.set(name, value);
    return value;
  }

  /** Gradle implements an abstract getter. */
  private managed({ name, run }: Call, type = ''): Value {
    return memoized(this.fields, name, () => run.host.managedValue(type) ?? UNKNOWN);
  }

  override member(call: Call): Value | undefined {
    const own = this.ownMember(call);
    if (own !== undefined) call.run.host.noteInput(this.lineage[0]?.scope.script.source.path ?? '');
    return own;
  }

  private ownMember(call: Call): Value | undefined {
    const { name, isProperty, run } = call;
    const methods = this.declarations<FunctionNode>(name, 'function').filter(({ node }) => !node.receiver);
    const method = this.types.includes(name) ? undefined : bestOverload(methods, call);
    if (method) return callFunction(method, call);
    const field = this.field(call);
    if (field !== undefined && isProperty) return field;
    if (field instanceof ScriptObject && field.types.includes('Closure'))
      return run.member(field, { ...call, name: 'invoke' });
    const [nested] = this.declarations<ClassNode>(name, 'class');
    if (nested) return classUse(nested, call);
    const [getter] = (isProperty ? ['get', 'is'] : []).flatMap((verb) =>
      this.declarations<FunctionNode>(verb + capitalized(name), 'function'),
    );
    if (getter)
      return getter.node.body
        ? callFunction(getter, renamed(call, getter.node.name, []))
        : this.managed(call, getter.node.type?.name);
    if (name === 'name' && this.lineage[0]?.type.declared.node.isObject) return this.types[0];
    const [companion] = this.declarations<ClassNode>('Companion', 'class');
    const statics = companion && classUse(companion, renamed(call, 'Companion'));
    const inherited = statics instanceof Instance && statics !== this ? statics.member(call) : undefined;
    if (inherited !== undefined || this.collection === undefined || isProperty) return inherited;
    return run.host.plainMember(this.collection, call);
  }

  override assign(call: Call, value: Value): boolean {
    const { name } = call;
    if (!this.fields.has(name) && !this.declarations(name, 'variable').length) return false;
    this.fields.set(name, settled(call, value, this.fields.get(name), this.lineage[0]?.scope.condition));
    return true;
  }

  override text(): string | undefined {
    const isPlainObject =
      this.lineage[0]?.type.declared.node.isObject && !this.declarations('toString', 'function').length;
    return isPlainObject ? this.types[0] : undefined;
  }

  override items(): Value[] {
    return this.collection === undefined ? [this] : itemsOf(this.collection);
  }
}

/** The class's name as a value, or a call of its constructor. */
export function classUse(declared: Declared<ClassNode>, call: Call): Value {
  const type = call.run.classOf(declared) as ScriptClass;
  call.run.host.noteInput(declared.scope.script.source.path);
  if (call.isProperty) return type.value(call);
  return declared.node.isObject
    ? call.run.member(type.value(call), { ...call, name: 'invoke' })
    : type.instantiate(call);
}
