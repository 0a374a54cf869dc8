import { folderOf, isAbsolute, isInside, resolvePath } from '../util/paths';
import { hasProperty } from '../properties/property-reference';
import type { Context } from '../model/workspace';
import type { Input } from './build-system';
import { pathsIn, type NamedPath } from './named-paths';

/** How one project's build understands a text. */
export interface PathScope {
  readonly context: Context;
  /** The project's own. */
  readonly folder: string;
  /** Where relative paths start. */
  readonly baseFolder: string;
  expand(text: string): string;
}

/** A property that a plugin sets at run time mostly stands for a folder above the project: `${rootDir}/config`. */
function belowAnyFolderAbove({ context: { facts, roots }, folder }: PathScope, tail: string): string[] {
  const paths: string[] = [];
  for (let above = folder; roots.some((root) => isInside(root, above)); above = folderOf(above)) {
    const path = resolvePath(above, tail);
    if (facts.kindOf(path)) paths.push(path);
    if (above === folderOf(above)) break;
  }
  return paths;
}

function placesOf(scope: PathScope, written: string): string[] {
  if (!/^[$@]\{/.test(written)) return [resolvePath(scope.baseFolder, written)];
  const tail = /^[^}]*\}[/\\]+(.+)/.exec(written)?.[1];
  return tail ? belowAnyFolderAbove(scope, tail) : [];
}

/** The project's folder and those above it are named for many reasons, and count only as file sets. */
export function inputsNamedBy(scope: PathScope, { text, isFileSet, includes, element }: NamedPath): Input[] {
  const patterns = includes?.flatMap((pattern) => scope.expand(pattern).split(/\s*,\s*/));
  const isNarrowed =
    patterns?.length && !patterns.some((pattern) => hasProperty(pattern) || /@\{|%regex/.test(pattern));
  const expanded = scope.expand(text);
  const isWhole = !/[*?]|[$@]\{/.test(expanded);
  return pathsIn(expanded)
    .flatMap((written) => placesOf(scope, written))
    .filter((path) => (isFileSet && isWhole && !isAbsolute(text)) || !isInside(path, scope.folder))
    .map((path) => ({
      path,
      testOnly: false,
      includes: isNarrowed && isWhole ? patterns : undefined,
      location: element,
    }));
}
