import { moduleOf, type Project as WorkspaceProject } from '../../model/workspace';
import { childPath } from '../../util/paths';
import type { Build, Project } from './api/model';
import { GradleModule } from './module';

export function gradleProjectsOf(project: WorkspaceProject): readonly Project[] {
  const module = moduleOf(project, 'gradle');
  return module instanceof GradleModule ? module.projects : [];
}

/** A project that only holds others has no `build` task, and Gradle would refuse the whole list for it. */
export function hasTasks({ children, plugins, folder, build }: Project): boolean {
  return !children.length || plugins.has('base') || build.context.facts.kindOf(childPath(folder, 'src')) === 'folder';
}

/** The builds whose tasks a run of `top` can name, each with the path that leads to it. */
export function buildPathsFrom(top: Build): Map<Build, string> {
  const paths = new Map([[top, '']]);
  for (const [{ included }, path] of paths)
    for (const { build, name } of included) if (build && !paths.has(build)) paths.set(build, `${path}:${name}`);
  return paths;
}
