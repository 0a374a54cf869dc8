import type { Facts, FileReader } from '../../model/facts';
import { childPath } from '../../util/paths';
import type { Problem, Reading } from '../../model/problem';
import type { Module } from '../../model/workspace';
import { CLASSPATH_FILE, readClasspath, type PathEntry } from './classpath';
import { readDescription, type Description, type Reference } from './description';
import { sourceFoldersOf } from './folders';

/** `.project` and `.classpath` taken together. */
interface EclipseProject {
  readonly module: Module;
  readonly references: readonly Reference[];
  /** The jars that may lie in another project. */
  readonly outsideJars: readonly PathEntry[];
}

function unorderedClasspath({ name, hasJavaNature }: Description, { declaration }: Reference): Problem {
  const lack = hasJavaNature ? 'builder' : 'nature';
  return {
    severity: 'info',
    code: 'unordered-classpath',
    message: `Eclipse does not order ${name} by its .classpath, because its .project lacks the Java ${lack}`,
    location: declaration.location,
  };
}

function combine(description: Description, facts: Facts): Reading<EclipseProject> {
  const { folder, descriptor, name, location } = description;
  const classpathFile = childPath(folder, CLASSPATH_FILE);
  const { value: classpath, problems } = facts.read(classpathFile, readClasspath);
  const entries = classpath?.projects ?? [];
  const unordered = description.hasJavaNature && description.hasJavaBuilder ? undefined : entries[0];
  const value: EclipseProject = {
    module: {
      system: 'eclipse',
      folder,
      descriptor,
      otherDescriptors: classpath || problems.length ? [classpathFile] : [],
      name,
      longNames: [],
      location,
      provides: [],
      requests: [],
      sourceFolders: sourceFoldersOf(description, classpath),
    },
    references: description.references.concat(
      unordered || classpath?.isIgnored
        ? entries.map((entry) => ({ ...entry, declaration: { ...entry.declaration, binding: false } }))
        : entries,
    ),
    outsideJars: classpath?.jars.filter(({ path }) => path.startsWith('/') || path.startsWith('../')) ?? [],
  };
  return { value, problems: unordered ? [...problems, unorderedClasspath(description, unordered)] : problems };
}

export const readProject: FileReader<EclipseProject> = ({ path }, facts) => {
  const description = facts.read(path, readDescription).value;
  return description ? combine(description, facts) : { value: undefined, problems: [] };
};
