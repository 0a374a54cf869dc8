import { LIMITS } from '../model/limits';
import { unreadableFile, type Problem, type Reading } from '../model/problem';
import type { Location, Source } from '../model/source';
import { grouped } from '../util/wording';
import { diagnose, refuseMergeConflict } from './diagnose';
import type { XmlElement } from './element';
import { Entities } from './entities';
import { XmlFault } from './fault';
import { readProlog, skipMiscellany } from './prolog';
import { buildTree, type TreeOptions } from './tree';

/** Reads the file that an external entity names, or says why not. */
export type EntityLoader = (address: string, declaredIn: Source) => Source | string;

export const LATE_XML_DECLARATION = 'late-xml-declaration';

function refuseTooManyElements(source: Source): void {
  // The shortest element, `<a/>`, has four characters.
  if (source.text.length < LIMITS.elementsPerFile * 4) return;
  const startTag = /<[^/]/g;
  for (let count = 1; startTag.test(source.text); count++) {
    if (count <= LIMITS.elementsPerFile) continue;
    const limit = grouped(LIMITS.elementsPerFile);
    throw new XmlFault(`it has more elements than the limit of ${limit}`, source, startTag.lastIndex);
  }
}

function warning(code: string, message: string, location: Location): Problem {
  return { severity: 'warning', code, message, location };
}

function treeOptions(document: Source, doctype: string, problems: Problem[], loadEntity?: EntityLoader): TreeOptions {
  const entities = new Entities();
  if (doctype) entities.declareAll(doctype);
  const optionsAt = (source: Source, depth: number): TreeOptions => ({
    entities,
    include(name, parent, offset) {
      const address = entities.addressOf(name);
      if (address === undefined) return [];
      const included = loadEntity?.(address, document) ?? 'this kind of file has no includes';
      if (typeof included === 'string') {
        const start = Math.max(offset, source.text.indexOf(`&${name};`, offset));
        const location = { source, start, end: start + name.length + 2 };
        problems.push(warning('entity-not-read', `&${name}; is left out: ${included}`, location));
        return [];
      }
      entities.spend(included.text.length, depth, source, offset);
      return buildTree(included, skipMiscellany(included.text, 0), optionsAt(included, depth + 1), parent);
    },
  });
  return optionsAt(document, 0);
}

function parseDocument(source: Source, problems: Problem[], loadEntity?: EntityLoader): XmlElement {
  const { text } = source;
  refuseMergeConflict(source);
  refuseTooManyElements(source);
  const prolog = readProlog(source);
  if (prolog.end === text.length) throw new XmlFault(text.trim() ? 'it has no element' : 'it is empty', source, 0);
  if (text[prolog.end] !== '<')
    throw new XmlFault('it is not XML: text stands before the first element', source, prolog.end);
  if (prolog.lateDeclaration !== undefined) {
    const location = { source, start: prolog.lateDeclaration, end: prolog.lateDeclaration + '<?xml'.length };
    problems.push(
      warning(LATE_XML_DECLARATION, 'Build tools refuse a file where anything comes before <?xml', location),
    );
  }
  const [root] = buildTree(source, prolog.end, treeOptions(source, prolog.doctype, problems, loadEntity));
  if (root?.start !== prolog.end) throw diagnose(source, prolog.end, new XmlFault('it is not XML', source, prolog.end));
  const rest = skipMiscellany(text, root.end);
  if (rest < text.length) throw new XmlFault(`something follows the end of <${root.name}>`, source, rest);
  return root;
}

/** The root element, or else one `unreadable-file` problem. External entities are read only through `loadEntity`. */
export function parseXml(source: Source, loadEntity?: EntityLoader): Reading<XmlElement> {
  const problems: Problem[] = [];
  try {
    return { value: parseDocument(source, problems, loadEntity), problems };
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    return { value: undefined, problems: [unreadableFile(error.location, error.safeCause)] };
  }
}
