import { commaList } from '../util/comma-list';
import { child, childText, type XmlElement } from '../xml/element';
import { percentDecoded } from '../util/file-url';

/** A text in a build file that may be a path. Its properties are not expanded. */
export interface NamedPath {
  readonly text: string;
  /** The element that holds it, as its text or as an attribute. */
  readonly element: XmlElement;
  /** The task takes the files below it, so it counts even where it is the project's folder or one above that. */
  readonly isFileSet: boolean;
  /** The patterns that narrow a file set. */
  readonly includes?: readonly string[] | undefined;
}

/** What these name is removed, made, shown or left out, and never read. */
const NOT_READING = /^(delete|mkdir|echo|fail|description|message|exclude|exclusion)s?$/i;
const NOT_READ =
  /^(name|id|refid|depends|description|message|if|unless|(in|ex)cludes|(to|dest|output)(dir|directory|file)?)$/i;

function includesOfTask({ attributes, children }: XmlElement): string[] | undefined {
  const valueOf = (list: XmlElement['attributes'], name: string): string | undefined =>
    list.find((each) => each.name.toLowerCase() === name)?.value;
  const addsMore = children.some(({ name }) => name === 'patternset' || name === 'includesfile');
  if (addsMore || valueOf(attributes, 'includesfile')) return undefined;
  const nested = children.flatMap((inner) => (inner.name === 'include' && valueOf(inner.attributes, 'name')) || []);
  return [...(valueOf(attributes, 'includes')?.match(/[^\s,]+/g) ?? []), ...nested];
}

function includesBeside({ parent }: XmlElement): string[] {
  const listed = child(parent, 'includes')?.children.map(({ text }) => text) ?? [];
  return [...listed, ...commaList(childText(parent, 'includes'))];
}

/**
 * Any task or plugin may read files, under any parameter's name. So every attribute and text from `top` down is taken
 * for a path; one that is none names no file, and does no harm.
 */
export function namedPaths(top: XmlElement, skips: (element: XmlElement) => boolean = () => false): NamedPath[] {
  const paths: NamedPath[] = [];
  const pending = [top];
  for (let element; (element = pending.pop());) {
    if (NOT_READING.test(element.name) || skips(element)) continue;
    for (const { name, value: text } of element.attributes) {
      if (!text || NOT_READ.test(name)) continue;
      const isFileSet =
        /^srcdir$/i.test(name) || (/^(base)?dir$/i.test(name) && /set$|^(jar|zip|war|tar)$/.test(element.name));
      paths.push({ text, element, isFileSet, includes: isFileSet ? includesOfTask(element) : undefined });
    }
    if (element.text && !NOT_READ.test(element.name)) {
      const isFileSet = /^(directory|source|(test)?sourceDirectory)$/i.test(element.name);
      const includes = element.name === 'directory' ? includesBeside(element) : undefined;
      paths.push({ text: element.text, element, isFileSet, includes });
    }
    for (const inner of element.children) pending.push(inner);
  }
  return paths;
}

/** The paths in an expanded value, which may be a list, a command line, a pattern or a `file:` URL. */
export function pathsIn(value: string): string[] {
  if (/^\w{2,}:\/\//.test(value) && !value.startsWith('file:')) return [];
  const text = value.replace(/\bfile:(?:\/\/(?:\/(?=[A-Za-z]:))?)?(\S*)/g, (_, path: string) => percentDecoded(path));
  // A path may hold a space, so a text that has one counts both whole and in pieces.
  const items = text.match(/(?:\b[A-Za-z]:[/\\])?[^,;:\n]+/g)?.map((item) => item.trim()) ?? [];
  const words = items.flatMap((item) =>
    /[\s=]/.test(item) ? item.split(/[\s="']+/).filter((word) => /[/\\]/.test(word)) : [],
  );
  return [...items, ...words].map(knownPart).filter(Boolean);
}

/** Before a wildcard or a property that nothing sets, only the folder is known. A property at the start stays. */
function knownPart(path: string): string {
  const unknown = /[*?]|(?!^)[$@]\{/.exec(path);
  return unknown ? path.slice(0, unknown.index).replace(/[/\\]?[^/\\]*$/, '') : path;
}
