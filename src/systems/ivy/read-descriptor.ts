import { folderOf, nameOf } from '../../util/paths';
import { unreadableFile, type Reading } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Context } from '../../model/workspace';
import { attribute, attributeNode, child, locationOf, type XmlElement } from '../../xml/element';
import { ElementReader, extraOf, type Attributes } from './attributes';
import { bareDescriptor, ONLY_DEFAULT, type IvyDependency, type IvyDescriptor } from './descriptor';
import type { ModuleId } from './ids';
import { readPublications, readRule } from './read-artifacts';
import { NO_SECTION, readConfigurations, withDefaults, type ConfigurationSection } from './read-configurations';
import { readConflictRule, readDependency, readOverride, type DependencyDefaults } from './read-dependencies';
import { readParents, type Ancestry, type Inheritable, type Inheritance } from './read-parents';
import { normalRevision } from './revisions';
import { onItsBranch, type IvySettings } from './settings/settings';
import { unsetPropertyHint, type Variables } from './variables';
import { parseFile, parseSharedFile } from './xml-files';

interface DescriptorOptions {
  /** Called only for a descriptor that needs them. */
  readonly settings: () => IvySettings;
  readonly findParent?: Ancestry['find'];
  /** That of the project, where the file lies elsewhere. */
  readonly folder?: string;
}

type Needs = Pick<IvyDescriptor, 'dependencies' | 'excludes' | 'overrides' | 'conflicts'>;

const SECTIONS = ['info', 'configurations', 'publications', 'dependencies', 'conflicts'];
const DEPENDENCIES_CHILDREN = ['dependency', 'exclude', 'override', 'conflict'];
const NO_ATTRIBUTES: Attributes = new Map();

function readId(
  reader: ElementReader,
  at: XmlElement,
  info: Attributes,
  parent: ModuleId | undefined,
  folder = folderOf(at.source.path),
): ModuleId {
  const name = info.get('module') ?? '';
  const folderName = nameOf(folder);
  if (!name || hasProperty(name)) {
    const message = `This module has no name that can be worked out, and goes by its folder's${unsetPropertyHint(name)}`;
    reader.warn('ivy-incomplete', at, message);
  }
  const revision = info.get('revision');
  return {
    organisation: info.get('organisation') ?? parent?.organisation ?? '',
    name: !name || hasProperty(name) ? folderName : name,
    branch: info.get('branch') || undefined,
    revision: revision === undefined ? parent?.revision : normalRevision(revision),
    extra: extraOf(at, info) ?? parent?.extra,
  };
}

/** Ivy sets these once it has read a module, and descriptors use them to name their artifacts. */
function withOwnId(variables: Variables, id: ModuleId): Variables {
  return (name) => {
    if (name === 'ivy.module') return id.name;
    if (name === 'ivy.organisation') return id.organisation;
    return variables(name) ?? (name === 'ivy.revision' ? id.revision : undefined);
  };
}

function inheritedSection(inheritance: Inheritance): ConfigurationSection {
  const sections = inheritance.of('configurations').map(({ section }) => section);
  if (!sections.length && inheritance.isComplete) return NO_SECTION;
  return {
    configurations: sections.length ? new Map(sections.flatMap((each) => [...each.configurations])) : ONLY_DEFAULT,
    defaults: sections.at(-1)?.defaults ?? {},
    isComplete: inheritance.isComplete && sections.every(({ isComplete }) => isComplete),
  };
}

function readNeeds(
  reader: ElementReader,
  elements: readonly XmlElement[],
  defaults: DependencyDefaults,
  inheritance: Inheritance,
): Needs {
  const dependencies: IvyDependency[] = inheritance.of('dependencies').flatMap((p) => p.descriptor.dependencies);
  const excludes = inheritance.of('excludes').flatMap(({ descriptor }) => descriptor.excludes);
  const overrides = [];
  const conflicts = [];
  for (const element of elements) {
    if (element.name === 'dependency') {
      const dependency = readDependency(reader, element, defaults);
      if (dependency) dependencies.push(dependency);
    } else if (element.name === 'exclude') excludes.push(readRule(reader, element, defaults.matcher));
    else if (element.name === 'override')
      overrides.push(readOverride(element, reader.attributes(element), defaults.matcher));
    else conflicts.push(readConflictRule(element, reader.attributes(element), defaults.matcher));
  }
  return { dependencies, excludes, overrides, conflicts };
}

