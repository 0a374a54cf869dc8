import { ownersOf } from '../indexer/lookup';
import { groupBy, memoized } from '../util/collections';
import type { Steps } from '../util/steps';
import { folderOf, isInside } from '../util/paths';
import type { Trace } from '../model/facts';
import type { SystemName } from '../model/settings';
import { descriptorsOf, moduleOf, type Module, type Project, type Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { antInputs } from '../systems/ant/inputs';
import type { Input } from '../systems/build-system';

/** What one project is made from, besides its own folder. */
export interface ProjectInputs extends Trace {
  readonly project: Project;
  /** What its build compiles, packs, filters or names. */
  readonly used: readonly Input[];
}

export function pathAndFoldersAbove(path: string): string[] {
  const paths = [path];
  for (let inner = path; folderOf(inner) !== inner; inner = folderOf(inner)) paths.push(folderOf(inner));
  return paths;
}

/** Takes from the facts those of a system's files that serve a module, so that they are in its trace. */
type SharedFiles = (module: Module) => void;

/** For a system that does not tell: a file in a module's folder serves it and those below it, any other serves all. */
function sharedFilesOf(workspace: Workspace, system: SystemName): SharedFiles {
  const { facts } = workspace;
  const { read, probed } = facts.traceOf(system);
  const byFolder = groupBy(
    new Set([...read, ...probed]),
    (path) => ownersOf(workspace, path).find((project) => moduleOf(project, system))?.folder,
  );
  return ({ folder }) => {
    for (const path of [undefined, ...pathAndFoldersAbove(folder)].flatMap((holder) => byFolder.get(holder) ?? [])) {
      if (read.has(path)) facts.source(path);
      else facts.kindOf(path);
    }
  };
}

function usedBy(workspace: Workspace, project: Project, sharedFiles: SharedFiles): Input[] {
  const { settings } = workspace;
  const told = project.modules.flatMap((module) => {
    const system = SYSTEMS[module.system];
    if (system.inputsOf) return system.inputsOf(module, workspace);
    sharedFiles(module);
    return [];
  });
  // Any project may be built by a build.xml, also one that declares nothing for the graph.
  const ofAnt =
    settings.systems.includes('ant') && !moduleOf(project, 'ant') ? antInputs(workspace, project.folder) : [];
  const narrowed = new Set(told.filter(({ includes, checkOnly }) => includes && !checkOnly).map(({ path }) => path));
  const folders = project.modules.flatMap(({ system, sourceFolders }) =>
    system === 'maven' ? sourceFolders.filter(({ path }) => !narrowed.has(path)) : sourceFolders,
  );
  return [...folders, ...told, ...ofAnt];
}

/** In the order of `Workspace.projects`. */
export function* inputsOfProjects(workspace: Workspace): Steps<ProjectInputs[]> {
  const { facts } = workspace;
  const shared = new Map<SystemName, SharedFiles>();
  const sharedFiles: SharedFiles = (module) =>
    memoized(shared, module.system, () => sharedFilesOf(workspace, module.system))(module);
  const inputs: ProjectInputs[] = [];
  for (const project of workspace.projects) {
    let used: Input[] = [];
    const { read, probed } = facts.trace(() => (used = usedBy(workspace, project, sharedFiles)));
    const declared = project.needs.flatMap(({ declarations }) =>
      declarations.map(({ location }) => location.source.path),
    );
    inputs.push({
      project,
      used: used.map((input) =>
        isInside(project.folder, input.path) ? input : { ...input, path: facts.canonicalPath(input.path) },
      ),
      probed,
      read: new Set([...descriptorsOf(project), ...read, ...declared]),
    });
    yield;
  }
  return inputs;
}
