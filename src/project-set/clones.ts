import type { Facts } from '../model/facts';
import { LIMITS } from '../model/limits';
import { childPath, folderOf, resolvePath } from '../util/paths';
import { repositoryKey } from './remote-url';

interface Clone {
  readonly root: string;
  /** The `repositoryKey` of each remote. */
  readonly repositories: readonly string[];
}

/**
 * Finds the git clone that holds a folder. It reads git's files rather than run git, so that
 * sorting gives one answer in a workspace that is not trusted and on a machine without git.
 */
export class Clones {
  private readonly byFolder = new Map<string, Clone | undefined>();

  constructor(private readonly facts: Facts) {}

  holding(folder: string): Clone | undefined {
    if (!this.byFolder.has(folder)) {
      const above = folderOf(folder);
      this.byFolder.set(folder, this.rootedAt(folder) ?? (above === folder ? undefined : this.holding(above)));
    }
    return this.byFolder.get(folder);
  }

  private rootedAt(root: string): Clone | undefined {
    const dotGit = childPath(root, '.git');
    if (!this.facts.kindOf(dotGit)) return undefined;
    // In a submodule or a worktree, .git is a file that points at the folder; a worktree's points on at the shared one.
    const gitFolder = resolvePath(root, /^gitdir: *(.+)/.exec(this.textOf(dotGit))?.[1] ?? '.git');
    const shared = resolvePath(gitFolder, this.textOf(childPath(gitFolder, 'commondir')).trim());
    const remotes = this.textOf(childPath(shared, 'config')).matchAll(
      /^\s*\[remote\b[^[]*?^\s*url *= *"?([^"\r\n]+)/gim,
    );
    return { root, repositories: [...remotes].map(([, url = '']) => repositoryKey(url.trim())) };
  }

  private textOf(path: string): string {
    try {
      return new TextDecoder().decode(this.facts.files.read(path, LIMITS.descriptorBytes));
    } catch {
      return '';
    }
  }
}
