import { memoized } from '../util/collections';
import type { Source } from '../model/source';
import type { Coordinates, Declaration, ExcludedModule } from '../model/workspace';

/** Exclusions, intransitive needs and Ivy's configuration mappings, and Eclipse's access rules. */
const FILTER = /\bexclude\b|<exclusion|<accessrule|[tT]ransitive|conf(mapping)?\s*=/;

const filteringFiles = new WeakMap<Source, boolean>();

/** Whether a declaration may hold back some of what its target passes on, with no way to tell what. It errs towards yes. */
export function mayFilter({ system, location, exclusions }: Declaration): boolean {
  if (exclusions) return false;
  const { source, start, end } = location;
  if (system === 'eclipse') return FILTER.test(source.text.slice(start, end));
  return memoized(filteringFiles, source, () => FILTER.test(source.text));
}

export function isExcluded(exclusions: readonly ExcludedModule[], { group, artifact }: Coordinates): boolean {
  const fits = (pattern: string, name: string): boolean => pattern === '*' || pattern === name;
  return exclusions.some((each) => fits(each.artifact, artifact) && fits(each.group, group));
}
