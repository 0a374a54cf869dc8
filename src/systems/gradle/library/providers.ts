import { members } from '../evaluation/call';
import { applyTo } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { holdsProject, itemsOf, negated, perhaps, textOf, truthOf, Unknown, UNKNOWN } from '../evaluation/values';
import { settled } from '../evaluation/variables';

/** Gradle's `Provider` and `Property`, and Java's `Optional`. Null stands for no value. */
export class Provider extends ScriptObject {
  override readonly types: readonly string[] = ['Provider', 'Optional'];

  /** Worked out anew each time, since a property may be set after another was derived from it. */
  constructor(public compute: () => Value) {
    super();
  }

  override get holdsProject(): boolean {
    return holdsProject(this.compute());
  }

  override text(): string | undefined {
    return textOf(this.compute());
  }

  override member(call: Call): Value | undefined {
    return providerMember(this, call);
  }
}

export class Property extends Provider {
  override readonly types = ['Property', 'Provider'];
  isSet = false;

  override member(call: Call): Value | undefined {
    const own = propertyMember(this, call);
    return own === undefined ? super.member(call) : own;
  }
}

export function providerOf(value: Value): Provider {
  return value instanceof Provider ? value : new Provider(() => value);
}

export function unwrapped(value: Value): Value {
  return value instanceof Provider ? unwrapped(value.compute()) : value;
}

function derived(self: Provider, { run }: Call, use: (value: Value) => Value): Provider {
  return new Provider(() => {
    run.spend(1);
    const value = self.compute();
    return value === null ? null : unwrapped(use(value));
  });
}

const providerMember = members<Provider>({
  'get orNull getOrNull orElseThrow': (self) => self.compute(),
  'getOrElse orElseGet': (self, call) => self.compute() ?? applyTo(call, ...call.args),
  orElse: (self, { args: [other = null] }) => new Provider(() => self.compute() ?? unwrapped(other)),
  'isPresent present': (self) => (self.compute() instanceof Unknown ? UNKNOWN : self.compute() !== null),
  isEmpty: (self) => negated(self.compute() instanceof Unknown ? undefined : self.compute() !== null),
  'map flatMap': (self, call) => derived(self, call, (value) => applyTo(call, value)),
  filter: (self, call) =>
    derived(
      self,
      call,
      (value) => ({ true: value, false: null, undefined: perhaps(value) })[`${truthOf(applyTo(call, value))}`],
    ),
  ifPresent: (self, call) => derived(self, call, (value) => applyTo(call, value)).compute(),
  'forUseAtConfigurationTime asProvider asText': (self) => self,
});

/** The value is taken at once, so that no property can come to stand on itself. */
function set(self: Property, call: Call, given: Value = call.args[0] ?? null): Property {
  const value = settled(call, unwrapped(given), self.compute());
  self.compute = () => value;
  self.isSet ||= call.name !== 'convention';
  return self;
}

const propertyMember = members<Property>({
  'set value assign': set,
  convention: (self, call) => (self.isSet ? self : set(self, call)),
  'add addAll': (self, call) =>
    set(self, call, [...itemsOf(self.compute()), ...call.args.flatMap((each) => itemsOf(unwrapped(each)))]),
  'finalizeValue finalizeValueOnRead disallowChanges': (self) => self,
});
