import picomatch from 'picomatch/posix.js';
import type { Problem } from '../model/problem';
import { SETTINGS_FILE, type Settings } from '../model/settings';
import { wholeFile } from '../model/source';
import type { Context } from '../model/workspace';
import { memoized } from '../util/collections';
import { childPath } from '../util/paths';
import { REGEXP_TIMEOUT_MESSAGE, RegExpBudget } from '../util/regexp';

export const SLOW_PATTERN = 'slow-pattern';

interface GlobOptions {
  /** What to match with in its place, such as the glob with all that lies below it. */
  readonly expansions?: readonly string[];
  readonly ignoreCase?: boolean;
}

interface Globs {
  readonly budget: RegExpBudget;
  slowest?: string;
}

/** The globs of one reading's settings share a time limit. */
const globsBySettings = new WeakMap<Settings, Globs>();

/** A glob becomes a regular expression, and may hold one. */
export function globMatcher({ settings }: Context, glob: string, options: GlobOptions = {}): (text: string) => boolean {
  const { expansions = [glob], ignoreCase = false } = options;
  const globs = memoized(globsBySettings, settings, (): Globs => ({ budget: new RegExpBudget() }));
  const matches = picomatch([...expansions], { dot: true, nocase: ignoreCase });
  return globs.budget.limit(glob, matches, () => (globs.slowest = glob));
}

/** An error, since folders are then read, and rules passed, that should not be. */
export function slowGlobProblems({ settings, roots }: Context): Problem[] {
  const glob = globsBySettings.get(settings)?.slowest;
  if (glob === undefined) return [];
  const message = `${REGEXP_TIMEOUT_MESSAGE}, so the glob ${glob} is taken not to match`;
  return [{ severity: 'error', code: SLOW_PATTERN, message, location: wholeFile(childPath(roots[0], SETTINGS_FILE)) }];
}
