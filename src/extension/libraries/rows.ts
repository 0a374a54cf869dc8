import * as vscode from 'vscode';
import type { VersionConflict } from '../../libraries/version-conflicts';
import type { LibraryNode } from '../../model/library-tree';
import { counted } from '../../util/wording';
import { remarksOn, shownPath, shownPlace } from '../../reports/library-text';
import { openingCommand } from '../services/places';
import { paged, projectNode, type TreeNode } from '../services/tree';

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

export function titleOf({ artifact, version }: LibraryNode): string {
  return version ? `${artifact} ${version}` : artifact;
}

/** A click opens its declaration. */
export function libraryRow(root: string, node: LibraryNode, address: LibraryAddress, isDirect: boolean): LibraryRow {
  const usual = ['compile', 'default', 'jar'];
  const traits = [node.scope, node.type, node.classifier].filter((trait) => trait && !usual.includes(trait));
  return {
    address,
    label: titleOf(node),
    description: [...remarksOn(node), ...traits, node.group].filter(Boolean).join(' · '),
    tooltip: tooltipOf(root, node),
    iconPath: iconOf(node),
    contextValue: isDirect ? 'library' : 'library transitive',
    command: openingCommand(node.declaration),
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
