import type { Problem } from '../../model/problem';
import type { Context, Module } from '../../model/workspace';
import { appendTo } from '../../util/collections';
import { childPath, folderOf, isInside } from '../../util/paths';
import type { BuildSystem, Link } from '../build-system';
import { removalEdits } from './clauses';
import { Linker } from './link';
import { bndProjectAt, PROJECT_FILE, type BndProject } from './project';
import { isWorkspace, workspaceProperties } from './properties';

/** Elsewhere, a `bnd.bnd` only tells a Maven or Gradle plugin how to write the manifest. */
function liesInWorkspace(context: Context, folder: string): boolean {
  return isWorkspace(context, folderOf(folder));
}

export const bnd: BuildSystem = {
  name: 'bnd',
  fileNames: [PROJECT_FILE],
  removalEdits,
  foldersToSkip(folder, _, context) {
    if (!liesInWorkspace(context, folder)) return [];
    const { outputFolders, module } = bndProjectAt(context, childPath(folder, PROJECT_FILE));
    const holdsSources = (output: string): boolean => module.sourceFolders.some(({ path }) => isInside(output, path));
    return outputFolders.filter((output) => isInside(folder, output) && !holdsSources(output));
  },
  layoutOf(folder, context) {
    const holds = (path: string, wanted: string): boolean =>
      context.facts.list(path).value?.some(({ name }) => name === wanted) ?? false;
    if (!holds(folder, 'cnf') || !isWorkspace(context, folder)) return { named: [] };
    const subfolders = context.facts.list(folder).value?.filter(({ kind }) => kind === 'folder') ?? [];
    return { named: subfolders.map(({ name }) => childPath(folder, name)).filter((path) => holds(path, PROJECT_FILE)) };
  },
  inputsOf(module, context) {
    bndProjectAt(context, module.descriptor);
    // It also holds the workspace's repositories.
    return [{ path: childPath(folderOf(module.folder), 'cnf'), testOnly: false }];
  },
  *read(input) {
    const byWorkspace = new Map<string, BndProject[]>();
    for (const descriptor of input.found(PROJECT_FILE)) {
      const folder = folderOf(descriptor);
      if (liesInWorkspace(input, folder)) appendTo(byWorkspace, folderOf(folder), bndProjectAt(input, descriptor));
      yield;
    }
    const modules: Module[] = [];
    let links: Link[] = [];
    let problems: Problem[] = [];
    for (const [folder, projects] of byWorkspace) {
      const linker = new Linker(input, projects);
      for (const project of projects) {
        modules.push(project.module);
        problems.push(...project.problems);
        linker.link(project);
        yield;
      }
      links = links.concat(linker.links);
      problems = problems.concat(workspaceProperties(input, folder).problems, linker.problems);
    }
    return { modules, links, problems };
  },
};
