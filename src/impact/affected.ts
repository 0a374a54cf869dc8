import { inBuildOrder } from '../graph/order';
import { reach } from '../graph/reach';
import { ownersOf } from '../indexer/lookup';
import { DESCRIPTOR_NAMES } from '../indexer/walk';
import { appendTo } from '../util/collections';
import { folderOf, isInside, nameOf } from '../util/paths';
import { descriptorsOf, isTestOnly, moduleOf, type Project, type Workspace } from '../model/workspace';
import { IvyModule } from '../systems/ivy/workspace-module';

interface Impact {
  /** The projects that the files belong to, in build order. */
  readonly changed: readonly Project[];
  /** Those and all that they reach, in build order. */
  readonly affected: readonly Project[];
  /** The files that belong to no project. */
  readonly unowned: readonly string[];
}

/** From a path to the projects that draw on it from outside their folder: a linked source folder, an inherited file. */
function borrowersByPath({ projects, facts }: Workspace): Map<string, Project[]> {
  const borrowers = new Map<string, Project[]>();
  for (const project of projects) {
    const paths = new Set(descriptorsOf(project));
    for (const path of IvyModule.contentsOf(moduleOf(project, 'ivy'))?.borrowedFiles ?? []) paths.add(path);
    for (const { declarations } of project.needs)
      for (const { location } of declarations) paths.add(location.source.path);
    for (const { requests, sourceFolders } of project.modules) {
      for (const { declaration } of requests) paths.add(declaration.location.source.path);
      for (const { path } of sourceFolders) paths.add(path);
    }
    for (const path of paths)
      if (!isInside(project.folder, path)) appendTo(borrowers, facts.canonicalPath(path), project);
  }
  return borrowers;
}

/** A deleted project has no edges left, so those that needed it are found by its folder's name. */
function stillAskingFor(workspace: Workspace, name: string): Project[] {
  const byCoordinates = workspace.projects.filter(({ modules }) =>
    modules.some(({ requests }) => requests.some(({ artifact }) => artifact === name)),
  );
  const byReference = workspace.unmergedProblems
    .filter(({ code }) => code === 'missing-project')
    .filter(({ location: { source, start, end } }) =>
      source.text
        .slice(start, end)
        .split(/[<>"'/]/)
        .includes(name),
    )
    .flatMap(({ location }) => ownersOf(workspace, location.source.path));
  return [...byCoordinates, ...byReference];
}

function projectsTouchedBy(workspace: Workspace, borrowers: ReadonlyMap<string, Project[]>, path: string): Project[] {
  const lists = [ownersOf(workspace, path)];
  for (let inner = path; inner !== folderOf(inner); inner = folderOf(inner)) lists.push(borrowers.get(inner) ?? []);
  const kind = workspace.facts.files.kindOf(path);
  if (kind === 'folder') lists.push(workspace.projects.filter(({ folder }) => isInside(path, folder)));
  if (!kind && DESCRIPTOR_NAMES.has(nameOf(path))) lists.push(stillAskingFor(workspace, nameOf(folderOf(path))));
  return lists.flat();
}

/** A project that needs a changed one only for its tests is rebuilt, but what it builds is the same as before. */
export function reachOfChange(workspace: Workspace, changed: Iterable<Project>): Project[] {
  const rebuilt = [...reach(changed, 'dependents', (edge) => !isTestOnly(edge)).keys()];
  const retested = rebuilt.flatMap(({ neededBy }) => neededBy.map(({ from }) => from));
  return inBuildOrder(workspace, rebuilt.concat(retested));
}

/** The paths are files or folders, and need not exist any more. */
export function impactOf(workspace: Workspace, paths: Iterable<string>): Impact {
  const borrowers = borrowersByPath(workspace);
  const changed = new Set<Project>();
  const unowned: string[] = [];
  for (const path of new Set([...paths].map((written) => workspace.facts.canonicalPath(written)))) {
    const projects = projectsTouchedBy(workspace, borrowers, path);
    if (!projects.length) unowned.push(path);
    for (const project of projects) changed.add(project);
  }
  return { changed: inBuildOrder(workspace, changed), affected: reachOfChange(workspace, changed), unowned };
}
