import type { Location } from '../../../model/source';
import type { Node } from '../syntax/tree';
import type { Call, Declared, Value } from './runtime';

export function locationOf({ node, scope }: Declared<Node>): Location {
  return { source: scope.script.source, start: node.start, end: node.end };
}

/** Another use at the same place. Without `args` it reads a property. */
export function renamed(call: Call, name: string, args?: readonly Value[]): Call {
  return { ...call, name, args: args ?? [], isProperty: !args };
}

/** A table of members. A key may list several names, with spaces between them. */
export function members<T>(
  table: Record<string, (self: T, call: Call) => Value | undefined>,
): (self: T, call: Call) => Value | undefined {
  const byName = new Map(
    Object.entries(table).flatMap(([names, member]) => names.split(' ').map((name) => [name, member] as const)),
  );
  return (self, call) => byName.get(call.name)?.(self, call);
}
