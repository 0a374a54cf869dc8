import { ownersOf } from '../indexer/lookup';
import { childPath, folderOf, isInside, relativePath } from '../util/paths';
import { SETTINGS_FILE } from '../model/settings';
import { moduleOf, type Project, type Workspace } from '../model/workspace';
import { loadPom } from '../systems/maven/load-pom';
import { pathAndFoldersAbove } from './inputs';

const DOCUMENT =
  /^([^/]+\.(md|markdown|adoc|asciidoc|rst)|(readme|changelog|changes|contributing)(\.txt)?|docs?\/.*)$/i;

/** For a file that no build names: whether it is one for people, which no tool picks up by its place. */
export function isDocument({ folder }: Pick<Project, 'folder'>, path: string): boolean {
  const name = relativePath(folder, path);
  return name === SETTINGS_FILE || DOCUMENT.test(name);
}

const isInReactor = (project: Project): boolean => moduleOf(project, 'maven')?.outsideReactor === false;

/** A project that no module list names may be the test data, or a part, of the Maven module around it. */
function modulesAround(workspace: Workspace, inner: Project): readonly Project[] {
  for (let { folder } = inner; folder !== folderOf(folder);) {
    const outer = ownersOf(workspace, folderOf(folder));
    const modules = outer.filter(isInReactor);
    if (modules.length || !outer[0]) {
      return modules.filter(
        (each) => loadPom(workspace, moduleOf(each, 'maven')?.descriptor ?? '')?.model.packaging !== 'pom',
      );
    }
    folder = outer[0].folder;
  }
  return [];
}

/** The projects in whose folder a path lies. A deleted project takes its files along, and leaves none to the one around it. */
export function holdersOf(workspace: Workspace, base: Workspace | undefined, path: string): readonly Project[] {
  const owners = ownersOf(workspace, path);
  const [owner] = owners;
  if (!owner) return owners;
  const around = owners.some(isInReactor) ? [] : modulesAround(workspace, owner);
  return [...owners, ...around].filter((holder) => !wentWithItsProject(workspace, base, holder, path));
}

function wentWithItsProject({ facts }: Workspace, base: Workspace | undefined, holder: Project, path: string): boolean {
  if (!base || facts.files.kindOf(path)) return false;
  const earlier = holdersOf(base, undefined, path);
  return (
    earlier.length > 0 && earlier.every(({ folder }) => folder !== holder.folder && isInside(holder.folder, folder))
  );
}

/**
 * For a file that no build names. A Gradle project configures those below it, as a parent POM does its children, but no
 * edge says so; and a root without a script is no project at all.
 */
export function gradleProjectsBelow(workspace: Workspace, [holder]: readonly Project[], path: string): Project[] {
  if (holder && !moduleOf(holder, 'gradle')) return [];
  const isRoot = (above: string): boolean =>
    ['settings.gradle', 'settings.gradle.kts'].some((name) => workspace.facts.kindOf(childPath(above, name)));
  const folder = holder?.folder ?? pathAndFoldersAbove(folderOf(path)).find(isRoot);
  if (folder === undefined || isDocument({ folder }, path)) return [];
  return workspace.projects.filter(
    (inner) => inner !== holder && moduleOf(inner, 'gradle') && isInside(folder, inner.folder),
  );
}
