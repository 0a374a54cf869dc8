import { ownersOf } from '../indexer/lookup';
import { folderOf, isInside, relativePath } from '../util/paths';
import { SETTINGS_FILE } from '../model/settings';
import { moduleOf, type Project, type Workspace } from '../model/workspace';
import { loadPom } from '../systems/maven/load-pom';

const DOCUMENT =
  /^([^/]+\.(md|markdown|adoc|asciidoc|rst)|(readme|changelog|changes|contributing)(\.txt)?|docs?\/.*)$/i;

/** For a file that no build names: whether it is one for people, which no tool picks up by its place. */
export function isDocument({ folder }: Project, path: string): boolean {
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

/** A Gradle project configures those below it, as a parent POM does its children, but no edge says so. */
export function subprojectsOf({ projects }: Workspace, outer: Project): Project[] {
  if (!moduleOf(outer, 'gradle')) return [];
  return projects.filter(
    (inner) => inner !== outer && moduleOf(inner, 'gradle') && isInside(outer.folder, inner.folder),
  );
}
