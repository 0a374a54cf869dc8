import { UserError } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { childPath } from '../util/paths';
import { gradleList } from './gradle-list';

interface GradleCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly leftOut: readonly Project[];
}

/** Runs the build's own wrapper where it has one. Of `goals`, those that start with `-` are options. */
export function gradleCommand(
  workspace: Workspace,
  projects: readonly Project[],
  { goals = [] }: { goals?: readonly string[] | undefined },
): GradleCommand {
  const options = goals.filter((goal) => goal.startsWith('-'));
  const tasks = goals.filter((goal) => !goal.startsWith('-'));
  const { folder, taskPaths, leftOut } = gradleList(workspace, projects, tasks.length ? tasks : undefined);
  if (folder === undefined) throw new UserError('None of these projects has a Gradle task.');
  const { facts, environment, settings } = workspace;
  const extension = environment.platform === 'win32' ? '.bat' : '';
  const wrapper = childPath(folder, `gradlew${extension}`);
  const properties = [...settings.properties].map(([name, value]) => `-P${name}=${value}`);
  return {
    program: facts.kindOf(wrapper) === 'file' ? wrapper : `gradle${extension}`,
    args: ['-p', folder, ...properties, ...options, ...taskPaths],
    leftOut,
  };
}
