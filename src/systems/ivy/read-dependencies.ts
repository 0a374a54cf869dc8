import { children, locationOf, type XmlElement } from '../../xml/element';
import { extraOf, isTrue, type Attributes, type ElementReader } from './attributes';
import { commaList } from '../../util/comma-list';
import { ALL_TO_ALL, parseMapping } from './conf-mapping';
import { NONE, type ConfMapping, type ConflictRule, type IvyDependency, type Override } from './descriptor';
import { modulePatternOf, readArtifact, readRule } from './read-artifacts';
import { checkDeclared, type ConfigurationSection } from './read-configurations';
import { ANY_REVISION, normalRevision } from './revisions';

/** What a `<dependency>` takes from the rest of its descriptor. */
export interface DependencyDefaults {
  readonly organisation: string;
  readonly matcher: string;
  readonly section: ConfigurationSection;
  /** By text, since a descriptor repeats a few. */
  readonly mappings: Map<string, ConfMapping>;
}

type Nested = Pick<IvyDependency, 'artifacts' | 'includes' | 'excludes'>;

const NOTHING_NESTED: Nested = { artifacts: NONE, includes: NONE, excludes: NONE };
const DEPENDENCY_CHILDREN = ['conf', 'artifact', 'include', 'exclude'];

/** `<conf name="a" mapped="x"><mapped name="y"/></conf>` as `a->x,y`. */
function nestedClauses(reader: ElementReader, confs: readonly XmlElement[]): string[] {
  return confs.flatMap((conf) => {
    const attributes = reader.attributes(conf);
    const nested = children(conf, 'mapped').flatMap((mapped) => reader.attributes(mapped).get('name') ?? []);
    const sides = [...commaList(attributes.get('mapped')), ...nested];
    return sides.length ? [`${attributes.get('name') ?? ''}->${sides.join()}`] : [];
  });
}

function readMapping(
  reader: ElementReader,
  element: XmlElement,
  written: string,
  { section, mappings }: DependencyDefaults,
): ConfMapping {
  const { defaults, configurations } = section;
  const all = element.children.length
    ? [written, ...nestedClauses(reader, children(element, 'conf'))].filter(Boolean).join(';')
    : written;
  const text = all || (defaults.conf ?? defaults.mapping);
  if (!text) return ALL_TO_ALL;
  const mapping = mappings.get(text) ?? parseMapping(text, defaults, configurations);
  mappings.set(text, mapping);
  for (const conf of mapping.keys()) checkDeclared(reader, section, conf, element);
  return mapping;
}

function readNested(reader: ElementReader, element: XmlElement, name: string, matcher: string): Nested {
  const nested = reader.children(element, DEPENDENCY_CHILDREN);
  const named = (tag: string): XmlElement[] => nested.filter((inner) => inner.name === tag);
  return {
    artifacts: named('artifact').map((inner) => readArtifact(reader, inner, name)),
    includes: named('include').map((inner) => readRule(reader, inner, matcher)),
    excludes: named('exclude').map((inner) => readRule(reader, inner, matcher)),
  };
}

export function readDependency(
  reader: ElementReader,
  element: XmlElement,
  defaults: DependencyDefaults,
): IvyDependency | undefined {
  const attributes = reader.attributes(element);
  const name = attributes.get('name');
  if (!name) return void reader.warn('ivy-incomplete', element, 'This dependency has no name, and is left out');
  const revision = attributes.get('rev');
  if (revision === undefined)
    reader.notValid(element, `Ivy refuses a dependency without "rev"; it is read as ${ANY_REVISION}`);
  const id = {
    organisation: attributes.get('org') ?? defaults.organisation,
    name,
    branch: attributes.get('branch') || undefined,
    revision: normalRevision(revision ?? ANY_REVISION),
    extra: extraOf(element, attributes),
  };
  const constraint = attributes.get('revConstraint');
  const branch = attributes.get('branchConstraint');
  const isEmpty = !element.children.length && !element.text;
  const { artifacts, includes, excludes } = isEmpty
    ? NOTHING_NESTED
    : readNested(reader, element, name, defaults.matcher);
  return {
    id,
    constraint: (constraint ?? branch) ? { ...id, branch, revision: constraint ?? id.revision } : undefined,
    mapping: readMapping(reader, element, attributes.get('conf') ?? '', defaults),
    transitive: isTrue(attributes.get('transitive'), true),
    force: isTrue(attributes.get('force')),
    changing: isTrue(attributes.get('changing')),
    artifacts,
    includes,
    excludes,
    location: locationOf(element),
  };
}

export function readOverride(element: XmlElement, attributes: Attributes, matcher: string): Override {
  const [revision, branch] = [attributes.get('rev'), attributes.get('branch')];
  return { ...modulePatternOf(attributes, matcher), revision, branch, location: locationOf(element) };
}

/** `<conflict manager>`, or the older `<manager name>`. */
export function readConflictRule(element: XmlElement, attributes: Attributes, matcher: string): ConflictRule {
  const revisions = attributes.get('rev');
  const name = attributes.get('manager') ?? attributes.get('name') ?? '';
  return {
    ...modulePatternOf(attributes, matcher),
    manager: revisions === undefined ? name : commaList(revisions),
    location: locationOf(element),
  };
}
