import type { Facts } from '../../model/facts';
import type { FolderEntry } from '../../model/files';
import { childPath, isInside, resolvePath } from '../../util/paths';
import type { Context, SourceFolder } from '../../model/workspace';
import { CLASSPATH_FILE, DEFAULT_OUTPUT, readClasspath, type Classpath } from './classpath';
import { DESCRIPTION_FILE, readDescription, type Description } from './description';
import { placeOnDisk } from './linked-resources';
import { segmentsOf } from './workspace-path';

/** A source entry may start with the project's own name. With another project's name, it means nothing. */
function pathInProject(path: string, projectName: string): string | undefined {
  const segments = segmentsOf(path);
  if (path.startsWith('/') && segments.shift() !== projectName) return undefined;
  return segments.join('/');
}

export function sourceFoldersOf(project: Description, classpath: Classpath | undefined): SourceFolder[] {
  const { folder, name, linkedResources } = project;
  // Without a .classpath, a Java project is its own source folder.
  const entries = classpath?.sources ?? (project.hasJavaNature ? [{ path: '', testOnly: false }] : []);
  const folders: SourceFolder[] = [];
  for (const { path: written, testOnly } of entries) {
    const path = pathInProject(written, name);
    if (path === undefined) continue;
    folders.push({ path: placeOnDisk(folder, linkedResources, path), testOnly });
    for (const { name: link, target } of linkedResources) {
      if (target && link !== path && (!path || isInside(path, link))) folders.push({ path: target, testOnly });
    }
  }
  return folders;
}

/** The builder copies whatever is not Java from the source folders, so a copy has the name of its original. */
function isProjectOfItsOwn(output: string, originals: readonly string[], facts: Facts): boolean {
  const nameIn = (folder: string): string | undefined =>
    facts.read(childPath(folder, DESCRIPTION_FILE), readDescription).value?.name;
  const name = nameIn(output);
  return name !== undefined && originals.every((original) => nameIn(original) !== name);
}

export function outputFolders(folder: string, entries: readonly FolderEntry[], { facts }: Context): string[] {
  const classpath = facts.read(childPath(folder, CLASSPATH_FILE), readClasspath).value;
  const isJava = classpath ?? facts.read(childPath(folder, DESCRIPTION_FILE), readDescription).value?.hasJavaNature;
  if (!isJava) return [];
  const sources = classpath?.sources.map(({ path }) => resolvePath(folder, path || '.')) ?? [];
  return (classpath?.outputs ?? [DEFAULT_OUTPUT])
    .map((output) => resolvePath(folder, output || '.'))
    .filter((output) => entries.some(({ name }) => isInside(childPath(folder, name), output)))
    .filter((output) => !sources.some((source) => isInside(output, source)))
    .filter((output) => !isProjectOfItsOwn(output, [folder, ...sources], facts));
}
