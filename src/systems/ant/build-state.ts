import { resolvePath } from '../../util/paths';
import type { Problem } from '../../model/problem';
import type { Context } from '../../model/workspace';
import type { Patterns } from './patterns';
import type { PropertyTable } from './property-table';
import { nested, valueOf, type Task } from './task';

/** What a task can see of the build that it is part of. */
export interface BuildState {
  readonly context: Context;
  readonly baseFolder: string;
  readonly properties: PropertyTable;
  readonly patterns: Patterns;
  readonly problems: Problem[];
}

/** Ant takes relative paths from the top file's `basedir`, also in imported files. */
export function pathIn({ context, baseFolder }: Pick<BuildState, 'context' | 'baseFolder'>, written: string): string {
  // Mercury's manual keeps passwords under `~`.
  const path = written.replace(/^~(?=[/\\])/, () => context.environment.homeFolder);
  return resolvePath(baseFolder, path || '.');
}

/** A colon parts paths, unless it follows a drive letter. */
export function splitPath(paths: string | undefined): string[] {
  return paths?.match(/(?:[A-Za-z]:[/\\])?[^:;]+/g) ?? [];
}

export function sourceFoldersOf(javac: Task, state: BuildState): string[] {
  const holders = nested(javac, 'src').flatMap((src) => [src, ...src.children]);
  return [valueOf(javac, 'srcdir'), ...holders.map((holder) => valueOf(holder, 'path', 'location'))]
    .flatMap(splitPath)
    .filter((path) => !path.includes('${'))
    .map((path) => pathIn(state, path));
}