function readModule(
  context: Context,
  reader: ElementReader,
  root: XmlElement,
  ancestry: Ancestry,
  { settings, folder }: DescriptorOptions,
): Inheritable {
  const version = attribute(root, 'version')?.trim() ?? '';
  if (!/^(1|2)\.[0-4]$/.test(version))
    reader.warn(
      'ivy-unknown-version',
      attributeNode(root, 'version') ?? root,
      'Ivy knows versions 1.0 to 2.4 of this file',
    );
  reader.children(root, SECTIONS);
  const [info, configurations, publications, dependencies, conflicts] = SECTIONS.map((name) => child(root, name));
  const attributes = info ? reader.attributes(info) : NO_ATTRIBUTES;
  const inheritance = readParents(reader, info, ancestry);
  const parent = inheritance.of('info')[0]?.descriptor.id;
  const own = readId(reader, info ?? root, attributes, parent, folder);
  // A default branch goes before the parent's.
  const id = parent
    ? { ...own, branch: onItsBranch(settings(), own).branch ?? onItsBranch(settings(), parent).branch }
    : own;
  reader.variables = withOwnId(reader.variables, id);

  let section = inheritedSection(inheritance);
  if (configurations) section = readConfigurations(context, reader, configurations, section);
  if (dependencies?.attributes.length)
    section = { ...section, defaults: withDefaults(section.defaults, reader.attributes(dependencies)) };
  const matcher = /^1\.[0-2]$/.test(version) ? 'exactOrRegexp' : 'exact';
  const needs = reader.children(dependencies, DEPENDENCIES_CHILDREN).concat(reader.children(conflicts, ['manager']));
  const bare = bareDescriptor(id, locationOf(attributeNode(info, 'module') ?? info ?? root));
  const descriptor = {
    id,
    status: attributes.get('status'),
    publication: attributes.get('publication'),
    configurations: section.configurations,
    publications: publications ? readPublications(reader, publications, id.name) : bare.publications,
    borrowedFiles: reader.borrowedFiles,
    location: bare.location,
    ...readNeeds(reader, needs, { organisation: id.organisation, matcher, section, mappings: new Map() }, inheritance),
  };
  return { descriptor, section };
}

function readParsed(
  context: Context,
  { value: root, problems }: Reading<XmlElement>,
  options: DescriptorOptions,
  children: readonly string[],
  tally: Ancestry['tally'],
): Reading<Inheritable> {
  if (!root) return { value: undefined, problems };
  if (root.name !== 'ivy-module') {
    const cause = `it starts with <${root.name}>, and an Ivy descriptor with <ivy-module>`;
    return { value: undefined, problems: [unreadableFile(locationOf(root), cause)] };
  }
  const reader = new ElementReader((name) => options.settings().variables(name));
  const open = [...children, root.source.path];
  const read = (path: string): Reading<Inheritable> =>
    readParsed(context, parseSharedFile(context, path), options, open, tally);
  const value = readModule(context, reader, root, { open, read, find: options.findParent, tally }, options);
  return { value, problems: problems.length ? problems.concat(reader.problems) : reader.problems };
}

/** `parsed` is the file's XML, where the caller has it already. */
export function readDescriptor(
  context: Context,
  path: string,
  options: DescriptorOptions,
  parsed = parseFile(context, path),
): Reading<IvyDescriptor> {
  const { value, problems } = readParsed(context, parsed, options, [], { parents: 0 });
  return { value: value?.descriptor, problems };
}
