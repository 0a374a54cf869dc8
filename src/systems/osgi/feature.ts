import type { FileReader } from '../../model/facts';
import { attribute, attributeNode, children, locationOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { offeredVersion, osgiDeclaration, type Namespace, type Need, type Unit } from './unit';
import { parseFeatureMatch } from './version';

export const FEATURE_FILE = 'feature.xml';

/** PDE derives no build order from a feature, a site or a product, though packaging one needs its contents. */
export function packedNeed(
  kind: string,
  element: XmlElement,
  namespace: Namespace,
  id = '',
  usualRule = 'perfect',
): Need[] {
  const name = id.trim();
  const asked = attribute(element, 'version')?.trim() ?? '';
  const accepts = parseFeatureMatch(asked, attribute(element, 'match') ?? usualRule);
  const declaration = osgiDeclaration(kind, element, { binding: false, onClasspath: false });
  return name ? [{ namespace, name, asked, accepts, declaration }] : [];
}

function needAt(element: XmlElement, namespace: Namespace, nameAttribute: string, usualRule: string): Need[] {
  return packedNeed(`feature-${element.name}`, element, namespace, attribute(element, nameAttribute), usualRule);
}

function needsAt(element: XmlElement): Need[] {
  if (element.name === 'plugin') return needAt(element, 'bundle', 'id', 'perfect');
  if (element.name === 'includes') return needAt(element, 'feature', 'id', 'perfect');
  if (element.name !== 'requires') return [];
  return children(element, 'import').flatMap((required) => [
    ...needAt(required, 'bundle', 'plugin', 'compatible'),
    ...needAt(required, 'feature', 'feature', 'compatible'),
  ]);
}

/** Gives nothing for another tool's file of this name, such as Karaf's. */
export const readFeature: FileReader<Unit> = (source) => {
  const { value: root, problems } = parseXml(source);
  const id = root?.name === 'feature' ? attributeNode(root, 'id') : undefined;
  if (!root || !id?.value.trim()) return { value: undefined, problems: root ? [] : problems };
  const value: Unit = {
    namespace: 'feature',
    name: id.value.trim(),
    version: offeredVersion(attribute(root, 'version')),
    location: locationOf(id),
    exports: [],
    needs: root.children.flatMap(needsAt),
  };
  return { value, problems };
};
