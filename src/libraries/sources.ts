import { isPomFile, type LibrarySet } from '../model/library';
import { nameOf } from '../util/paths';
import type { Location } from '../model/source';
import { moduleOf, type Module, type Project, type Workspace } from '../model/workspace';
import { antBuildOf } from '../systems/ant/build';
import { classpathJars, type ClasspathJar } from '../systems/eclipse/jars';

type Origin =
  | { readonly kind: 'maven' | 'ivy'; readonly descriptor: string }
  | { readonly kind: 'ant'; readonly set: LibrarySet }
  | { readonly kind: 'eclipse'; readonly jars: readonly ClasspathJar[] };

/** One list of libraries that a project declares: its POM, its ivy.xml, a task of its build file, its `.classpath`. */
export type LibrarySource = Origin & { readonly name: string; readonly location: Location };

export function librarySourcesOf(workspace: Workspace, project: Project): LibrarySource[] {
  const described = (kind: 'maven' | 'ivy', module: Module | undefined): LibrarySource[] =>
    module ? [{ kind, descriptor: module.descriptor, name: nameOf(module.descriptor), location: module.location }] : [];
  const sets = antBuildOf(workspace, project)?.sets ?? [];
  const jars = classpathJars(workspace, project);
  return [
    ...described('maven', moduleOf(project, 'maven')),
    ...described('ivy', moduleOf(project, 'ivy')),
    ...sets.map((set): LibrarySource => ({ kind: 'ant', set, name: set.name, location: set.location })),
    ...(jars[0] ? [{ kind: 'eclipse' as const, jars, name: '.classpath', location: jars[0].location }] : []),
  ];
}

/**
 * The sources that stand for the project: those of the first kind that it has. Beside a POM or an ivy.xml, Ant's
 * tasks mostly fetch build tools; but where one loads the project's own POM, the build is Ant's.
 */
export function usualSources(sources: readonly LibrarySource[]): LibrarySource[] {
  const [first] = sources;
  const loadsOwnPom = (source: LibrarySource): boolean =>
    first?.kind === 'maven' &&
    source.kind === 'ant' &&
    source.set.rules === 'maven' &&
    isPomFile(source.set.pom) &&
    source.set.pom.path === first.descriptor;
  const kind = sources.some(loadsOwnPom) ? 'ant' : first?.kind;
  return sources.filter((source) => source.kind === kind);
}
