import { readJavaProperties, type PropertyEntry } from '../../properties/java-properties';
import type { TextEdit } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { groupBy } from '../../util/collections';
import { removedBy, removeFromEntry } from '../osgi/list-edits';
import { clausesOf, type Item } from '../osgi/manifest';
import { macroEnd } from './macros';
import type { BndProperties } from './properties';

/** One name of an instruction such as `-buildpath`. */
export interface Clause {
  readonly name: string;
  readonly version: string | undefined;
  /** What is written for it: the clause itself, or the macro that brings it. */
  readonly item: Item;
  /** The item stands for this name alone. */
  readonly isSpelledOut: boolean;
}

/** What stands between the commas that are outside quotes and macros. */
function itemsOf(entry: PropertyEntry): Item[] {
  const { value, source } = entry;
  const items: Item[] = [];
  const part = /"[^"]*"|'[^']*'|[^"'$,]+|[^]/y;
  for (let start = 0, end = 0; start < value.length; start = ++end) {
    while (end < value.length && value[end] !== ',') {
      part.lastIndex = end;
      end = macroEnd(value, end) ?? (part.test(value) ? part.lastIndex : value.length);
    }
    const text = value.slice(start, end).trim();
    const first = value.indexOf(text, start);
    if (text)
      items.push({ source, start: entry.offsetOf(first), end: entry.offsetOf(first + text.length - 1) + 1, text });
  }
  return items;
}

/** The clauses of a merged instruction. Once expanded, they are written as in a manifest, but with either quote. */
export function clausesIn(properties: BndProperties, instruction: string): Clause[] {
  return properties.merged(instruction).flatMap((entry) =>
    itemsOf(entry).flatMap((item) => {
      // The semicolons of a macro that is left would pass for those of the clause.
      const text = properties
        .expand(item.text, entry)
        .replaceAll("'", '"')
        .replace(/(\$\{[^;{}]*);[^{}]*/g, '$1');
      const header = { source: { path: item.source.path, text }, start: 0, end: text.length, name: '', valueStart: 0 };
      return clausesOf(header).flatMap(({ names, parameters }) =>
        names.map(({ text: name }) => ({
          name,
          version: parameters.get('version'),
          item,
          isSpelledOut: names.length === 1 && item.text.startsWith(name),
        })),
      );
    }),
  );
}

export function removalEdits(declarations: readonly Declaration[]): TextEdit[] {
  const source = declarations[0]?.location.source;
  const byKey = groupBy((source && readJavaProperties(source).value) ?? [], ({ key }) => key);
  return [...byKey.values()].flatMap((namesakes) =>
    namesakes.slice(-1).flatMap((entry) => removeFromEntry(namesakes, itemsOf(entry), removedBy(declarations))),
  );
}
