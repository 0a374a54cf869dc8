import type { FileReader } from '../../model/facts';
import { folderOf } from '../../util/paths';
import { unreadableFile, type Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Declaration } from '../../model/workspace';
import { child, children, childText, locationOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { readLinkedResources, type LinkedResource } from './linked-resources';
import { segmentsOf } from './workspace-path';

export const DESCRIPTION_FILE = '.project';

/** A need for the Eclipse project of this name. */
export interface Reference {
  readonly name: string;
  readonly declaration: Declaration;
  /** Nothing is wrong when the project is absent. */
  readonly optional?: boolean;
}

/** What `.project` says. */
export interface Description {
  readonly folder: string;
  readonly descriptor: string;
  readonly name: string;
  readonly location: Location;
  readonly references: readonly Reference[];
  readonly hasJavaNature: boolean;
  readonly hasJavaBuilder: boolean;
  readonly linkedResources: readonly LinkedResource[];
}

function referenceAt(element: XmlElement): Declaration {
  return {
    system: 'eclipse',
    kind: 'reference',
    scope: 'compile',
    binding: true,
    testOnly: false,
    onClasspath: false,
    exported: false,
    removable: true,
    location: locationOf(element),
  };
}

function invalidReference(element: XmlElement): Problem {
  return {
    severity: 'warning',
    code: 'invalid-reference',
    message: `"${element.text}" is not a project's name, so Eclipse refuses to import this project`,
    location: locationOf(element),
  };
}

export const readDescription: FileReader<Description> = (source) => {
  const parsed = parseXml(source);
  const root = parsed.value;
  if (!root) return { value: undefined, problems: parsed.problems };
  const name = child(root, 'name');
  if (root.name !== 'projectDescription' || !name?.text) {
    const cause =
      root.name === 'projectDescription'
        ? 'it gives no <name>'
        : `it starts with <${root.name}>, not <projectDescription>`;
    return { value: undefined, problems: [unreadableFile(locationOf(name ?? root), cause)] };
  }

  const problems = [...parsed.problems];
  const references: Reference[] = [];
  for (const element of children(children(root, 'projects').at(-1), 'project')) {
    const [target, deeper] = segmentsOf(element.text);
    if (target && !deeper) references.push({ name: target, declaration: referenceAt(element) });
    else problems.push(invalidReference(element));
  }
  const value: Description = {
    folder: folderOf(source.path),
    descriptor: source.path,
    name: name.text,
    location: locationOf(name),
    references,
    hasJavaNature: children(child(root, 'natures'), 'nature').some(
      ({ text }) => text === 'org.eclipse.jdt.core.javanature',
    ),
    hasJavaBuilder: children(child(root, 'buildSpec'), 'buildCommand').some(
      (command) => childText(command, 'name') === 'org.eclipse.jdt.core.javabuilder',
    ),
    linkedResources: readLinkedResources(root),
  };
  return { value, problems };
};
