import picomatch from 'picomatch/posix.js';
import { isInside, relativePath, withForwardSlashes } from '../util/paths';
import type { Context } from '../model/workspace';

/** As in .gitignore, a glob without a slash matches at any depth, and a match covers all that is below it. */
export function exclusionOf({ roots, settings }: Context): (folder: string) => boolean {
  const patterns = settings.exclude
    .map((glob) => withForwardSlashes(glob).replace(/\/+$/, ''))
    .filter(Boolean)
    .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`))
    .flatMap((glob) => [glob, `${glob}/*/**`, `${glob}/*`]);
  if (!patterns.length) return () => false;
  const matches = picomatch(patterns, { dot: true });
  return (folder) => {
    const root = roots.find((candidate) => isInside(candidate, folder)) ?? roots[0];
    return folder !== root && matches(relativePath(root, folder));
  };
}
