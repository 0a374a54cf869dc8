import { locationOf, namespaceOf, type XmlAttribute, type XmlElement } from '../../xml/element';
import type { PropertyTable } from './property-table';
import { isTrue, writtenValue } from './task';

/** A `macrodef`, or a `presetdef` with what its inner task meant when it was defined. */
export interface Definition {
  readonly element: XmlElement;
  readonly base?: Definition | undefined;
}

export class Definitions {
  private readonly byName = new Map<string, Map<string, Definition>>();

  constructor(private readonly inherited?: Definitions) {}

  add(element: XmlElement): void {
    const name = writtenValue(element, 'name') ?? '';
    const preset = element.name === 'presetdef' ? element.children[0] : undefined;
    const definition = { element, base: preset && this.of(preset) };
    const byNamespace = this.byName.get(name) ?? new Map<string, Definition>();
    this.byName.set(name, byNamespace.set(writtenValue(element, 'uri') ?? '', definition));
  }

  of(call: XmlElement): Definition | undefined {
    return this.byName.get(call.name)?.get(namespaceOf(call) ?? '') ?? this.inherited?.of(call);
  }
}

/** The body of ant-contrib's `for`, with one item of its list put in. */
export function loopBody(
  loop: XmlElement,
  item: string,
  properties: PropertyTable,
  spend: () => boolean,
): XmlElement[] {
  const written = (name: string, value: string): XmlAttribute => ({ ...locationOf(loop), name, value });
  const attributes = [written('name', writtenValue(loop, 'param') ?? ''), written('default', item)];
  const macro = { ...loop, children: [{ ...loop, name: 'attribute', attributes }, ...loop.children] };
  return macroBody(macro, { ...loop, attributes: [] }, properties, spend);
}

/** The preset's task, with the call's attributes over its own and the call's children after its own. */
export function presetCall(preset: XmlElement, call: XmlElement): XmlElement | undefined {
  const [task] = preset.children;
  return (
    task && {
      ...task,
      ...locationOf(call),
      attributes: [...task.attributes, ...call.attributes],
      children: [...task.children, ...call.children],
    }
  );
}

/**
 * The body of a macro for one call. An element that takes an `@{attribute}` gets the call's place, since that is
 * where its values are written. `spend` is asked for each element, and false leaves it out.
 */
export function macroBody(
  macro: XmlElement,
  call: XmlElement,
  properties: PropertyTable,
  spend: () => boolean,
): XmlElement[] {
  const values = new Map<string, string>();
  const slots = new Map<string, readonly XmlElement[]>();
  const substitute = (text: string): string =>
    properties.replace(text, /@@|@\{([^@{}]*)\}/g, call, (name) =>
      name === undefined ? '@' : values.get(name.toLowerCase()),
    );
  const partsNamed = (holder: XmlElement, name: string): XmlElement[] =>
    holder.children.filter((part) => part.name.toLowerCase() === name);
  const nameOf = (part: XmlElement): string => writtenValue(part, 'name')?.toLowerCase() ?? '';

  for (const part of partsNamed(macro, 'attribute')) {
    const value = writtenValue(call, nameOf(part)) ?? substitute(writtenValue(part, 'default') ?? '');
    values.set(nameOf(part), properties.expand(value, call));
  }
  for (const part of partsNamed(macro, 'element')) {
    const holders = isTrue(writtenValue(part, 'implicit')) ? [call] : partsNamed(call, nameOf(part));
    slots.set(
      nameOf(part),
      holders.flatMap(({ children }) => children),
    );
  }

  const copy = (element: XmlElement, open: typeof slots | undefined): XmlElement[] => {
    if (!spend()) return [];
    const given = open?.get(element.name.toLowerCase());
    if (given) return given.flatMap((inner) => copy(inner, undefined));
    const takesValue = open && element.attributes.some(({ value }) => value.includes('@{'));
    return [
      {
        ...element,
        ...locationOf(takesValue ? call : element),
        attributes: element.attributes.map((one) => ({ ...one, value: substitute(one.value) })),
        children: element.children.flatMap((inner) => copy(inner, open)),
      },
    ];
  };
  return partsNamed(macro, 'sequential').flatMap(({ children }) => children.flatMap((inner) => copy(inner, slots)));
}
