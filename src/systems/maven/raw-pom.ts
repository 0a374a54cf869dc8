import type { Exclusion } from '../../model/library';
import type { Location } from '../../model/source';
import type { SourceFolder } from '../../model/workspace';
import type { XmlElement } from '../../xml/element';

export const POM_FILE = 'pom.xml';

/** An element's text, and its range. */
export interface Written extends Location {
  readonly text: string;
}

/** The texts below an element by their dotted paths, such as `parent.version` or `releases.enabled`. */
type Values = ReadonlyMap<string, string>;

export interface RawDependency {
  readonly group: string;
  readonly artifact: string;
  readonly version: string | undefined;
  readonly type: string;
  readonly classifier: string;
  readonly scope: string | undefined;
  readonly optional: string | undefined;
  readonly systemPath: string | undefined;
  readonly exclusions: readonly Exclusion[];
  readonly location: Location;
}

export interface RawPlugin {
  readonly group: string;
  readonly artifact: string;
  readonly version: string | undefined;
  /** Undefined where the POM does not say, which means that it is. */
  readonly inherited: boolean | undefined;
  readonly hasExecutions: boolean;
  readonly dependencies: readonly RawDependency[];
  /** Undefined where it configures no `annotationProcessorPaths`. */
  readonly processors: readonly RawDependency[] | undefined;
  readonly appendsProcessors: boolean;
  /** The configuration of Tycho's `target-platform-configuration`. */
  readonly targetPlatform: XmlElement | undefined;
  readonly location: Location;
}

export interface RawRepository {
  /** The element's name: `repository`, or in `distributionManagement` also `snapshotRepository`. */
  readonly role: string;
  readonly values: Values;
  readonly location: Location;
}

/** What both a project and a profile can hold. */
export interface Section {
  readonly values: Values;
  readonly properties: ReadonlyMap<string, Written>;
  /** Undefined where there is no list, not even an empty one. */
  readonly modules: readonly Written[] | undefined;
  readonly dependencies: readonly RawDependency[];
  readonly managed: readonly RawDependency[];
  readonly plugins: readonly RawPlugin[];
  readonly managedPlugins: readonly RawPlugin[];
  readonly extensions: readonly RawDependency[];
  readonly repositories: readonly RawRepository[];
  readonly distribution: readonly RawRepository[];
  /** Resource folders, and the `sources` of Maven 4. */
  readonly folders: readonly SourceFolder[];
}

export interface Profile extends Section {
  readonly id: string;
  readonly location: Location;
}

export interface RawParent {
  readonly group: string | undefined;
  readonly artifact: string | undefined;
  readonly version: string | undefined;
  /** Where `relativePath` leads: to a POM or its folder. Undefined where the parent must not be looked for by path. */
  readonly path: string | undefined;
  readonly location: Location;
}

/** A POM as it is written: nothing is inherited or expanded yet. */
export interface RawPom extends Section {
  readonly path: string;
  readonly artifact: string;
  readonly parent: RawParent | undefined;
  readonly profiles: readonly Profile[];
  /** An aggregator that Tycho makes of a folder. It has no file, and is no project. */
  readonly isGenerated?: boolean;
  /** Where its artifactId is written. */
  readonly location: Location;
}

export const NONE: readonly never[] = [];

export const EMPTY_SECTION: Section = {
  values: new Map(),
  properties: new Map(),
  modules: undefined,
  dependencies: NONE,
  managed: NONE,
  plugins: NONE,
  managedPlugins: NONE,
  extensions: NONE,
  repositories: NONE,
  distribution: NONE,
  folders: NONE,
};

export function isMaven4(pom: RawPom): boolean {
  return /^4\.[1-9]/.test(pom.values.get('modelVersion') ?? '');
}

/** The entries of every module list, active or not. */
export function allModulesOf(pom: RawPom): readonly Written[] {
  return pom.profiles.length ? [pom, ...pom.profiles].flatMap(({ modules }) => modules ?? NONE) : (pom.modules ?? NONE);
}
