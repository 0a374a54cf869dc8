import { unique } from '../util/collections';
import type { Project, Workspace } from '../model/workspace';
import { catalogueOf } from './catalogue';
import { readProjectSet } from './document';

/** The working sets of all the workspace's project sets that hold a project, by name. A project may be in several. */
export function workingSetsOf(workspace: Workspace): Map<string, Project[]> {
  const members = new Map<string, Project[]>();
  for (const path of workspace.projectSets) {
    for (const { name, projectNames } of workspace.facts.read(path, readProjectSet).value?.workingSets ?? []) {
      const projects = projectNames.flatMap((projectName) => catalogueOf(workspace).withEclipseName(projectName));
      if (name && projects.length) members.set(name, unique([...(members.get(name) ?? []), ...projects]));
    }
  }
  return members;
}
