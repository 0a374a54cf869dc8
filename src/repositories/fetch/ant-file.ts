import { unique } from '../../util/collections';
import type { AntReferences } from '../../model/library';
import { folderOf, isAbsolute, isInside, nameOf, relativePath } from '../../util/paths';
import { element, xmlDocument, type XmlNode } from '../xml-text';
import type { FetchedFile, FetchedSet } from './fetched-file';

const OWN_REFERENCES: AntReferences = {
  path: 'buildmap.classpath',
  fileset: 'buildmap.fileset',
  sourcesFileset: 'buildmap.sources',
  javadocFileset: 'buildmap.javadoc',
};

/** Ant would expand `${...}` in any attribute but an id. */
const literal = (text: string): string => text.replaceAll('$', '$$$$');

const placeOf = ({ copy, path }: FetchedFile): string => copy ?? path;

function commonFolder(files: readonly FetchedFile[]): string {
  const [first] = files;
  let folder = first?.copy ? folderOf(first.copy) : (first?.storeFolder ?? folderOf(first?.path ?? ''));
  while (folder !== folderOf(folder) && !files.every((file) => isInside(folder, placeOf(file)))) {
    folder = folderOf(folder);
  }
  return folder;
}

/** Maven Ant Tasks' name for a jar: `group:artifact:type[:classifier]`. */
function propertyOf({ group, artifact, type, classifier }: FetchedFile): string {
  return [group, artifact, type, classifier].filter(Boolean).join(':');
}

class AntFileWriter {
  readonly name: string;

  constructor(
    private readonly path: string,
    projectId: string,
  ) {
    this.name = `buildmap.${projectId}.${nameOf(path)}`.replace(/[^\w.-]/g, '_');
  }

  /** Copies are named from the file's own folder, so that both can be moved to another machine together. */
  place(path: string, isCopy: boolean): string {
    const relative = relativePath(folderOf(this.path), path);
    return isCopy && !isAbsolute(relative) ? `\${${this.name}.folder}/${literal(relative)}` : literal(path);
  }

  location(file: FetchedFile): string {
    return this.place(placeOf(file), file.copy !== undefined);
  }

  fileset(id: string, files: readonly FetchedFile[]): XmlNode {
    const members = files.filter(({ scope }) => scope !== 'system');
    // A fileset that includes nothing by name would hold its whole folder.
    if (!members.length) return element('fileset', { id, dir: this.place(folderOf(this.path), true), excludes: '**' });
    const folder = commonFolder(members);
    const names = unique(members.map((file) => literal(relativePath(folder, placeOf(file)))));
    const includes = names.map((name) => element('include', { name }));
    return element('fileset', { id, dir: this.place(folder, !!members[0]?.copy) }, includes);
  }

  references(ids: AntReferences, files: readonly FetchedFile[]): XmlNode[] {
    const ofRole = (role: FetchedFile['role']): FetchedFile[] => files.filter((file) => file.role === role);
    const libraries = ofRole('library');
    const entries = unique(
      libraries.filter(({ type }) => ids.pathTypes?.includes(type) ?? true).map((file) => this.location(file)),
    );
    const pathElements = entries.map((location) => element('pathelement', { location }));
    const versions = unique(libraries.flatMap(({ version }) => version ?? [])).map(literal);
    return [
      ids.path ? element('path', { id: ids.path }, pathElements) : [],
      ids.fileset ? this.fileset(ids.fileset, libraries) : [],
      ids.sourcesFileset ? this.fileset(ids.sourcesFileset, ofRole('sources')) : [],
      ids.javadocFileset ? this.fileset(ids.javadocFileset, ofRole('javadoc')) : [],
      ids.versions ? element('property', { name: ids.versions, value: versions.join('${path.separator}') }) : [],
    ].flat();
  }
}

/** A build file to `<import>`, with what the retired tasks used to define. */
export function antFileText(path: string, projectId: string, sets: readonly FetchedSet[]): string {
  const writer = new AntFileWriter(path, projectId);
  const { name } = writer;
  const files = sets.flatMap((set) => set.files);
  const named = new Map<string, FetchedFile>();
  for (const file of files) if (file.group && !named.has(propertyOf(file))) named.set(propertyOf(file), file);
  const perJar = [...named].flatMap(([id, file]) => [
    element('property', { name: literal(id), location: writer.location(file) }),
    ...(file.scope === 'system' ? [] : [element('fileset', { id, file: writer.location(file) })]),
  ]);
  return xmlDocument(
    element(
      'project',
      { name },
      element('dirname', { property: `${name}.folder`, file: `\${ant.file.${name}}` }),
      perJar,
      writer.references(OWN_REFERENCES, files),
      sets.flatMap((set) => writer.references(set.references, set.files)),
    ),
  );
}
