import { gradleNotCovered } from '../libraries/gradle-projects';
import type { Project } from '../model/workspace';
import { printNotes } from './output';

/** For an answer from a project's Eclipse or Ant files, where Gradle may add libraries of its own. */
export function noteGradle(project: Project): void {
  const message = gradleNotCovered(project);
  if (message) printNotes([`buildmap: warning: ${message}`]);
}
