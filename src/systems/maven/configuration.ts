import type { FileReader } from '../../model/facts';
import { resolvePath } from '../../util/paths';
import { child, children, childText, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { namedPaths } from '../named-paths';
import { textsOf, type Texts } from './configured-texts';
import type { Model } from './model';
import { readPom } from './read-pom';
import { projectFolderOf } from './tycho/pomless-files';

/** A part of a POM in which a path or an artifact may be named. */
export interface Setting extends Texts {
  /** The plugin's artifactId, the property's name, or an element's name such as `testResources`. */
  readonly owner: string;
  readonly isForTests: boolean;
  /** It checks the module or reports on it, and adds nothing to its artifact. */
  readonly isCheck: boolean;
}

interface WrittenSetting extends Setting {
  /** It stands in `pluginManagement`, and holds only for a module that lists the plugin. */
  readonly isManaged?: boolean;
  readonly isInherited: boolean;
}

/** By profile id; the POM's own part is under undefined. */
type Settings = ReadonlyMap<string | undefined, readonly WrittenSetting[]>;

/** Packagings run these, so what `pluginManagement` says of them holds though no `<plugins>` lists them. */
const LIFECYCLE_PLUGIN =
  /^maven-(resources|compiler|surefire|jar|war|ear|ejb|rar|plugin|bundle|install|deploy)-plugin$|^tycho-/;

const CHECKS =
  /checkstyle|\bpmd\b|(spot|find)bugs|spotless|formatter|impsort|^license-maven|\brat\b|enforcer|forbiddenapis|surefire|failsafe|invoker|jacoco|sonar|^maven-site/;

const mayBePath = ({ text }: { text: string }): boolean => /[/\\]|\.[a-z]{2,}$/.test(text);

function pluginSettings(list: XmlElement | undefined, isManaged: boolean): WrittenSetting[] {
  return children(list, 'plugin').flatMap((element) => {
    const owner = childText(element, 'artifactId') ?? '';
    return [element, ...children(child(element, 'executions'), 'execution')].map((part) => {
      const configuration = child(part, 'configuration');
      const goals = children(child(part, 'goals'), 'goal');
      return {
        owner,
        isManaged: isManaged && !LIFECYCLE_PLUGIN.test(owner),
        isInherited: (childText(part, 'inherited') ?? childText(element, 'inherited')) !== 'false',
        isForTests: goals.length > 0 && goals.every(({ text }) => /^test|-test-|Test/.test(text)),
        isCheck: CHECKS.test(owner),
        ...textsOf(configuration && owner !== 'maven-clean-plugin' ? namedPaths(configuration) : []),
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
    ...(child(section, 'properties')?.children.filter(mayBePath) ?? []),
    ...below('dependencies', 'systemPath'),
    ...below('repositories', 'url'),
  ];
  return [
    ...plain.map((element) => ({
      owner: element.name,
      isInherited: true,
      isForTests: element.name === 'testResources',
      isCheck: CHECKS.test(element.name),
      ...textsOf(
        namedPaths(element, ({ name }) => name === 'targetPath' || name === 'includes' || name === 'filtering'),
      ),
    })),
    ...pluginSettings(child(build, 'plugins'), false),
    ...pluginSettings(child(child(build, 'pluginManagement'), 'plugins'), true),
  ].filter(({ all }) => all.length);
}

const HAS_SETTINGS = /<(configuration|resources|testResources|filters|systemPath|repository)[\s>]/;

const readSettings: FileReader<Settings> = (source, facts) => {
  // Most POMs of a large build have none, and are not parsed a second time.
  const pom = facts.read(source.path, readPom).value;
  const properties = pom ? [pom, ...pom.profiles].flatMap((section) => [...section.properties.values()]) : [];
  const root = HAS_SETTINGS.test(source.text) || properties.some(mayBePath) ? parseXml(source).value : undefined;
  const settings = new Map<string | undefined, WrittenSetting[]>(root && [[undefined, settingsOf(root)]]);
  for (const profile of children(child(root, 'profiles'), 'profile')) {
    const id = childText(profile, 'id') ?? 'default';
    settings.set(id, [...(settings.get(id) ?? []), ...settingsOf(profile)]);
  }
  return { value: settings, problems: [] };
};

const readDescriptor: FileReader<Texts> = (source) => {
  const root = parseXml(source).value;
  return { value: root && textsOf(namedPaths(root)), problems: [] };
};

function settingsIn({ layers, session }: Model): WrittenSetting[] {
  const settings: WrittenSetting[] = [];
  for (const [depth, { pom, profiles }] of layers.entries()) {
    const written = session.facts.read(pom.path, readSettings).value;
    for (const id of [undefined, ...profiles.map((profile) => profile.id)]) {
      for (const setting of written?.get(id) ?? []) if (setting.isInherited || depth === 0) settings.push(setting);
    }
  }
  return settings;
}

/** What the POM, its parents and their active profiles configure. A parent's value counts even if the child replaces it. */
export function configurationOf(model: Model): readonly Setting[] {
  const { facts, key } = model.session;
  const compute = (): Setting[] => {
    const written = settingsIn(model);
    const declared = new Set(model.sections.flatMap(({ plugins }) => plugins.map(({ artifact }) => artifact)));
    const settings: Setting[] = written.filter(({ isManaged, owner }) => !isManaged || declared.has(owner));
    for (const setting of settings.filter(({ descriptors }) => descriptors.length)) {
      for (const descriptor of setting.descriptors) {
        const texts = facts.read(
          resolvePath(projectFolderOf(model.path), model.expand(descriptor)),
          readDescriptor,
        ).value;
        if (texts) settings.push({ ...setting, ...texts });
      }
    }
    return settings;
  };
  return facts.remember(`${key} configuration ${model.path}`, compute, model);
}
