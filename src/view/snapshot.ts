import type { Severity } from '../model/problem';
import type { Plumbing } from './plumbing';

/** `file` counts into `Snapshot.files`. Tuples keep a large workspace's snapshot small. */
export type Spot = readonly [file: number, line: number, column: number];

/** `kind` counts into `Snapshot.kinds`. */
export type DeclarationData = readonly [kind: number, ...spot: Spot];

/** The ends count into `Snapshot.projects`. */
export type EdgeData = readonly [from: number, to: number, declarations: readonly DeclarationData[]];

export interface DeclarationKind {
  readonly system: string;
  readonly kind: string;
  readonly scope: string;
  readonly binding: boolean;
  readonly testOnly: boolean;
  readonly onClasspath?: boolean;
  readonly plumbing?: Plumbing | undefined;
}

export interface ProblemData {
  readonly severity: Severity;
  readonly message: string;
  readonly spot: Spot;
}

export interface ProjectData {
  readonly id: string;
  readonly folder: string;
  /** Every name but the id. */
  readonly names: readonly string[];
  readonly systems: readonly string[];
  readonly descriptors: readonly Spot[];
  /** Counts from 1. */
  readonly wave: number;
  /** The members of a cycle share this number. */
  readonly cycle?: number | undefined;
  /** Maven's group, or Ivy's organisation. */
  readonly group?: string | undefined;
  readonly workingSet?: string | undefined;
  readonly problems?: readonly ProblemData[] | undefined;
}

export interface ProjectSetData {
  /** Counts into `Snapshot.files`. */
  readonly file: number;
  readonly status: 'in order' | 'out of order' | 'unreadable';
  readonly listed: readonly string[];
  /** Needed by a listed project, and without an entry. */
  readonly lacking: readonly string[];
  /** How many entries syncing would add. */
  readonly unlistedCount: number;
}

/** All that the page knows of a workspace, as plain JSON. Paths are as `nameInWorkspace` gives them. */
export interface Snapshot {
  readonly name: string;
  /** In build order. */
  readonly projects: readonly ProjectData[];
  readonly edges: readonly EdgeData[];
  readonly kinds: readonly DeclarationKind[];
  readonly files: readonly string[];
  readonly projectSets?: readonly ProjectSetData[];
}

/** One entry of a project's resolved library tree, which is listed breadth first. */
export interface LibraryData {
  readonly name: string;
  readonly coordinates: string;
  /** Its version, and what else there is to say. */
  readonly remarks: string;
  /** Counts into the same list; undefined where a project of the workspace asks for it. */
  readonly broughtBy?: number | undefined;
  readonly testOnly: boolean;
}
