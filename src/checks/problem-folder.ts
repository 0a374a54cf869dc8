import { ownersOf } from '../indexer/lookup';
import { homeOf } from '../indexer/test-data';
import { isInside } from '../util/paths';
import type { Workspace } from '../model/workspace';
import { nestingOf } from './nested-cycle';

/** The folder whose exclusion ends a problem in this file. None for a root, or for a file that is read wherever it lies. */
export function folderToExclude(workspace: Workspace, code: string, path: string): string | undefined {
  const owners = ownersOf(workspace, path);
  const cycle =
    code === 'cycle' ? workspace.cycles.find((each) => owners.some((owner) => each.includes(owner))) : undefined;
  const described = owners.find(({ modules }) =>
    modules.some(({ descriptor, otherDescriptors }) => descriptor === path || otherDescriptors.includes(path)),
  );
  const ofFile = workspace.facts.files.kindOf(path) === 'folder' ? path : homeOf(path);
  const folder = (cycle && nestingOf(workspace, cycle)?.folder) ?? described?.folder ?? ofFile;
  const isBelowRoot = !workspace.roots.includes(folder) && workspace.roots.some((root) => isInside(root, folder));
  return isBelowRoot ? folder : undefined;
}
