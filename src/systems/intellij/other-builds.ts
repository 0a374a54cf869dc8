import type { SystemName } from '../../model/settings';
import type { Module } from '../../model/workspace';
import { groupBy } from '../../util/collections';
import { folderOf, isInside } from '../../util/paths';
import type { SystemInput } from '../build-system';
import type { ModuleFile } from './module-file';

/** Their descriptors need not name a sibling at all, so an `.iml` beside them may be the only file that does. */
const OPEN_ENDED: readonly SystemName[] = ['eclipse', 'wtp', 'ant'];

/** What the other systems know of the folders in which IntelliJ has modules. */
export class OtherBuilds {
  private readonly byFolder: ReadonlyMap<string, readonly Module[]>;
  private readonly askers: ReadonlySet<string>;

  constructor(private readonly input: SystemInput) {
    this.byFolder = groupBy(input.earlierModules, ({ folder }) => folder);
    this.askers = new Set(input.earlierLinks().map(({ from }) => from));
  }

  get isEmpty(): boolean {
    return !this.byFolder.size;
  }

  describe(folder: string): boolean {
    return this.byFolder.has(folder);
  }

  /** Whether another system says what the project in this folder needs. */
  tellNeeds(folder: string): boolean {
    const tells = ({ system, descriptor }: Module): boolean =>
      !OPEN_ENDED.includes(system) || this.askers.has(descriptor);
    return this.byFolder.get(folder)?.some(tells) ?? false;
  }

  /** The modules of the innermost folder around `path` that has any. */
  around(path: string): readonly Module[] {
    for (let folder = path; ; folder = folderOf(folder)) {
      const modules = this.byFolder.get(folder);
      if (modules || folder === folderOf(folder)) return modules ?? [];
    }
  }

  /**
   * A module in a folder without a build may still only mirror one: it stands for a source set such as `src/main`, or
   * it is an empty shell that shows the folder around other systems' projects.
   */
  haveMirror({ module, entries, isImported }: ModuleFile): boolean {
    const { folder, sourceFolders } = module;
    if (this.describe(folder)) return true;
    const around = this.around(folder);
    if (isImported && around.length) return true;
    const isCompiledAround = (source: string): boolean =>
      around.some(
        (other) => !OPEN_ENDED.includes(other.system) && other.sourceFolders.some(({ path }) => isInside(path, source)),
      );
    if (sourceFolders.length) return sourceFolders.every(({ path }) => isCompiledAround(path));
    return (isImported || !entries.length) && this.input.earlierModules.some((other) => isInside(folder, other.folder));
  }
}
