import { UserError } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { childPath } from '../util/paths';
import { gradleList } from './gradle-list';
import { commandSizedLists } from './command-length';

interface GradleCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly file?: { readonly path: string; readonly lines: readonly string[] };
  readonly leftOut: readonly Project[];
}

/** Names more tasks than a command line holds. Gradle runs an init script for buildSrc and included builds too. */
function initScript(folder: string, taskPaths: readonly string[]): GradleCommand['file'] {
  const names = taskPaths.map((path) => `  '${path.replace(/['\\]/g, '\\$&')}',`);
  return {
    path: childPath(folder, 'tasks.gradle'),
    lines: ['if (gradle.parent == null) gradle.startParameter.taskNames = [', ...names, ']'],
  };
}

/** Runs the build's own wrapper where it has one. Of `goals`, those that start with `-` are options. */
export function gradleCommand(
  workspace: Workspace,
  projects: readonly Project[],
  { goals = [], scratchFolder }: { goals?: readonly string[] | undefined; scratchFolder: string },
): GradleCommand {
  const options = goals.filter((goal) => goal.startsWith('-'));
  const tasks = goals.filter((goal) => !goal.startsWith('-'));
  const { folder, taskPaths, leftOut } = gradleList(workspace, projects, tasks.length ? tasks : undefined);
  if (folder === undefined) throw new UserError('None of these projects has a Gradle task.');
  const { facts, environment, settings } = workspace;
  const extension = environment.platform === 'win32' ? '.bat' : '';
  const wrapper = childPath(folder, `gradlew${extension}`);
  const properties = [...settings.properties].map(([name, value]) => `-P${name}=${value}`);
  const file = commandSizedLists(taskPaths).length > 1 ? initScript(scratchFolder, taskPaths) : undefined;
  return {
    program: facts.kindOf(wrapper) === 'file' ? wrapper : `gradle${extension}`,
    args: ['-p', folder, ...properties, ...options, ...(file ? ['--init-script', file.path] : taskPaths)],
    file,
    leftOut,
  };
}
