import { relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import { positionOf, type Location } from '../model/source';
import { descriptorsOf, namesOf, type Declaration, type Edge, type Project, type Workspace } from '../model/workspace';

/** Raised only by a change that would break a reader; adding a field is none. */
export const JSON_VERSION = 1;

export function idsOf(projects: readonly Project[]): string[] {
  return projects.map(({ id }) => id);
}

export function placeJson(root: string, location: Location): object {
  return { file: relativePath(root, location.source.path), ...positionOf(location) };
}

export function problemJson(root: string, { severity, code, message, location, related }: Problem): object {
  const relatedJson = related?.map((each) => ({ message: each.message, ...placeJson(root, each.location) }));
  return { severity, code, message, ...placeJson(root, location), related: relatedJson };
}

function declarationJson(root: string, { system, kind, scope, binding, testOnly, location }: Declaration): object {
  return { system, kind, scope, binding, testOnly, ...placeJson(root, location) };
}

export function edgeJson(root: string, { from, to, declarations }: Edge): object {
  return { from: from.id, to: to.id, declarations: declarations.map((each) => declarationJson(root, each)) };
}

function projectJson(root: string, project: Project): object {
  return {
    id: project.id,
    folder: relativePath(root, project.folder),
    descriptors: descriptorsOf(project).map((path) => relativePath(root, path)),
    names: namesOf(project),
    systems: project.modules.map(({ system }) => system),
    outsideReactor: project.modules.some((module) => module.outsideReactor) || undefined,
  };
}

export function graphJson(workspace: Workspace, problems: readonly Problem[]): object {
  const [root] = workspace.roots;
  return {
    version: JSON_VERSION,
    projects: workspace.projects.map((project) => projectJson(root, project)),
    edges: workspace.edges.map((edge) => edgeJson(root, edge)),
    order: idsOf(workspace.order),
    cycles: workspace.cycles.map(idsOf),
    problems: problems.map((problem) => problemJson(root, problem)),
  };
}
