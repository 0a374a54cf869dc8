import type { Location } from '../model/source';
import type { Project } from '../model/workspace';

/**
 * How far a change to a project goes: to nobody else, to those that use its tests, to those that use what it builds,
 * or also to those that have it as their parent or BOM.
 */
export const EXTENTS = ['itself', 'tests', 'output', 'inherited'] as const;
export type Extent = (typeof EXTENTS)[number];

export type ReasonKind =
  /** The file lies in its folder. */
  | 'holds'
  /** Reading its descriptors takes the file. */
  | 'reads'
  /** Its build compiles, packs or names the file. */
  | 'uses'
  /** A version that the file manages is another in its library tree. */
  | 'managed-version'
  /** The file manages other versions, and its library tree is not complete on disk. */
  | 'incomplete-tree'
  /** No build names the file, and it lies in a Gradle project above. */
  | 'lies-above'
  | 'new'
  | 'joined-reactor'
  | 'gained-need'
  | 'lost-need'
  /** The file is a deleted descriptor, which may be that of a project that it asks for. */
  | 'missing-need'
  /** It needs a project that is affected. */
  | 'needs';

/** Why a project must be rebuilt. */
export interface Reason {
  readonly kind: ReasonKind;
  readonly extent: Extent;
  /** The changed file at the end of the chain. */
  readonly file: string;
  /** The project or library that it speaks of. */
  readonly subject?: string | undefined;
  /** Where the project declares the need or names the file. */
  readonly location?: Location | undefined;
}

export type Reasons = Map<Project, Reason>;

export function changesOutput(reason: Reason | undefined): boolean {
  return reason?.extent === 'output' || reason?.extent === 'inherited';
}

/** Keeps the first reason of the widest extent, and tells whether that is this one. */
export function addReason(reasons: Reasons, project: Project, reason: Reason): boolean {
  const known = reasons.get(project);
  if (known && EXTENTS.indexOf(known.extent) >= EXTENTS.indexOf(reason.extent)) return false;
  reasons.set(project, reason);
  return true;
}
