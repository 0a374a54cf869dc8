import type { Location } from '../../../model/source';
import type { Declaration } from '../../../model/workspace';
import { unscopedDeclarer } from '../../declaration';

/**
 * Ant passes over a path's entry that does not exist, so a build may name more than it needs. From the surest sign of
 * a need to the weakest:
 */
export const SIGNS = [
  /** A NetBeans reference, or an output on the class path of the main code. */
  'compile',
  /** An output that the default target takes for anything else. */
  'default',
  /** The order of a master build. */
  'order',
  /** An output that is one of several in a fileset, or in a path that its own project uses too. */
  'shared',
  /** An output that only other targets take, or that a master takes from a build that it starts itself. */
  'other',
  /** The start of a sibling's build, or a shared output that only other targets take. */
  'faint',
] as const;

export type Sign = (typeof SIGNS)[number];

/** A link that may still give way to surer ones. Both ends are the folder of a project. */
export interface Need {
  readonly from: string;
  readonly to: string;
  readonly sign: Sign;
  readonly declaration: Declaration;
}

const declare = unscopedDeclarer('ant');

export function needOf(
  ends: Pick<Need, 'from' | 'to' | 'sign'>,
  kind: string,
  location: Location,
  { testOnly = false, onClasspath = false, removable = false } = {},
): Need {
  const flags = { scope: testOnly ? 'test' : 'compile', testOnly, onClasspath, removable, binding: false };
  return { ...ends, declaration: declare(kind, location, flags) };
}
