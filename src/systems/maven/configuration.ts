import type { FileReader } from '../../model/facts';
import { child, children, childText, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { namedPaths, type NamedPath } from '../named-paths';
import type { Model } from './model';

/** A part of a POM in which a path or an artifact may be named. */
export interface Setting {
  /** The plugin's artifactId, the property's name, or an element's name such as `testResources`. */
  readonly owner: string;
  readonly isForTests: boolean;
  readonly paths: readonly NamedPath[];
}

interface WrittenSetting extends Setting {
  readonly plugin?: 'declared' | 'managed';
  readonly isInherited: boolean;
}

/** By profile id; the POM's own part is under undefined. */
type Settings = ReadonlyMap<string | undefined, readonly WrittenSetting[]>;

/** Packagings run these, so what `pluginManagement` says of them holds though no `<plugins>` lists them. */
const LIFECYCLE_PLUGIN =
  /^maven-(resources|compiler|surefire|jar|war|ear|ejb|rar|plugin|bundle|install|deploy)-plugin$|^tycho-/;

export const readElement: FileReader<XmlElement> = (source) => parseXml(source);

function pluginSettings(list: XmlElement | undefined, plugin: WrittenSetting['plugin']): WrittenSetting[] {
  return children(list, 'plugin').flatMap((element) => {
    const owner = childText(element, 'artifactId') ?? '';
    return [element, ...children(child(element, 'executions'), 'execution')].map((part) => {
      const configuration = child(part, 'configuration');
      const goals = children(child(part, 'goals'), 'goal');
      return {
        owner,
        plugin,
        isInherited: (childText(part, 'inherited') ?? childText(element, 'inherited')) !== 'false',
        isForTests: goals.length > 0 && goals.every(({ text }) => /^test|-test-|Test/.test(text)),
        paths: configuration && owner !== 'maven-clean-plugin' ? namedPaths(configuration) : [],
      };
    });
  });
}

function settingsOf(section: XmlElement): WrittenSetting[] {
  const build = child(section, 'build');
  const below = (list: string, name: string): XmlElement[] =>
    child(section, list)?.children.flatMap((entry) => children(entry, name)) ?? [];
  const plain = [
    ...(build?.children.filter(({ name }) => /^(testResources|resources|filters)$/.test(name)) ?? []),
    ...(child(section, 'properties')?.children.filter(({ text }) => /[/\\]|\.[a-z]{2,}$/.test(text)) ?? []),
    ...below('dependencies', 'systemPath'),
    ...below('repositories', 'url'),
  ];
  return [
    ...plain.map((element) => ({
      owner: element.name,
      isInherited: true,
      isForTests: element.name === 'testResources',
      paths: namedPaths(element, ({ name }) => name === 'targetPath' || name === 'includes' || name === 'filtering'),
    })),
    ...pluginSettings(child(build, 'plugins'), 'declared'),
    ...pluginSettings(child(child(build, 'pluginManagement'), 'plugins'), 'managed'),
  ];
}

/** Most POMs of a large build have none of these, and are not parsed a second time. */
const HAS_SETTINGS = /<(plugin|properties|resources|testResources|filters|systemPath|repository)[\s>]/;

const readSettings: FileReader<Settings> = (source) => {
  const root = HAS_SETTINGS.test(source.text) ? parseXml(source).value : undefined;
  const settings = new Map<string | undefined, WrittenSetting[]>(root && [[undefined, settingsOf(root)]]);
  for (const profile of children(child(root, 'profiles'), 'profile')) {
    const id = childText(profile, 'id') ?? 'default';
    settings.set(id, [...(settings.get(id) ?? []), ...settingsOf(profile)]);
  }
  return { value: settings, problems: [] };
};

/** What the POM, its parents and their active profiles configure. A parent's value counts even if the child replaces it. */
export function configurationOf({ layers, session }: Model): Setting[] {
  const settings = layers.flatMap(({ pom, profiles }, depth) => {
    const written = session.facts.read(pom.path, readSettings).value;
    return [undefined, ...profiles.map(({ id }) => id)]
      .flatMap((id) => written?.get(id) ?? [])
      .filter(({ isInherited }) => isInherited || depth === 0);
  });
  const declared = new Set(settings.filter(({ plugin }) => plugin === 'declared').map(({ owner }) => owner));
  return settings.filter(
    ({ plugin, owner, paths }) =>
      paths.length && (plugin !== 'managed' || declared.has(owner) || LIFECYCLE_PLUGIN.test(owner)),
  );
}
