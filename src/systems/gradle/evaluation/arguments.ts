import type { Argument } from '../syntax/tree';
import type { Evaluator, Scope, Value } from './runtime';
import { itemsOf, NamedArguments, textOf, UNKNOWN } from './values';

/** Fills `entries` with the items that have a key, and gives the others. */
export function evaluateItems(
  run: Evaluator,
  items: readonly Argument[],
  scope: Scope,
  entries: () => Map<Value, Value>,
): Value[] {
  const values: Value[] = [];
  for (const { key, value: node, spread } of items) {
    const value = run.evaluate(node, scope);
    if (key) entries().set(textOf(run.evaluate(key, scope)) ?? UNKNOWN, value);
    else if (!spread) values.push(value);
    else {
      run.spend(itemsOf(value).length);
      if (value instanceof Map) for (const [name, entry] of value) entries().set(name, entry);
      else for (const item of itemsOf(value)) values.push(item);
    }
  }
  return values;
}

export function argumentsOf(run: Evaluator, args: readonly Argument[], scope: Scope): Value[] {
  let named: NamedArguments | undefined;
  const values = evaluateItems(run, args, scope, () => (named ??= new NamedArguments()));
  return named ? [named, ...values] : values;
}
