import { ownersOf } from '../indexer/lookup';
import { groupBy, memoized } from '../util/collections';
import type { Steps } from '../util/steps';
import { folderOf, isInside } from '../util/paths';
import type { Trace } from '../model/facts';
import type { SystemName } from '../model/settings';
import { descriptorsOf, moduleOf, type Module, type Project, type Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { antInputs } from '../systems/ant/inputs';
import { BUILD_FILE } from '../systems/ant/script';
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

function usedBy(workspace: Workspace, project: Project, sharedFiles: SharedFiles, withOwnFolder: boolean): Input[] {
  const { settings, facts } = workspace;
  const { folder, modules } = project;
  const told = modules.flatMap((module) => {
    const system = SYSTEMS[module.system];
    if (system.inputsOf) return system.inputsOf(module, workspace, withOwnFolder);
    sharedFiles(module);
    return [];
  });
  // Any project may be built by a build.xml, also one that declares nothing for the graph.
  const hasPlainBuild = !moduleOf(project, 'ant') && facts.list(folder).value?.some(({ name }) => name === BUILD_FILE);
  const ofAnt = hasPlainBuild && settings.systems.includes('ant') ? antInputs(workspace, folder) : [];
  // A Maven resource's folder is often one far above, of which it takes a licence alone.
  const isNarrowed = (path: string): boolean =>
    told.some((input) => input.includes && !input.checkOnly && input.path === path);
  const folders = modules.flatMap(({ system, sourceFolders }) =>
    system === 'maven' ? sourceFolders.filter(({ path }) => !isNarrowed(path)) : sourceFolders,
  );
  return [...folders, ...told, ...ofAnt]
    .filter(({ path }) => withOwnFolder || !isInside(folder, path))
    .map((input) => {
      const path = facts.canonicalPath(input.path);
      return path === input.path ? input : { ...input, path };
    });
}

/** Tells a project's inputs. Those in its own folder are most of the work, and matter only where something changed there. */
export function inputFinder(workspace: Workspace): (project: Project, withOwnFolder: boolean) => ProjectInputs {
  const shared = new Map<SystemName, SharedFiles>();
  const sharedFiles: SharedFiles = (module) =>
    memoized(shared, module.system, () => sharedFilesOf(workspace, module.system))(module);
  return (project, withOwnFolder) => {
    let used: Input[] = [];
    const trace = workspace.facts.trace(() => (used = usedBy(workspace, project, sharedFiles, withOwnFolder)));
    const read = new Set([...descriptorsOf(project), ...trace.read]);
    for (const { declarations } of project.needs)
      for (const { location } of declarations) read.add(location.source.path);
    return { project, used, read, probed: trace.probed };
  };
}

/** As far as they bear on a change to these paths. */
export function* inputsOfProjects(workspace: Workspace, paths: readonly string[]): Steps<ProjectInputs[]> {
  const inputsOf = inputFinder(workspace);
  const changedFolders = new Set(paths.flatMap(pathAndFoldersAbove));
  const inputs: ProjectInputs[] = [];
  for (const project of workspace.projects) {
    inputs.push(inputsOf(project, changedFolders.has(project.folder)));
    yield;
  }
  return inputs;
}
