import type { Project, Workspace } from '../model/workspace';
import type { Build } from '../systems/gradle/api/model';
import { buildPathsFrom, gradleProjectsOf, hasTasks } from '../systems/gradle/task-paths';
import { unique } from '../util/collections';

interface GradleList {
  /** Where Gradle must be run. Undefined where no project has a task. */
  readonly folder: string | undefined;
  readonly taskPaths: readonly string[];
  /** Those that this run of Gradle cannot build. */
  readonly leftOut: readonly Project[];
}

/** The build in the workspace's folder if it reaches any of the projects, or else the one that reaches most. */
function buildFor({ projects: all, roots }: Workspace, projects: readonly Project[]): Map<Build, string> | undefined {
  const wanted = projects.flatMap(gradleProjectsOf).filter(hasTasks);
  const candidates = unique(all.flatMap(gradleProjectsOf).map(({ build }) => build)).map((build) => {
    const paths = buildPathsFrom(build);
    const reached = wanted.filter((project) => paths.has(project.build)).length;
    return { paths, score: reached && build.folder === roots[0] ? Infinity : reached };
  });
  return candidates.filter(({ score }) => score).sort((a, b) => b.score - a.score)[0]?.paths;
}

/** Task paths such as `:core:build`, for one run of Gradle. A project of an included build has that build's name first. */
export function gradleList(
  workspace: Workspace,
  projects: readonly Project[],
  tasks: readonly string[] = ['build'],
): GradleList {
  const paths = buildFor(workspace, projects);
  const prefixesOf = (project: Project): string[] =>
    gradleProjectsOf(project).flatMap((each) => {
      const ofBuild = hasTasks(each) ? paths?.get(each.build) : undefined;
      return ofBuild === undefined ? [] : [ofBuild + (each.parent ? each.path : '')];
    });
  const [top] = paths?.keys() ?? [];
  return {
    folder: top?.folder,
    taskPaths: projects.flatMap(prefixesOf).flatMap((prefix) => tasks.map((task) => `${prefix}:${task}`)),
    leftOut: projects.filter((project) => !prefixesOf(project).length),
  };
}
