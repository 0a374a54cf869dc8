import { folderOf, resolvePath } from '../../util/paths';
import { unreadableFile, type Reading } from '../../model/problem';
import type { Location, Source } from '../../model/source';
import type { SourceFolder } from '../../model/workspace';
import { child, childText, children, locationOf, namespaceOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { EMPTY_SECTION, NONE } from './raw-pom';
import type { Profile, RawParent, RawPom, RawRepository, Section, Written } from './raw-pom';
import { readDependencies, readPlugins } from './read-dependencies';

type OpenSection = { -readonly [K in keyof Section]: Section[K] };

/** Enough for `distributionManagement.relocation.groupId`. */
const VALUE_DEPTH = 3;

function addValues(values: Map<string, string>, element: XmlElement, path: string, depth: number): void {
  if (!element.children.length) values.set(path, element.text);
  // A plural name, such as `developers`, holds a list, and nothing in a list can be named by a path.
  else if (depth < VALUE_DEPTH && !/(?<!prerequisite|release|snapshot|\.o)s$/.test(path)) {
    for (const inner of element.children) addValues(values, inner, `${path}.${inner.name}`, depth + 1);
  }
}

function written({ source, start, end, text }: XmlElement): Written {
  return { source, start, end, text };
}

function readRepository(element: XmlElement): RawRepository {
  const values = new Map<string, string>();
  for (const inner of element.children) addValues(values, inner, inner.name, 1);
  return { role: element.name, values, location: locationOf(element) };
}

function readFolders(list: XmlElement): SourceFolder[] {
  if (!['resources', 'testResources', 'sources'].includes(list.name)) return [];
  return list.children.map((entry) => {
    const testOnly = list.name === 'testResources' || childText(entry, 'scope') === 'test';
    const language = list.name === 'sources' ? (childText(entry, 'lang') ?? 'java') : 'resources';
    return { path: childText(entry, 'directory') ?? `src/${testOnly ? 'test' : 'main'}/${language}`, testOnly };
  });
}

function readBuild(section: OpenSection, build: XmlElement): void {
  section.plugins = readPlugins(child(build, 'plugins'));
  section.managedPlugins = readPlugins(child(child(build, 'pluginManagement'), 'plugins'));
  section.extensions = readDependencies(child(build, 'extensions'));
  section.folders = build.children.flatMap(readFolders);
}

function readSection(element: XmlElement): Section {
  const values = new Map<string, string>();
  const section: OpenSection = { ...EMPTY_SECTION, values };
  for (const part of element.children) {
    switch (part.name) {
      case 'dependencies':
        section.dependencies = readDependencies(part);
        continue;
      case 'dependencyManagement':
        section.managed = readDependencies(child(part, 'dependencies'));
        continue;
      case 'properties':
        section.properties = new Map(part.children.map((property) => [property.name, written(property)]));
        continue;
      case 'modules':
      case 'subprojects':
        if (!section.modules?.length || (part.name === 'subprojects' && part.children.length))
          section.modules = part.children.map(written);
        continue;
      case 'repositories':
        section.repositories = part.children.map(readRepository);
        continue;
      case 'distributionManagement':
        section.distribution = part.children.filter(({ name }) => /repository$/i.test(name)).map(readRepository);
        break;
      case 'build':
        readBuild(section, part);
    }
    addValues(values, part, part.name, 1);
  }
  return section;
}

/** The profiles of a POM or of `settings.xml`. */
export function readProfiles(root: XmlElement): readonly Profile[] {
  const list = child(root, 'profiles');
  if (!list) return NONE;
  return children(list, 'profile').map((profile) => ({
    ...readSection(profile),
    id: childText(profile, 'id') ?? 'default',
    location: locationOf(child(profile, 'activation') ?? profile),
  }));
}

function readParent(element: XmlElement): RawParent {
  const relativePath = childText(element, 'relativePath') ?? '../pom.xml';
  return {
    group: childText(element, 'groupId'),
    artifact: childText(element, 'artifactId'),
    version: childText(element, 'version'),
    path: relativePath ? resolvePath(folderOf(element.source.path), relativePath) : undefined,
    location: locationOf(element),
  };
}

/** Maven 4 takes a missing `modelVersion` from the namespace. */
function withModelVersion(section: Section, root: XmlElement): Section {
  const version = !section.values.has('modelVersion') && /\/POM\/(.+)/.exec(namespaceOf(root) ?? '')?.[1];
  return version ? { ...section, values: new Map(section.values).set('modelVersion', version) } : section;
}

function refused({ source, start, end }: Location, cause: string): Reading<RawPom> {
  return { value: undefined, problems: [unreadableFile({ source, start, end }, cause)] };
}

export function readPom(source: Source): Reading<RawPom> {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  const startTag = { source, start: root.start, end: root.start + root.name.length + 1 };
  if (root.name !== 'project') return refused(startTag, `a POM starts with <project>, not <${root.name}>`);
  const artifact = child(root, 'artifactId');
  if (!artifact?.text) return refused(artifact ?? startTag, 'it has no <artifactId>');
  const parent = child(root, 'parent');
  const value = Object.assign(withModelVersion(readSection(root), root), {
    path: source.path,
    artifact: artifact.text,
    parent: parent && readParent(parent),
    profiles: readProfiles(root),
    location: locationOf(artifact),
  });
  return { value, problems };
}
