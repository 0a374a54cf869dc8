import picomatch from 'picomatch/posix.js';
import { appendTo } from '../util/collections';
import { isInside, relativePath, withForwardSlashes } from '../util/paths';
import type { Project } from '../model/workspace';
import type { Input } from '../systems/build-system';
import { pathAndFoldersAbove, type ProjectInputs } from './inputs';
import { RegExpBudget } from '../util/regexp';

export interface Use extends Input {
  readonly project: Project;
}

/** From a path to the projects that it is an input of. */
export class InputIndex {
  readonly readers = new Map<string, Project[]>();
  readonly probers = new Map<string, Project[]>();
  private readonly uses = new Map<string, [Project, Input][]>();
  private readonly budget = new RegExpBudget();
  private readonly matchers = new Map<string, (path: string) => boolean>();

  constructor(inputs: readonly ProjectInputs[]) {
    for (const { project, read, probed, used } of inputs) {
      for (const path of read) appendTo(this.readers, path, project);
      for (const path of probed) appendTo(this.probers, path, project);
      for (const input of used) appendTo(this.uses, input.path, [project, input]);
    }
  }

  /** Of the file, and of the folders that hold it. */
  usesOf(file: string): Use[] {
    return pathAndFoldersAbove(file)
      .flatMap((path) => this.usesAt(path))
      .filter(
        ({ path, includes }) => includes?.some((pattern) => this.matches(pattern, relativePath(path, file))) ?? true,
      );
  }

  /** Of anything in the folder, and of the folders that hold it. */
  usesOfFolder(folder: string): Use[] {
    return [...this.uses.keys()]
      .filter((path) => isInside(folder, path) || isInside(path, folder))
      .flatMap((path) => this.usesAt(path));
  }

  private usesAt(path: string): Use[] {
    return this.uses.get(path)?.map(([project, input]) => ({ ...input, project })) ?? [];
  }

  /** As in Ant and Maven, a closing slash stands for all below it. In doubt, case does not count. */
  private matches(pattern: string, path: string): boolean {
    let matcher = this.matchers.get(pattern);
    if (!matcher) {
      const glob = withForwardSlashes(pattern)
        .replace(/^\.?\//, '')
        .replace(/\/$/, '/**')
        .replace(/[()[\]{}!+@|]/g, '\\$&');
      const matches = glob ? picomatch(glob, { dot: true, nocase: true }) : () => true;
      this.matchers.set(pattern, (matcher = this.budget.limit(glob, matches)));
    }
    // A pattern that cannot be tried in time may hold the file, and a needless build does the lesser harm.
    return matcher(path) || this.budget.isSpent;
  }
}
