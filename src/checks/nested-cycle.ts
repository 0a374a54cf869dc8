import { globOf } from '../indexer/exclusion';
import { projectsInFolder } from '../indexer/lookup';
import { isNamedAsTests } from '../indexer/test-data-folders';
import { folderOf, isInside } from '../util/paths';
import { SETTINGS_FILE } from '../model/settings';
import type { Project, Workspace } from '../model/workspace';

/** An aggregator is there to hold projects, and a Java project is not. */
function holdsCode({ folder, modules }: Project): boolean {
  if (modules.some(({ system }) => system === 'maven')) return false;
  return (
    isNamedAsTests(folder) || modules.some(({ system, sourceFolders }) => system === 'eclipse' && sourceFolders[0])
  );
}

/** For a cycle that lies wholly inside another project, where it may be the input of a test: the folder that holds it. */
export function nestingOf(
  workspace: Workspace,
  cycle: readonly Project[],
): { around: Project; folder: string } | undefined {
  let common = cycle[0]?.folder ?? '';
  while (common !== folderOf(common) && !cycle.every(({ folder }) => isInside(common, folder)))
    common = folderOf(common);
  for (let inner = common, folder; (folder = folderOf(inner)) !== inner; inner = folder) {
    const [around] = projectsInFolder(workspace, folder);
    if (around) return holdsCode(around) ? { around, folder: common } : undefined;
  }
  return undefined;
}

/** A further sentence for such a cycle's message. */
export function nestingAdvice(workspace: Workspace, cycle: readonly Project[]): string {
  const nesting = nestingOf(workspace, cycle);
  if (!nesting) return '';
  const glob = globOf(workspace.roots, nesting.folder);
  return `. Its projects lie inside ${nesting.around.id}; if they are test data, list ${glob} under "exclude" in ${SETTINGS_FILE}`;
}
