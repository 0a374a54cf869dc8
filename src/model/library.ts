import type { Repository, Wanted } from './repository';
import type { Location } from './source';
import type { Coordinates } from './workspace';

export type Dialect = 'maven-ant-tasks' | 'resolver-ant-tasks' | 'mercury' | 'ant-libraries' | 'antlion' | 'ivy-inline';

/** `*` matches anything. */
export interface Exclusion {
  readonly group: string;
  readonly artifact: string;
  /** Only Maven Resolver Ant Tasks narrow an exclusion by these two. An empty classifier is the main file's. */
  readonly extension?: string;
  readonly classifier?: string;
}

/** One library that a build file asks for, with its properties expanded. */
export interface DeclaredLibrary extends Coordinates {
  readonly type?: string | undefined;
  readonly classifier?: string | undefined;
  /** A Maven scope, or an Ivy configuration mapping such as `default->master`. */
  readonly scope?: string | undefined;
  readonly optional?: boolean | undefined;
  /** Absolute. */
  readonly systemPath?: string | undefined;
  /** Ivy's `transitive="false"`. */
  readonly intransitive?: boolean | undefined;
  /** Ivy's `force="true"`. */
  readonly forced?: boolean | undefined;
  readonly exclusions: readonly Exclusion[];
  readonly location: Location;
}

/** A POM that is written in a build file, or a bare list of dependencies. A parent in the same build is merged in. */
export interface InlinePom {
  readonly coordinates?: Coordinates | undefined;
  readonly packaging?: string | undefined;
  /** To be found in the workspace or a repository. */
  readonly parent?: Coordinates | undefined;
  readonly dependencies: readonly DeclaredLibrary[];
  /** BOM imports too, with the scope `import`. */
  readonly managed: readonly DeclaredLibrary[];
  readonly location: Location;
}

/** A POM on disk, as a build file loads it. */
export interface PomFile {
  readonly path: string;
  /** As for `-P`: a leading `!` turns a profile off. */
  readonly profiles: readonly string[];
  /** The Ant properties that it sees, as Maven's user properties. */
  readonly properties: ReadonlyMap<string, string>;
}

export type Pom = PomFile | InlinePom;

export interface LocalRepository {
  readonly path: string;
  readonly layout: 'maven2' | 'maven1';
}

/** Where a task looks for libraries, or puts what it built. What is empty falls back on the tool's defaults. */
export interface Places {
  readonly localRepositories: readonly LocalRepository[];
  readonly repositories: readonly Repository[];
  /** A `settings.xml`, or for Ivy an `ivysettings.xml`. */
  readonly settingsFile?: string | undefined;
}

/** Exact lists; an absent one lets everything through. For Ivy, the scopes are configurations. */
export interface LibraryFilter {
  readonly scopes?: readonly string[] | undefined;
  readonly types?: readonly string[] | undefined;
}

/** The names under which a task hands its result to the rest of the build. */
export interface AntReferences {
  readonly path?: string | undefined;
  /** The types that go into the path, where that is not all. */
  readonly pathTypes?: readonly string[] | undefined;
  readonly fileset?: string | undefined;
  readonly sourcesFileset?: string | undefined;
  readonly javadocFileset?: string | undefined;
  readonly versions?: string | undefined;
}

interface DeclaredSet extends Places {
  readonly dialect: Dialect;
  /** Its path or fileset id, else its target's name. Unique within a project. */
  readonly name: string;
  readonly filter: LibraryFilter;
  readonly references: AntReferences;
  readonly location: Location;
}

/** What a task adds to the POM that it loads. */
export interface PomAdditions {
  /** They come before the POM's own, and hide those of the same name. */
  readonly dependencies: readonly DeclaredLibrary[];
  /** For each of the POM's dependencies. */
  readonly exclusions: readonly Exclusion[];
}

interface MavenSet extends DeclaredSet {
  readonly rules: 'maven';
  readonly pom: Pom;
  readonly additions?: PomAdditions | undefined;
}

export interface IvySet extends DeclaredSet {
  readonly rules: 'ivy';
  readonly libraries: readonly DeclaredLibrary[];
}

/** A file that is named outright, and brings nothing with it. */
export interface DeclaredFile extends DeclaredLibrary {
  /** Where the build may keep it, in the order tried. */
  readonly paths: readonly string[];
  /** Undefined where no repository's format fits it. */
  readonly wanted: Wanted | undefined;
}

export interface FileSet extends DeclaredSet {
  readonly rules: 'files';
  readonly libraries: readonly DeclaredFile[];
}

/** What one task of a build file asks for, in whichever dialect. */
export type LibrarySet = MavenSet | IvySet | FileSet;

export interface PublishedFile {
  readonly path: string;
  readonly type: string;
  readonly classifier?: string | undefined;
}

/** An `install`, `deploy` or `write` task. */
export interface Publication extends Places {
  readonly dialect: Dialect;
  readonly task: 'install' | 'deploy';
  readonly pom: Pom;
  /** The main file has no classifier. */
  readonly files: readonly PublishedFile[];
  readonly uniqueVersion: boolean;
  readonly location: Location;
}

export function isPomFile(pom: Pom): pom is PomFile {
  return 'path' in pom;
}

/** What a class path takes in, as Maven Ant Tasks define `useScope`. */
export const SCOPES_OF_CLASSPATH: ReadonlyMap<string, readonly string[]> = new Map([
  ['compile', ['compile', 'provided', 'system']],
  ['runtime', ['compile', 'runtime']],
  ['test', ['compile', 'provided', 'system', 'runtime', 'test']],
]);
