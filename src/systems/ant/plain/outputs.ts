import { appendTo, memoized } from '../../../util/collections';
import { folderOf, isInside, relativePath } from '../../../util/paths';
import type { FileSet } from './file-sets';
import { patternTest } from './wildcards';

/** An archive that a build writes, or a folder that it compiles into. */
export interface Output {
  readonly path: string;
  readonly isFolder: boolean;
  /** The folder of the build file. */
  readonly owner: string;
}

const ARCHIVE = /\.(jar|war|ear|rar|sar|aar|zip|tar|t?gz)$/i;

/** A pattern that takes all of a folder, such as `**` or one folder's name before it. */
const TAKES_ALL = /^[*/]*(\.\*)?$|^[^*/]*\/\*\*(\/\*)?$/;

/** A folder of classes is meant where a pattern names it, leads into it, or takes a class in it. */
function selected({ path: top, includes = [], excludes = [] }: FileSet, outputs: readonly Output[]): Output[] {
  const taking = includes.map((pattern) => ({
    pattern,
    test: patternTest(pattern),
    takesAll: TAKES_ALL.test(pattern),
  }));
  const leaving = excludes.map(patternTest);
  return outputs.filter(({ path: absolute, isFolder, owner }) => {
    const path = relativePath(top, absolute);
    const samples = isFolder ? [path, `${path}/p/C.class`] : [path];
    const isTaken = taking.some(
      ({ pattern, test, takesAll }) =>
        (isFolder && pattern.startsWith(path) && pattern[path.length] === '/') ||
        // All that lies in a project's folder is its sources, as for a source release.
        (samples.some(test) && !(takesAll && isInside(top, owner))),
    );
    return isTaken && !leaving.some((test) => samples.some(test));
  });
}

export function* foldersAbove(path: string): Generator<string> {
  for (let inner = path, folder; (folder = folderOf(inner)) !== inner; inner = folder) yield folder;
}

/** Finds the outputs that a set of files names. */
export class Outputs {
  private readonly byPath = new Map<string, Output[]>();
  private readonly byOuterFolder = new Map<string, Output[]>();
  private readonly selections = new Map<string, readonly Output[]>();

  constructor(outputs: readonly Output[]) {
    for (const output of outputs) {
      appendTo(this.byPath, output.path, output);
      for (const folder of foldersAbove(output.path)) appendTo(this.byOuterFolder, folder, output);
    }
  }

  namedBy(set: FileSet): readonly Output[] {
    const { path, includes, excludes } = set;
    if (!includes) return this.byPath.get(path) ?? (ARCHIVE.test(path) ? [] : this.foldersAround(path));
    return memoized(this.selections, JSON.stringify([path, includes, excludes]), () => {
      const holders = includes.every((pattern) => ARCHIVE.test(pattern)) ? [] : this.foldersAround(path);
      const below = this.byOuterFolder.get(path);
      return below ? [...holders, ...selected(set, below)] : holders;
    });
  }

  /** A build that compiles into its own folder does not make all that lies there. */
  private foldersAround(path: string): Output[] {
    for (let folder = path; ; folder = folderOf(folder)) {
      const found = this.byPath
        .get(folder)
        ?.filter((output) => output.isFolder && (folder === path || !isInside(folder, output.owner)));
      if (found?.length || folder === folderOf(folder)) return found ?? [];
    }
  }
}
