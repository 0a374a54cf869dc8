import * as vscode from 'vscode';
import { findProject, ownersOf } from '../../indexer/lookup';
import { isInside, nameOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import { namesOf, type Project, type Workspace } from '../../model/workspace';
import { answerOf, plain } from './messages';
import { pathOf } from './places';
import { nameInWorkspace } from '../../util/root-names';

export interface ProjectPick extends vscode.QuickPickItem {
  readonly project: Project;
}

/** The active editor's project comes first. */
export function projectPicks(workspace: Workspace, projects = workspace.projects): ProjectPick[] {
  const uri = vscode.window.activeTextEditor?.document.uri;
  const active = uri?.scheme === 'file' ? ownersOf(workspace, pathOf(uri)) : [];
  return projects
    .toSorted((a, b) => Number(active.includes(b)) - Number(active.includes(a)))
    .map((project) => ({
      project,
      label: plain(project.id),
      description: plain(
        [nameInWorkspace(workspace.roots, project.folder), ...namesOf(project).slice(1, 3)].join('  ·  '),
      ),
    }));
}

/** The projects that own a file or folder; for a folder that none owns, those inside it. */
function projectsAt(workspace: Workspace, path: string): readonly Project[] {
  const owners = ownersOf(workspace, path);
  const projects = owners.length ? owners : workspace.projects.filter(({ folder }) => isInside(path, folder));
  if (!projects.length) throw new UserError(`${nameOf(path)} belongs to no project.`);
  return projects;
}

function nameIn(argument: unknown): string | undefined {
  const name = typeof argument === 'object' && argument && 'projectId' in argument ? argument.projectId : argument;
  return typeof name === 'string' ? name : undefined;
}

/** False for what the palette or a view's title passes. */
export function isProjectArgument(argument: unknown): boolean {
  return argument instanceof vscode.Uri || nameIn(argument) !== undefined;
}

/**
 * The project that a command's argument means: a file or folder's URI, a name, or an object with
 * a `projectId`, such as a tree's node. Asks where that leaves a choice; dismissing ends the command.
 */
export async function chooseProject(workspace: Workspace, argument: unknown, question: string): Promise<Project> {
  const name = nameIn(argument);
  if (name !== undefined) return findProject(workspace, name);
  const candidates = argument instanceof vscode.Uri ? projectsAt(workspace, pathOf(argument)) : undefined;
  if (candidates?.length === 1 && candidates[0]) return candidates[0];
  const picks = projectPicks(workspace, candidates);
  const options = { placeHolder: question, matchOnDescription: true };
  return (await answerOf(vscode.window.showQuickPick(picks, options))).project;
}
