import type { FileReader } from '../../model/facts';
import { folderOf, nameOf } from '../../util/paths';
import { attribute, attributeNode, child, children, locationOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { packedNeed } from './feature';
import { offeredVersion, type Need, type Unit } from './unit';

export const CATEGORY_FILE = 'category.xml';
export const PRODUCT_FILES = '*.product';

const FEATURE_GROUP = /\.feature\.group$/;

export function isSiteFile(name: string): boolean {
  return name === CATEGORY_FILE || name.endsWith('.product');
}

function categoryNeeds(element: XmlElement): Need[] {
  const id = attribute(element, 'id') ?? '';
  const kind = `site-${element.name}`;
  if (element.name === 'iu' && FEATURE_GROUP.test(id))
    return packedNeed(kind, element, 'feature', id.replace(FEATURE_GROUP, ''));
  if (element.name === 'feature') return packedNeed(kind, element, 'feature', id);
  return ['bundle', 'iu'].includes(element.name) ? packedNeed(kind, element, 'bundle', id) : [];
}

/** A product is made of features or of plug-ins. Its other list is left over, unless the product is mixed. */
function productNeeds(product: XmlElement): Need[] {
  const type = attribute(product, 'type') ?? (attribute(product, 'useFeatures') === 'true' ? 'features' : 'bundles');
  const listed = (name: 'plugin' | 'feature'): Need[] =>
    children(child(product, `${name}s`), name).flatMap((element) =>
      packedNeed(`product-${name}`, element, name === 'plugin' ? 'bundle' : name, attribute(element, 'id')),
    );
  return [...(type === 'features' ? [] : listed('plugin')), ...(type === 'bundles' ? [] : listed('feature'))];
}

/** Reads `category.xml` or a product. Gives nothing for another tool's file of such a name. */
export const readSite: FileReader<Unit> = (source) => {
  if (!/<(site|product)[\s>/]/.test(source.text)) return { value: undefined, problems: [] };
  const { value: root, problems } = parseXml(source);
  if (root?.name !== 'site' && root?.name !== 'product') return { value: undefined, problems: root ? [] : problems };
  const id = attributeNode(root, 'uid');
  const value: Unit = {
    namespace: 'site',
    name: id?.value.trim() || nameOf(folderOf(source.path)),
    version: offeredVersion(attribute(root, 'version')),
    location: id ? locationOf(id) : { source, start: root.start, end: root.start + root.name.length + 1 },
    exports: [],
    needs: root.name === 'site' ? root.children.flatMap(categoryNeeds) : productNeeds(root),
  };
  return { value, problems };
};
