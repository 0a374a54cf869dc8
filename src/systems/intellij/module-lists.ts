import type { FileReader } from '../../model/facts';
import type { Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import { childPath, folderOf, isInside, nameOf } from '../../util/paths';
import { attribute, child, children, locationOf } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import type { SystemInput } from '../build-system';
import { componentNamed, MODULE_FILES, pathOf } from './module-file';

export const SETTINGS_FOLDER = '.idea/';
export const PROJECT_FILES = '*.ipr';

/** The modules that can name each other: those of one IntelliJ project, or all that no project lists. */
export interface ModuleList {
  readonly members: readonly { readonly path: string; readonly listedAt?: Location }[];
  /** Those of the list's own file. */
  readonly problems: readonly Problem[];
}

const projectFolderOf = (listFile: string): string =>
  nameOf(listFile) === 'modules.xml' ? folderOf(folderOf(listFile)) : folderOf(listFile);

const readModuleList: FileReader<ModuleList['members']> = (source) => {
  const { value: root, problems } = parseXml(source);
  const manager = root && componentNamed(root, 'ProjectModuleManager');
  const members = children(child(manager, 'modules'), 'module').flatMap((element) => {
    const written = attribute(element, 'filepath') ?? attribute(element, 'fileurl');
    const path = pathOf(written, '$PROJECT_DIR$', projectFolderOf(source.path));
    return path ? { path, listedAt: locationOf(element) } : [];
  });
  return { value: members, problems };
};

/**
 * An `.iml` that the project around it does not list is left over from a rename, unless that list is of no use: people
 * commit one that names only files which they ignore.
 */
export function moduleListsOf({ facts, found, roots, isExcluded }: SystemInput): ModuleList[] {
  const listFiles = [
    ...found(SETTINGS_FOLDER).map((folder) => childPath(folder, 'modules.xml')),
    ...found(PROJECT_FILES),
  ];
  const lists: ModuleList[] = [];
  const listed = new Set<string>();
  const projectFolders: string[] = [];
  for (const file of listFiles) {
    const { value = [], problems } = facts.read(file, readModuleList);
    const members = value
      .map((member) => ({ ...member, path: facts.canonicalPath(member.path) }))
      .filter(({ path }) => roots.some((root) => isInside(root, path)) && !isExcluded(folderOf(path)));
    lists.push({ members, problems });
    for (const { path } of members) listed.add(path);
    if (members.some(({ path }) => facts.kindOf(path))) projectFolders.push(projectFolderOf(file));
  }
  const isLoose = (path: string): boolean => !listed.has(path) && !projectFolders.some((top) => isInside(top, path));
  const loose = found(MODULE_FILES).filter(isLoose);
  return [...lists, { members: loose.map((path) => ({ path })), problems: [] }];
}
