import { unique } from '../util/collections';
import type { Source } from '../model/source';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';

/** What an edit to a POM or an Ivy file can mean to those that inherit from it, import it or depend on it. */
export type DescriptorEdit =
  /** Comments, white space or the list of modules. */
  | { readonly kind: 'none' }
  /** Managed dependencies, and at most these properties, which give versions to dependencies and to nothing else. */
  | { readonly kind: 'management'; readonly properties: readonly string[] }
  | { readonly kind: 'other' };

type Filter = (element: XmlElement) => boolean;

const isPartOfSection = ({ parent }: XmlElement): boolean =>
  !parent?.parent || (parent.name === 'profile' && !parent.parent.parent?.parent);

const partNamed =
  (...names: string[]): Filter =>
  (element) =>
    names.includes(element.name) && isPartOfSection(element);

const isModuleList = partNamed('modules', 'subprojects');
const isManagement = partNamed('dependencyManagement');
const isProperties = partNamed('properties');

function contentOf({ prefix, name, attributes, text, children }: XmlElement, isLeftOut: Filter): unknown[] {
  const inner = children.filter((child) => !isLeftOut(child)).map((child) => contentOf(child, isLeftOut));
  return [prefix, name, attributes.map((each) => `${each.name}=${each.value}`).sort(), text, inner];
}

function areEqual(a: XmlElement, b: XmlElement, isLeftOut: Filter): boolean {
  return JSON.stringify(contentOf(a, isLeftOut)) === JSON.stringify(contentOf(b, isLeftOut));
}

export function elementsIn(root: XmlElement): XmlElement[] {
  const elements = [root];
  for (const { children } of elements) for (const child of children) elements.push(child);
  return elements;
}

/** Each property's values, by the place of the profile that sets it. */
function propertiesOf(root: XmlElement): Map<string, string> {
  const values = new Map<string, string>();
  for (const { children, parent } of elementsIn(root).filter(isProperties)) {
    const place = parent?.parent?.children.indexOf(parent) ?? -1;
    for (const { name, text } of children) values.set(name, `${values.get(name) ?? ''}${place} ${text}\n`);
  }
  return values;
}

export function isManagedVersion({ name, parent }: XmlElement): boolean {
  const list = parent?.parent?.parent;
  return name === 'version' && list !== undefined && isManagement(list);
}

export function descriptorEdit(before: Source | undefined, after: Source | undefined): DescriptorEdit {
  const [old, now] = [before, after].map((source) =>
    source && /<(project|ivy-module)[\s>]/.test(source.text) && !source.text.includes('<!ENTITY')
      ? parseXml(source)
      : undefined,
  );
  if (!old?.value || !now?.value || now.problems.length) return { kind: 'other' };
  const roots = [old.value, now.value] as const;
  // An Ant file also starts with <project>, and white space counts in its tasks.
  const isPom = now.value.children.some(({ name }) => name === 'artifactId');
  if (!isPom && now.value.name !== 'ivy-module') return { kind: 'other' };
  if (areEqual(...roots, isModuleList)) return { kind: 'none' };
  if (!isPom || !areEqual(...roots, (part) => isModuleList(part) || isManagement(part) || isProperties(part)))
    return { kind: 'other' };
  const [earlier, later] = [propertiesOf(old.value), propertiesOf(now.value)];
  const properties = unique([...earlier.keys(), ...later.keys()]).filter(
    (name) => earlier.get(name) !== later.get(name),
  );
  const versions = new Set(roots.flatMap((root) => elementsIn(root).filter(isManagedVersion)).map(({ text }) => text));
  return properties.every((name) => versions.has(`\${${name}}`))
    ? { kind: 'management', properties }
    : { kind: 'other' };
}
