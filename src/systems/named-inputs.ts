import { folderOf, isAbsolute, isInside, resolvePath } from '../util/paths';
import { memoized } from '../util/collections';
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

/** Inherited texts mostly expand to the same for all projects. */
const pathsByValue = new WeakMap<NamedPath, Map<string, readonly string[]>>();

function patternsOf(scope: PathScope, { includes }: NamedPath): string[] | undefined {
  const patterns = includes?.flatMap((pattern) => scope.expand(pattern).split(/\s*,\s*/));
  return patterns?.length && !patterns.some((pattern) => /[$@]\{|%regex/.test(pattern)) ? patterns : undefined;
}

/** The project's folder and those above it are named for many reasons, and count only as file sets. */
export function inputsNamedBy(scope: PathScope, named: NamedPath, use: Pick<Input, 'testOnly' | 'checkOnly'>): Input[] {
  const { text, element: location } = named;
  const value = scope.expand(text);
  const isFileSet = named.isFileSet && !/[*?]|[$@]\{/.test(value);
  const includes = isFileSet ? patternsOf(scope, named) : undefined;
  const known = memoized(pathsByValue, named, () => new Map<string, readonly string[]>());
  const inputs: Input[] = [];
  for (const written of memoized(known, value, () => pathsIn(value))) {
    for (const path of placesOf(scope, written)) {
      if (!isInside(path, scope.folder) || (isFileSet && !isAbsolute(text)))
        inputs.push({ path, testOnly: use.testOnly, checkOnly: use.checkOnly, includes, location });
    }
  }
  return inputs;
}
