import { ownersOf } from '../indexer/lookup';
import { folderOf, nameOf } from '../util/paths';
import type { Project, Request, Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';

/**
 * For a descriptor that is gone when there is no earlier commit to ask what it described: the projects that ask for
 * its folder's name, or for something that looks like one of the workspace's own and is not there.
 */
export function mayHaveNeeded(workspace: Workspace, path: string): Project[] {
  const systems = Object.values(SYSTEMS).filter(({ fileNames }) => fileNames.includes(nameOf(path)));
  if (!systems.length) return [];
  const modules = workspace.projects.flatMap((project) => project.modules);
  const releases = new Set(
    modules.flatMap(({ provides }) => provides.map(({ group, version }) => `${group}:${version}`)),
  );
  const mayBeMeant = ({ group, artifact, version, declaration }: Request): boolean =>
    artifact === nameOf(folderOf(path)) ||
    (systems.some(({ name }) => name === declaration.system) && releases.has(`${group}:${version}`));
  const byCoordinates = workspace.projects.filter((project) =>
    project.modules.some(({ requests }) => requests.some(mayBeMeant)),
  );
  const byReference = workspace.unmergedProblems
    .filter(({ code }) => code === 'missing-project')
    .map(({ location }) => location.source.path)
    .filter((asker) => systems.some(({ fileNames }) => fileNames.includes(nameOf(asker))))
    .flatMap((asker) => ownersOf(workspace, asker));
  return [...byCoordinates, ...byReference];
}
