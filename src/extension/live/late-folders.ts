import { watch, type FSWatcher } from 'node:fs';
import { childPath, folderOf, nameOf } from '../../util/paths';
import { descriptorsOf, type Workspace } from '../../model/workspace';

/**
 * On Linux, VS Code's watcher never reports from a folder that was created together with its parent, as a
 * branch switch or a clone does. So the descriptors' folders that appear after the first reading are watched here.
 */
export class LateFolders {
  private readonly watchers = new Map<string, FSWatcher | undefined>();
  private isFirstReading = true;

  constructor(private readonly report: (path: string) => void) {}

  follow({ projects, problems }: Workspace): void {
    if (process.platform !== 'linux') return;
    const files = projects.flatMap(descriptorsOf).concat(problems.map(({ location }) => location.source.path));
    const folders = new Set(files.map(folderOf));
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.forget(folder);
    for (const folder of folders) {
      if (!this.watchers.has(folder)) this.watchers.set(folder, this.isFirstReading ? undefined : this.watch(folder));
    }
    this.isFirstReading = false;
  }

  dispose(): void {
    for (const folder of this.watchers.keys()) this.forget(folder);
  }

  private watch(folder: string): FSWatcher | undefined {
    try {
      const watcher = watch(folder, (_, name) => {
        const isFolderGone = !name || name === nameOf(folder);
        if (isFolderGone) this.forget(folder);
        this.report(isFolderGone ? folder : childPath(folder, name));
      });
      return watcher.on('error', () => this.forget(folder));
    } catch {
      // The folder is gone again, or the system has no watches left, of which VS Code itself warns.
      return undefined;
    }
  }

  private forget(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
