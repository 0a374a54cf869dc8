import type { Location } from '../../model/source';
import { locationOf, type XmlElement } from '../../xml/element';

/** An element as Ant hands it to a task. Names are in lower case, since Ant ignores theirs. */
export interface Task {
  readonly name: string;
  /** With properties expanded. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Task[];
  readonly location: Location;
}

export type Expand = (text: string, location: Location) => string;

export function taskOf(element: XmlElement, expand: Expand): Task {
  return {
    name: element.name.toLowerCase(),
    attributes: new Map(element.attributes.map((one) => [one.name.toLowerCase(), expand(one.value, one)])),
    children: element.children.map((inner) => taskOf(inner, expand)),
    location: locationOf(element),
  };
}

/** The same each time that one element is read. */
export function placeOf({ location }: Pick<Task, 'location'>): string {
  return `${location.source.path}:${location.start}`;
}

/** The first of these attributes that is not blank, trimmed. */
export function valueOf(task: Task | undefined, ...names: string[]): string | undefined {
  for (const name of names) {
    const value = task?.attributes.get(name)?.trim();
    if (value) return value;
  }
  return undefined;
}

export function nested(task: Task | undefined, ...names: string[]): Task[] {
  return task?.children.filter(({ name }) => names.includes(name)) ?? [];
}

export function isTrue(text: string | undefined): boolean {
  return /^(true|yes|on)$/i.test(text ?? '');
}

export function flagOf(task: Task | undefined, name: string, otherwise = false): boolean {
  const value = valueOf(task, name);
  return value === undefined ? otherwise : isTrue(value);
}

/** The items of a comma list, or undefined for none. */
export function listOf(task: Task | undefined, name: string): string[] | undefined {
  return valueOf(task, name)
    ?.split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}

/** An attribute as written, for elements that are not worth making a task of. */
export function writtenValue(element: XmlElement, name: string): string | undefined {
  return element.attributes.findLast((one) => one.name.toLowerCase() === name)?.value;
}
