import type { Reading } from '../../model/problem';
import type { Context } from '../../model/workspace';
import type { XmlElement } from '../../xml/element';
import { localEntities } from '../../xml/local-entities';
import { parseXml } from '../../xml/parse';

export function parseFile(context: Context, path: string): Reading<XmlElement> {
  const { value, problems } = context.facts.source(path);
  return value ? parseXml(value, localEntities(context)) : { value, problems };
}

/** For a file that many descriptors share, such as a parent, an include or the settings. */
export function parseSharedFile(context: Context, path: string): Reading<XmlElement> {
  return context.facts.remember(`ivy xml\n${path}`, () => parseFile(context, path));
}
