import { childPath, folderOf, isAbsolute, resolvePath } from '../../util/paths';
import { moduleOf, type Project, type Workspace } from '../../model/workspace';
import { CLASSPATH_FILE, readClasspath, type PathEntry } from './classpath';
import { readDescription, type Description } from './description';
import { placeOnDisk } from './linked-resources';
import type { ProjectNames } from './project-names';
import { segmentsOf } from './workspace-path';

type ProjectByName = (name: string) => Description | undefined;

export interface ClasspathJar extends PathEntry {
  /** Where it should lie on disk. Undefined under a class path variable. */
  readonly file: string | undefined;
}

/** A leading slash starts at the project of that name if there is one, and else at the top of the disk. */
function fileOf(jar: PathEntry, project: Description, named: ProjectByName): string | undefined {
  if (jar.isVariable) return undefined;
  const segments = segmentsOf(jar.path);
  if (!isAbsolute(jar.path)) return placeOnDisk(project.folder, project.linkedResources, segments.join('/'));
  const holder = named(segments.shift() ?? '');
  return holder ? placeOnDisk(holder.folder, holder.linkedResources, segments.join('/')) : jar.path;
}

/** The project that an entry reaches into, by `/Name/x.jar` or by `../folder/x.jar`. */
export function holderOf(
  { path, isVariable }: PathEntry,
  project: Description,
  names: ProjectNames,
): Description | undefined {
  if (isVariable) return undefined;
  if (path.startsWith('/')) return names.named(segmentsOf(path)[0] ?? '');
  if (!path.startsWith('../')) return undefined;
  for (let folder = resolvePath(project.folder, path); folder !== folderOf(folder); folder = folderOf(folder)) {
    const holder = names.inFolder(folder);
    if (holder) return holder;
  }
  return undefined;
}

/** The `lib` and `var` entries of a project's `.classpath`, in order. */
export function classpathJars({ facts, projects }: Workspace, project: Project): ClasspathJar[] {
  const describe = (described: Project | undefined): Description | undefined => {
    const module = described && moduleOf(described, 'eclipse');
    return module && facts.read(module.descriptor, readDescription).value;
  };
  const named: ProjectByName = (name) => describe(projects.find((other) => moduleOf(other, 'eclipse')?.name === name));
  const description = describe(project);
  if (!description) return [];
  const jars = facts.read(childPath(project.folder, CLASSPATH_FILE), readClasspath).value?.jars ?? [];
  return jars.map((jar) => ({ ...jar, file: fileOf(jar, description, named) }));
}
