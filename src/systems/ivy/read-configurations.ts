import { LIMITS } from '../../model/limits';
import { folderOf } from '../../util/paths';
import type { Location } from '../../model/source';
import type { Context } from '../../model/workspace';
import { child, type XmlElement } from '../../xml/element';
import { extraOf, isTrue, type Attributes, type ElementReader } from './attributes';
import { commaList } from '../../util/comma-list';
import { type MappingDefaults } from './conf-mapping';
import { ONLY_DEFAULT, type Configuration, type Configurations } from './descriptor';
import { unsetPropertyHint } from './variables';
import { parseSharedFile } from './xml-files';
import { localPath } from '../../util/file-url';

export interface ConfigurationSection {
  readonly configurations: Configurations;
  readonly defaults: MappingDefaults;
  /** False when an include or a parent is missing, so that a name which is not here may still be declared. */
  readonly isComplete: boolean;
}

export const NO_SECTION: ConfigurationSection = { configurations: ONLY_DEFAULT, defaults: {}, isComplete: true };

export function withDefaults(earlier: MappingDefaults, attributes: Attributes): MappingDefaults {
  const overrides = attributes.get('confmappingoverride');
  return {
    conf: attributes.get('defaultconf') ?? earlier.conf,
    mapping: attributes.get('defaultconfmapping') ?? earlier.mapping,
    overrides: overrides === undefined ? earlier.overrides : isTrue(overrides),
  };
}

export function checkDeclared(reader: ElementReader, section: ConfigurationSection, conf: string, at: Location): void {
  const name = conf.replace(/^!/, '');
  if (section.isComplete && !section.configurations.has(name) && !/^[*%]|\+/.test(name))
    reader.warn('ivy-unknown-conf', at, `Ivy refuses this: the module declares no configuration "${name}"`);
}

/** `extends="*"`, `*(public)` and `*(private)` stand for the module's other configurations. */
function withoutWildcards(conf: Configuration, all: readonly Configuration[]): Configuration {
  const meant = (written: string): string[] =>
    written.startsWith('*')
      ? all
          .filter((other) => other !== conf && ['*', other.isPublic ? '*(public)' : '*(private)'].includes(written))
          .map(({ name }) => name)
      : [written];
  return { ...conf, extends: conf.extends.flatMap(meant) };
}

/** Reads `<configurations>` with its includes, after the configurations that are inherited. */
export function readConfigurations(
  context: Context,
  reader: ElementReader,
  element: XmlElement,
  inherited: ConfigurationSection,
): ConfigurationSection {
  const declared = new Map(inherited.configurations === ONLY_DEFAULT ? [] : inherited.configurations);
  const extensions: [string, Location][] = [];
  const included = new Set<string>();
  let defaults: MappingDefaults = {};
  let { isComplete } = inherited;

  function include(inner: XmlElement, attributes: Attributes): void {
    const written = attributes.get('file') ?? attributes.get('url') ?? '';
    const path = localPath(folderOf(inner.source.path), written);
    if (path && included.has(path)) return;
    if (path) reader.borrowedFiles.push(path);
    const fits = included.add(path ?? written).size <= LIMITS.expansionDepth;
    const { value: root, problems = [] } = path && fits ? parseSharedFile(context, path) : {};
    reader.problems.push(...problems);
    if (root) return readSection(child(root, 'configurations') ?? root);
    isComplete = false;
    if (problems.length) return;
    const absence = path ? `${written} does not exist` : 'the address is not a local file';
    const cause = fits ? absence : `it is past the limit of ${LIMITS.expansionDepth} includes`;
    const message = `These configurations are left out: ${cause}${unsetPropertyHint(written)}`;
    reader.warn('ivy-missing-include', inner, message);
  }

  function readSection(section: XmlElement): void {
    defaults = withDefaults(defaults, reader.attributes(section));
    for (const inner of reader.children(section, ['conf', 'include'])) {
      const attributes = reader.attributes(inner);
      const name = attributes.get('name');
      if (inner.name === 'include') include(inner, attributes);
      else if (name) {
        const conf = {
          name,
          isPublic: attributes.get('visibility') !== 'private',
          transitive: isTrue(attributes.get('transitive'), true),
          extends: commaList(attributes.get('extends')),
          extra: extraOf(inner, attributes),
        };
        declared.set(name, conf);
        for (const extended of conf.extends) extensions.push([extended, inner]);
      }
    }
  }

  readSection(element);
  const all = [...declared.values()];
  const configurations = all.length ? new Map(all.map((c) => [c.name, withoutWildcards(c, all)])) : ONLY_DEFAULT;
  const section = { configurations, defaults, isComplete };
  for (const [extended, at] of extensions) checkDeclared(reader, section, extended, at);
  return section;
}
