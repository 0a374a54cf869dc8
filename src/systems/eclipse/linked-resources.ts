import { LIMITS } from '../../model/limits';
import { folderOf, isAbsolute, isInside, resolvePath, withForwardSlashes } from '../../util/paths';
import { child, children, childText, type XmlElement } from '../../xml/element';
import { fileUrlPath, percentDecoded } from '../../util/file-url';

/** A folder or file that Eclipse shows inside a project, though it lies elsewhere. */
export interface LinkedResource {
  /** Its path in the project. */
  readonly name: string;
  /** Undefined where it stands on a variable that only the user's Eclipse knows. */
  readonly target: string | undefined;
}

/** A `file:` URL, or a path that starts with a variable and is escaped as URLs are. */
function fromUri(folder: string, uri: string): string {
  return fileUrlPath(folder, uri) ?? percentDecoded(uri);
}

/** A location is absolute, or starts with a variable: `NAME`, `${NAME}`, or `PARENT-2-NAME` for two folders above it. */
function resolveLocation(folder: string, location: string, variables: ReadonlyMap<string, string>): string | undefined {
  let path = withForwardSlashes(location);
  for (let depth = 0; depth < LIMITS.expansionDepth && !isAbsolute(path); depth++) {
    const [head = '', up = '0', name = ''] = /^(?:\$\{)?(?:PARENT-(\d{1,3})-)?([^/}]*)\}?/.exec(path) ?? [];
    const value = variables.get(name);
    if (value === undefined) return undefined;
    path = value + '/..'.repeat(Number(up)) + path.slice(head.length);
  }
  return isAbsolute(path) ? resolvePath(folder, path) : undefined;
}

export function readLinkedResources(description: XmlElement): LinkedResource[] {
  const links = children(child(description, 'linkedResources'), 'link');
  if (!links.length) return [];
  const folder = folderOf(description.source.path);
  // Eclipse's workspace is not on record; by default it is the folder that holds the projects.
  const variables = new Map([
    ['PROJECT_LOC', folder],
    ['WORKSPACE_LOC', folderOf(folder)],
  ]);
  for (const variable of children(child(description, 'variableList'), 'variable')) {
    variables.set(childText(variable, 'name') ?? '', fromUri(folder, childText(variable, 'value') ?? ''));
  }
  return links.flatMap((link) => {
    const name = childText(link, 'name');
    const location = childText(link, 'location') ?? fromUri(folder, childText(link, 'locationURI') ?? '');
    return name && !location.startsWith('virtual:')
      ? [{ name, target: resolveLocation(folder, location, variables) }]
      : [];
  });
}

/** Where a path in a project lies on disk. */
export function placeOnDisk(folder: string, links: readonly LinkedResource[], pathInProject: string): string {
  const link = links.findLast(({ name }) => isInside(name, pathInProject));
  return link?.target ? link.target + pathInProject.slice(link.name.length) : resolvePath(folder, pathInProject || '.');
}
