import { resolvePath } from '../../util/paths';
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

/** The path that a `file` or `url` attribute names, or undefined for an address that is not on this machine. */
export function localPath(folder: string, written: string): string | undefined {
  if (!/^[a-z][a-z\d+.-]+:/i.test(written)) return resolvePath(folder, written);
  if (!/^file:/i.test(written)) return undefined;
  const path = written.replace(/^file:(\/\/(localhost)?(?=\/|[a-z]:))?(\/+(?=[a-z]:))?/i, '').replace(/^\/+/, '/');
  return resolvePath(
    folder,
    path.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString()),
  );
}
