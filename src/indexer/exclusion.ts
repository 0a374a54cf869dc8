import picomatch from 'picomatch/posix.js';
import { isInside, relativePath, resolvePath, withForwardSlashes } from '../util/paths';
import type { Context } from '../model/workspace';
import { ignoresCase } from './canonical-paths';
import { globMatcher } from './globs';

type FolderTest = (folder: string) => boolean;

/** As in .gitignore, a glob without a slash matches at any depth. */
function patternsOf(globs: readonly string[]): string[] {
  return globs
    .map((glob) => withForwardSlashes(glob).replace(/\/+$/, ''))
    .filter(Boolean)
    .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`));
}

export function rootOf(roots: Context['roots'], path: string): string {
  return roots.find((candidate) => isInside(candidate, path)) ?? roots[0];
}

/** A match covers all that is below it. As for git, case counts only where it does for the disk. */
function folderTest(context: Context, globs: readonly string[]): FolderTest {
  if (!globs.length) return () => false;
  const { roots, facts } = context;
  const ignoreCase = ignoresCase(facts, roots[0]);
  const matchers = patternsOf(globs).map((glob) =>
    globMatcher(context, glob, { expansions: [glob, `${glob}/*/**`, `${glob}/*`], ignoreCase }),
  );
  const matches = (path: string): boolean => matchers.some((matcher) => matcher(path));
  return (folder) => {
    const root = rootOf(roots, folder);
    return folder !== root && matches(relativePath(root, folder));
  };
}

export function exclusionOf(context: Context): FolderTest {
  return folderTest(context, context.settings.exclude);
}

export function inclusionOf(context: Context): FolderTest {
  return folderTest(context, context.settings.include);
}

/** Whether the `include` setting may cover this folder or one below it. */
export function mayHoldIncluded({ roots, settings }: Context, folder: string): boolean {
  return patternsOf(settings.include).some((glob) => {
    const base = resolvePath(rootOf(roots, folder), picomatch.scan(glob).base || '.');
    return isInside(base, folder) || isInside(folder, base);
  });
}

/** The glob that matches this folder and no other. A class of one character escapes it, since `\` is a slash here. */
export function globOf(roots: Context['roots'], folder: string): string {
  const path = relativePath(rootOf(roots, folder), folder)
    .replace(/[*?[{}()|+@]/g, '[$&]')
    .replace(/^!/, '@(!)');
  return path.includes('/') ? path : `./${path}`;
}
