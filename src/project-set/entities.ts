import type { Problem } from '../model/problem';
import type { Location } from '../model/source';
import { contentOf, type XmlElement } from '../xml/element';
import { Entities } from '../xml/entities';
import { XmlFault } from '../xml/fault';
import { parseXml } from '../xml/parse';
import { readProlog } from '../xml/prolog';

/** The entity references that stand between an element's children. */
function referencesIn(parent: XmlElement): Location[] {
  const { source, start = 0, end = 0 } = { ...contentOf(parent), source: parent.source };
  const gapStarts = [start, ...parent.children.map((child) => child.end)];
  return gapStarts.flatMap((gapStart, index) => {
    const gap = source.text.slice(gapStart, parent.children[index]?.start ?? end);
    return [...gap.matchAll(/<!--[^]*?-->|&[^\s&;<#]+;/g)]
      .filter(([text]) => text.startsWith('&'))
      .map(({ 0: text, index: offset }) => ({
        source,
        start: gapStart + offset,
        end: gapStart + offset + text.length,
      }));
  });
}

/** Undefined where that is not known, as for an entity in another file. */
function elementsOf({ source, start, end }: Location, entities: Entities): readonly XmlElement[] | undefined {
  const reference = source.text.slice(start, end);
  if (entities.addressOf(reference.slice(1, -1)) !== undefined) return undefined;
  try {
    const markup = entities.expand(reference, source, start).replaceAll('&', '&amp;');
    return parseXml({ path: source.path, text: `<entity>${markup}</entity>` }).value?.children;
  } catch (error) {
    if (error instanceof XmlFault) return undefined;
    throw error;
  }
}

/**
 * An entity that supplies one entry counts as that entry, and its reference is what moves. One that supplies anything
 * else stays where it is, with a problem.
 */
export function withEntityEntries(parent: XmlElement, problems: Problem[]): XmlElement {
  const { source, start, end, name, prefix, text, attributes } = parent;
  const { doctype } = readProlog(source);
  if (!doctype) return parent;
  const entities = new Entities();
  entities.declareAll(doctype);
  const supplied = referencesIn(parent).flatMap((location): XmlElement[] => {
    const elements = elementsOf(location, entities);
    const [entry] = elements ?? [];
    if (name === 'provider' && entry?.name === 'project' && elements?.length === 1)
      return [
        { ...location, name: entry.name, prefix: '', parent, children: [], text: '', attributes: entry.attributes },
      ];
    const reference = source.text.slice(location.start, location.end);
    const message = `What ${reference} supplies is not read or sorted. Only an entity of this file with one entry can be`;
    if (!elements || entry) problems.push({ severity: 'warning', code: 'entity-not-read', message, location });
    return [];
  });
  const children = [...parent.children, ...supplied].sort((a, b) => a.start - b.start);
  return { source, start, end, name, prefix, parent: parent.parent, text, attributes, children };
}
