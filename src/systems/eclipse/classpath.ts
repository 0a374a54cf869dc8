import type { FileReader } from '../../model/facts';
import { withForwardSlashes } from '../../util/paths';
import { unreadableFile, type Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { attribute, child, children, locationOf, type XmlElement } from '../../xml/element';
import { LATE_XML_DECLARATION, parseXml } from '../../xml/parse';
import type { Reference } from './description';
import { segmentsOf } from './workspace-path';

export const CLASSPATH_FILE = '.classpath';
export const DEFAULT_OUTPUT = 'bin';

/** A `src`, `lib`, `var` or `con` entry that is not a project. */
export interface PathEntry {
  /** As written, with forward slashes. */
  readonly path: string;
  /** It starts with a class path variable, which is a setting of the user's Eclipse. */
  readonly isVariable: boolean;
  readonly testOnly: boolean;
  readonly exported: boolean;
  readonly location: Location;
}

/** What `.classpath` says. */
export interface Classpath {
  readonly projects: readonly Reference[];
  readonly sources: readonly PathEntry[];
  readonly jars: readonly PathEntry[];
  readonly containers: readonly PathEntry[];
  readonly outputs: readonly string[];
  /** Its meaning is plain, but Eclipse drops the whole file for a fault in it. */
  readonly isIgnored: boolean;
}

const KINDS = new Set(['src', 'prj', 'lib', 'var', 'con', 'output']);

function hasFlag(entry: XmlElement, flag: string): boolean {
  if (!entry.children.length) return false;
  return children(child(entry, 'attributes'), 'attribute').some(
    (element) => attribute(element, 'name') === flag && attribute(element, 'value') === 'true',
  );
}

function pathEntry(entry: XmlElement, path: string, isVariable = false): PathEntry {
  return {
    path: withForwardSlashes(path),
    isVariable,
    testOnly: hasFlag(entry, 'test'),
    exported: attribute(entry, 'exported') === 'true',
    location: locationOf(entry),
  };
}

export function entryDeclaration(
  kind: string,
  { testOnly, exported, location }: PathEntry,
  binding: boolean,
): Declaration {
  const scope = testOnly ? 'test' : 'compile';
  return { system: 'eclipse', kind, scope, binding, testOnly, onClasspath: true, exported, removable: true, location };
}

function projectNameIn(kind: string, path: string): string | undefined {
  if (kind === 'prj') return segmentsOf(path).at(-1);
  if (kind !== 'src' || !path.startsWith('/')) return undefined;
  const [name, deeper] = segmentsOf(path);
  return deeper ? undefined : name;
}

function entriesIn(element: XmlElement): XmlElement[] {
  return element.children.flatMap((inner) => (inner.name === 'classpathentry' ? inner : entriesIn(inner)));
}

function isRefused(kind: string, path: string): boolean {
  return kind === 'src' ? /^\.\.(\/|$)/.test(path) : !path && (kind === 'con' || kind === 'var');
}

function refusedEntry(entry: XmlElement, kind: string, path: string): Problem {
  const message = `Eclipse refuses the path "${path}" in a ${kind} entry, and ignores the whole file for it`;
  return { severity: 'warning', code: 'invalid-entry', message, location: locationOf(entry) };
}

export const readClasspath: FileReader<Classpath> = (source) => {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  if (root.name.toLowerCase() !== 'classpath') {
    const cause = `it starts with <${root.name}>, not <classpath>`;
    return { value: undefined, problems: [unreadableFile(locationOf(root), cause)] };
  }
  const projects: Reference[] = [];
  const sources: PathEntry[] = [];
  const jars: PathEntry[] = [];
  const containers: PathEntry[] = [];
  const outputs: string[] = [];
  const refusals: Problem[] = [];
  let defaultOutput = DEFAULT_OUTPUT;
  for (const entry of entriesIn(root)) {
    const kind = attribute(entry, 'kind')?.toLowerCase() ?? '';
    if (!KINDS.has(kind)) {
      const cause = `Eclipse knows no entry of kind "${kind}", and ignores the whole file for it`;
      return { value: undefined, problems: [unreadableFile(locationOf(entry), cause)] };
    }
    const path = attribute(entry, 'path') ?? '';
    if (isRefused(kind, path)) refusals.push(refusedEntry(entry, kind, path));
    const name = projectNameIn(kind, path);
    if (name) {
      const declaration = entryDeclaration('classpath', pathEntry(entry, path), true);
      projects.push({ name, declaration, optional: hasFlag(entry, 'optional') });
    } else if (kind === 'src') {
      sources.push(pathEntry(entry, path));
      const output = attribute(entry, 'output');
      if (output) outputs.push(output);
    } else if (kind === 'lib' || kind === 'var') jars.push(pathEntry(entry, path, kind === 'var'));
    else if (kind === 'con') containers.push(pathEntry(entry, path));
    else if (kind === 'output') defaultOutput = path;
  }
  const isIgnored = refusals.length > 0 || problems.some(({ code }) => code === LATE_XML_DECLARATION);
  return {
    value: { projects, sources, jars, containers, outputs: [defaultOutput, ...outputs], isIgnored },
    problems: problems.concat(refusals),
  };
};
