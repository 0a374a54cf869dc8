import { UserError } from '../model/problem';
import { moduleOf, type Project } from '../model/workspace';

/** Says that a project's libraries are left to Gradle. Undefined where a POM or an ivy.xml lists them as well. */
export function gradleNotCovered(project: Project): string | undefined {
  if (!moduleOf(project, 'gradle') || moduleOf(project, 'maven') || moduleOf(project, 'ivy')) return undefined;
  return `${project.id} is built by Gradle, and Buildmap does not cover Gradle's resolution of libraries.`;
}

const TASKS = {
  libraries: "Gradle's own task `dependencies` lists them.",
  fetch: 'Gradle downloads them when it builds the project.',
  pom: "Gradle's plugin `maven-publish` writes its POM and publishes it.",
};

/** Throws for a project that only Gradle describes, since an answer without its libraries would look complete. */
export function refuseGradleProject(project: Project, purpose: keyof typeof TASKS): void {
  const hasOtherLibraries = moduleOf(project, 'eclipse') ?? moduleOf(project, 'ant');
  const message = gradleNotCovered(project);
  if (message && !hasOtherLibraries) throw new UserError(`${message} ${TASKS[purpose]}`);
}
