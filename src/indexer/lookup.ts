import { distance } from 'fastest-levenshtein';
import { groupBy, unique } from '../util/collections';
import { folderOf, resolvePath } from '../util/paths';
import { UserError } from '../model/problem';
import { listed } from '../util/wording';
import { descriptorsOf, namesOf, type Project, type Workspace } from '../model/workspace';

const foldersByWorkspace = new WeakMap<Workspace, Map<string, Project[]>>();

export function projectsInFolder(workspace: Workspace, folder: string): readonly Project[] {
  let byFolder = foldersByWorkspace.get(workspace);
  if (!byFolder)
    foldersByWorkspace.set(workspace, (byFolder = groupBy(workspace.projects, (project) => project.folder)));
  return byFolder.get(folder) ?? [];
}

/** The projects of the innermost folder that holds a path, which need not exist. A descriptor belongs to its own alone. */
export function ownersOf(workspace: Workspace, written: string): readonly Project[] {
  const path = workspace.facts.canonicalPath(written);
  for (let folder = path; ; folder = folderOf(folder)) {
    const projects = projectsInFolder(workspace, folder);
    const described = projects.filter((project) => descriptorsOf(project).includes(path));
    if (projects.length || folder === folderOf(folder)) return described.length ? described : projects;
  }
}

/** The projects that go by `name`: an id, else any name in a descriptor, else a folder or a descriptor's path. */
export function projectsNamed(workspace: Workspace, name: string, currentFolder?: string): readonly Project[] {
  const { projects, roots } = workspace;
  const byId = projects.filter((project) => project.id === name);
  if (byId.length) return byId;
  const byName = projects.filter((project) => namesOf(project).includes(name));
  if (byName.length || !name) return byName;
  for (const base of currentFolder ? [...roots, currentFolder] : roots) {
    const path = workspace.facts.canonicalPath(resolvePath(base, name));
    const byPath = projects.filter((project) => project.folder === path || descriptorsOf(project).includes(path));
    if (byPath.length) return byPath;
  }
  return [];
}

function closestIds(workspace: Workspace, name: string): string[] {
  const wanted = name.toLowerCase();
  const gap = (candidate: string): number =>
    candidate.includes(wanted) ? 1 - wanted.length / candidate.length : distance(candidate, wanted);
  const scored = workspace.projects.map((project) => ({
    id: project.id,
    score: Math.min(...namesOf(project).map((candidate) => gap(candidate.toLowerCase()))),
  }));
  scored.sort((a, b) => a.score - b.score);
  const best = scored[0]?.score ?? 0;
  return unique(scored.filter(({ score }) => score <= best + 1).map(({ id }) => id)).slice(0, 5);
}

/** Throws a `UserError` that gives the closest names, or the candidates. */
export function findProject(workspace: Workspace, name: string, currentFolder?: string): Project {
  const candidates = projectsNamed(workspace, name, currentFolder);
  if (candidates.length > 1) {
    throw new UserError(
      `"${name}" fits several projects: ${listed(
        candidates.map(({ id }) => id),
        20,
      )}.`,
    );
  }
  if (!candidates[0])
    throw new UserError(`No project is called "${name}". Closest: ${closestIds(workspace, name).join(', ')}.`);
  return candidates[0];
}
