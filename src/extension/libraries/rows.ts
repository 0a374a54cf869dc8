import * as vscode from 'vscode';
import type { VersionConflict } from '../../libraries/version-conflicts';
import type { LibraryNode } from '../../model/library-tree';
import { counted } from '../../util/wording';
import { remarksOn, shownPath, shownPlace } from '../../reports/library-text';
import { openingCommand } from '../services/places';
import { paged, projectNode, remarksText, type TreeNode } from '../services/tree';

/** Names a library in a way that outlives a new reading of the workspace. */
export interface LibraryAddress {
  readonly projectId: string;
  readonly setName: string;
  readonly libraryId: string;
}

export interface LibraryRow extends TreeNode {
  readonly address: LibraryAddress;
}

function iconOf({ loss, incomplete, project }: LibraryNode): vscode.ThemeIcon {
  if (loss?.reason === 'conflict')
    return new vscode.ThemeIcon('circle-slash', new vscode.ThemeColor('list.warningForeground'));
  if (loss)
    return new vscode.ThemeIcon(loss.reason === 'loop' ? 'sync' : 'copy', new vscode.ThemeColor('disabledForeground'));
  if (incomplete) return new vscode.ThemeIcon('warning', new vscode.ThemeColor('list.warningForeground'));
  return new vscode.ThemeIcon(project ? 'package' : 'library');
}

function tooltipOf(root: string, node: LibraryNode): string {
  const places = node.incomplete?.searched.map((path) => `Searched ${shownPath(root, path)}`);
  return [
    node.id,
    ...remarksOn(node),
    `Declared at ${shownPlace(root, node.declaration)}`,
    ...(node.managedBy ? [`Version set at ${shownPlace(root, node.managedBy)}`] : []),
    ...(places ?? node.files.map(({ path }) => shownPath(root, path))),
  ].join('\n');
}

function descriptionOf(node: LibraryNode): string {
  const usual = ['compile', 'default', 'jar'];
  const traits = [node.scope, node.type, node.classifier].filter((trait) => trait && !usual.includes(trait));
  return remarksText([...remarksOn(node), ...traits, node.group]);
}

export function titleOf({ artifact, version }: LibraryNode): string {
  return version ? `${artifact} ${version}` : artifact;
}

/** A click opens its declaration. */
export function libraryRow(root: string, node: LibraryNode, address: LibraryAddress, isDirect: boolean): LibraryRow {
  return {
    address,
    label: titleOf(node),
    description: descriptionOf(node),
    tooltip: tooltipOf(root, node),
    iconPath: iconOf(node),
    contextValue: isDirect ? 'library' : 'library transitive',
    command: openingCommand(node.declaration),
  };
}

/** Said once for a tree, so that its rows need no warning each. A click downloads them. */
export function downloadRow(projectId: string, missing: ReadonlySet<LibraryNode>): TreeNode {
  const count = new Set([...missing].map(({ id }) => id)).size;
  const label = `Download ${counted(count, 'missing library', 'missing libraries')}`;
  return {
    label,
    description: 'not on this machine yet',
    tooltip:
      'These libraries are not on this machine yet, so what they need in turn is not known. Click to download them.',
    iconPath: new vscode.ThemeIcon('cloud-download', new vscode.ThemeColor('textLink.foreground')),
    command: { command: 'buildmap.downloadLibraries', title: label, arguments: [projectId] },
  };
}

/** A library that only awaits its download. Its tooltip still says where it was looked for. */
export function notDownloadedLook(node: LibraryNode): TreeNode {
  return {
    description: descriptionOf({ ...node, incomplete: undefined }),
    iconPath: new vscode.ThemeIcon('cloud', new vscode.ThemeColor('disabledForeground')),
  };
}

export function conflictRow(root: string, { name, versions }: VersionConflict): TreeNode {
  const versionRow = ({ version, uses }: VersionConflict['versions'][number]): TreeNode => ({
    label: version,
    description: counted(uses.length, 'project'),
    iconPath: new vscode.ThemeIcon('tag'),
    collapsibleState:
      uses.length > 5 ? vscode.TreeItemCollapsibleState.Collapsed : vscode.TreeItemCollapsibleState.Expanded,
    children: () =>
      paged(uses, ({ project, set, node }) => {
        const isDirect = set.nodes.includes(node);
        const address = { projectId: project.id, setName: set.source.name, libraryId: node.id };
        const row = libraryRow(root, node, address, isDirect);
        return projectNode(project, {
          ...row,
          label: project.id,
          description: isDirect ? 'direct' : 'transitive',
          iconPath: new vscode.ThemeIcon('package'),
        });
      }),
  });
  return {
    label: name.slice(name.indexOf(':') + 1),
    description: versions.map(({ version }) => version).join(', '),
    tooltip: name,
    iconPath: new vscode.ThemeIcon('versions'),
    children: () => versions.map(versionRow),
  };
}
