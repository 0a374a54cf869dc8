import type { Severity } from './problem';
import type { Location } from './source';

export const SYSTEM_NAMES = ['eclipse', 'wtp', 'osgi', 'maven', 'ivy', 'bnd', 'gradle', 'ant', 'intellij'] as const;
export type SystemName = (typeof SYSTEM_NAMES)[number];

export const SETTINGS_FILE = 'buildmap.json';

export interface AcceptedCycle {
  readonly projects: readonly string[];
  readonly location: Location;
}

/** No project that matches `from` may need one that matches `mayNotNeed`. Globs match a folder or an id. */
export interface Rule {
  readonly from: string;
  readonly mayNotNeed: string;
  readonly reason?: string;
  readonly location: Location;
}

export interface ChosenSeverity {
  readonly severity: Severity | 'off';
  readonly location: Location;
}

/** `buildmap.json`, with the command line's options laid over it. */
export interface Settings {
  readonly systems: readonly SystemName[];
  readonly exclude: readonly string[];
  /** Folders that are read though they look like test data. */
  readonly include: readonly string[];
  /** By problem code. */
  readonly severities: ReadonlyMap<string, ChosenSeverity>;
  /** Globs of files whose changes affect no project. */
  readonly ignoreChanges: readonly string[];
  /** As for Maven's `-P`: a leading `!` or `-` turns a profile off. */
  readonly profiles: readonly string[];
  readonly properties: ReadonlyMap<string, string>;
  readonly withoutTests: boolean;
  readonly anyVersion: boolean;
  readonly acceptedCycles: readonly AcceptedCycle[];
  readonly rules: readonly Rule[];
  /** From a jar's name to the name of the project that builds it. */
  readonly jars: ReadonlyMap<string, string>;
  /** Repositories on disk to search for dependents: folders, Ivy patterns or `ivysettings.xml` files. Absolute. */
  readonly repositories: readonly string[];
  /** Replace the local repository of `settings.xml`; the first is written to. Absolute. */
  readonly localRepositories: readonly string[];
}
