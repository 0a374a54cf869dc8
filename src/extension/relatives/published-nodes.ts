import * as vscode from 'vscode';
import { relativePath } from '../../util/paths';
import { UserError, type Problem } from '../../model/problem';
import type { Workspace } from '../../model/workspace';
import { publishedDependents, type PublishedDependent } from '../../published/dependents';
import type { LibraryQuery } from '../../published/query';
import { placeText } from '../../reports/problem-text';
import { openingCommand } from '../services/places';
import { runWithProgress } from '../services/progress';
import { messageNode, paged, remarksText, type TreeNode } from '../services/tree';
import { requireTrust } from '../services/trust';
import { sections, TOP_LEVEL_ICON } from './sections';

function moduleNode({ id, coordinates, direct, topLevel, dynamic, needs, declaration }: PublishedDependent): TreeNode {
  const { artifact, branch, version } = coordinates;
  return {
    label: artifact,
    description: remarksText([
      version,
      branch,
      topLevel && 'top-level',
      dynamic && `dynamic: ${dynamic}`,
      !direct && `through ${needs}`,
    ]),
    tooltip: `${id} needs ${needs}`,
    iconPath: topLevel ? TOP_LEVEL_ICON : new vscode.ThemeIcon('archive'),
    command: openingCommand(declaration),
  };
}

function problemNode(root: string, { message, location }: Problem): TreeNode {
  return {
    ...messageNode(message, 'warning'),
    description: placeText(root, location),
    command: openingCommand(location),
  };
}

async function search(workspace: Workspace, queries: readonly LibraryQuery[]): Promise<TreeNode[]> {
  try {
    requireTrust('Searching repositories');
    const steps = publishedDependents(workspace, workspace.settings.repositories, queries);
    const { dependents, problems } = await runWithProgress('Searching repositories', steps);
    return [
      ...(dependents.length
        ? sections(dependents, moduleNode)
        : [messageNode('No published module needs it.', 'info')]),
      ...paged(problems, (problem) => problemNode(workspace.roots[0], problem)),
    ];
  } catch (error) {
    if (error instanceof vscode.CancellationError) return [messageNode('The search was cancelled.', 'info')];
    if (error instanceof UserError) return [messageNode(error.message, 'warning')];
    throw error;
  }
}

/** A closed row for the repositories of buildmap.json, which are searched only when it is opened. */
export function publishedNodes(workspace: Workspace, queries: readonly LibraryQuery[]): TreeNode[] {
  const { repositories } = workspace.settings;
  if (!repositories.length) return [];
  return [
    {
      label: 'Published modules',
      description: repositories.map((path) => relativePath(workspace.roots[0], path)).join(', '),
      iconPath: new vscode.ThemeIcon('database'),
      children: () => search(workspace, queries),
    },
  ];
}
