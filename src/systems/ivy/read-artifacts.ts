import { children, locationOf, type XmlElement } from '../../xml/element';
import { extraOf, type Attributes, type ElementReader } from './attributes';
import { commaList } from '../../util/comma-list';
import { ALL_CONFS, type ArtifactRule, type IvyArtifact } from './descriptor';
import { ANY, type ModulePattern } from './matchers';

function confsOf(
  reader: ElementReader,
  element: XmlElement,
  attributes: Attributes,
  usual: readonly string[] = ALL_CONFS,
): readonly string[] {
  const nested = children(element, 'conf').flatMap((conf) => reader.attributes(conf).get('name') ?? []);
  const confs = [...commaList(attributes.get('conf')), ...nested];
  return confs.length ? confs : usual;
}

export function readArtifact(
  reader: ElementReader,
  element: XmlElement,
  moduleName: string,
  usualConfs?: readonly string[],
): IvyArtifact {
  const attributes = reader.attributes(element);
  const type = attributes.get('type') ?? 'jar';
  return {
    name: attributes.get('name') ?? moduleName,
    type,
    ext: attributes.get('ext') ?? type,
    confs: confsOf(reader, element, attributes, usualConfs),
    extra: extraOf(element, attributes),
  };
}

export function readPublications(reader: ElementReader, element: XmlElement, moduleName: string): IvyArtifact[] {
  const usualConfs = commaList(reader.attributes(element).get('defaultconf') ?? '*');
  return reader.children(element, ['artifact']).map((inner) => readArtifact(reader, inner, moduleName, usualConfs));
}

export function modulePatternOf(attributes: Attributes, usualMatcher: string): Omit<ModulePattern, 'location'> {
  return {
    organisation: attributes.get('org') ?? ANY,
    module: attributes.get('module') ?? ANY,
    matcher: attributes.get('matcher') ?? usualMatcher,
  };
}

export function readRule(reader: ElementReader, element: XmlElement, usualMatcher: string): ArtifactRule {
  const attributes = reader.attributes(element);
  const type = attributes.get('type') ?? ANY;
  return {
    ...modulePatternOf(attributes, usualMatcher),
    name: attributes.get('name') ?? attributes.get('artifact') ?? ANY,
    type,
    ext: attributes.get('ext') ?? type,
    confs: confsOf(reader, element, attributes),
    location: locationOf(element),
  };
}
