import type { FileReader } from '../../model/facts';
import { withForwardSlashes } from '../../util/paths';
import { unreadableFile } from '../../model/problem';
import type { Location } from '../../model/source';
import { attribute, children, locationOf, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { unscopedDeclarer } from '../declaration';
import { segmentsOf } from '../eclipse/workspace-path';

/** The name today, then those of older versions. */
export const COMPONENT_FILES = ['.settings/org.eclipse.wst.common.component', '.settings/.component', '.wtpmodules'];

/** A `<dependent-module>` that comes from a project. */
export interface Part {
  readonly projectName: string;
  /** A jar that lies in the project, rather than the project's own archive. */
  readonly isJar: boolean;
  /** Its place in the packager's archive, with no leading slash. */
  readonly archive: string;
  readonly location: Location;
}

/** What a project packages. */
export interface Component {
  readonly location: Location;
  /** The folders that become the top of its archive, relative to the project. */
  readonly contentFolders: readonly string[];
  readonly parts: readonly Part[];
}

export const wtpDeclaration = unscopedDeclarer('wtp');

/** Without dots, and without slashes at its ends. */
export function archivePath(path: string): string {
  return segmentsOf(withForwardSlashes(path)).join('/');
}

/** A handle is `module:/resource/Project/Module`, or `module:/classpath/lib/Project/folder/x.jar`. */
function partAt(element: XmlElement): Part[] {
  const handle = withForwardSlashes(attribute(element, 'handle')?.trim() ?? '');
  const [, type, name, rest = ''] = /^module:\/+(resource|classpath\/lib)\/+([^/]+)(.*)/s.exec(handle) ?? [];
  if (!name) return [];
  const projectName = name.replaceAll('%20', ' ');
  const isJar = type !== 'resource';
  const archiveName =
    attribute(element, 'archiveName')?.trim() || (isJar ? segmentsOf(rest).at(-1) : `${projectName}.jar`);
  const archive = archivePath(`${attribute(element, 'deploy-path')?.trim() ?? ''}/${archiveName}`);
  return [{ projectName, isJar, archive, location: locationOf(element) }];
}

export const readComponent: FileReader<Component> = (source) => {
  const { value: root, problems } = parseXml(source);
  if (!root) return { value: undefined, problems };
  if (root.name !== 'project-modules') {
    const cause = `it starts with <${root.name}>, not <project-modules>`;
    return { value: undefined, problems: [unreadableFile(locationOf(root), cause)] };
  }
  const modules = children(root, 'wb-module');
  const contentFolders = modules
    .flatMap((module) => children(module, 'wb-resource'))
    .filter((resource) => !archivePath(attribute(resource, 'deploy-path')?.trim() ?? ''))
    .map((resource) => archivePath(attribute(resource, 'source-path')?.trim() ?? ''));
  const parts = modules.flatMap((module) => children(module, 'dependent-module')).flatMap(partAt);
  return { value: { location: locationOf(modules[0] ?? root), contentFolders, parts }, problems };
};
