import * as vscode from 'vscode';
import type { Direction } from '../../graph/reach';
import type { Workspace } from '../../model/workspace';
import { queriesOf } from '../../published/query';
import { chooseProject } from '../services/project-choice';
import type { Services } from '../services/services';
import { createTree, messageNode, type TreeNode } from '../services/tree';
import { relativeNodes, userNodes } from './project-nodes';
import { publishedNodes } from './published-nodes';
import { chooseSubject, type Subject } from './subject';

const VIEW = 'buildmap.dependents';

function orElse(message: string, nodes: TreeNode[]): TreeNode[] {
  return nodes.length ? nodes : [messageNode(message, 'info')];
}

function answer(workspace: Workspace, { name, library }: Subject, direction: Direction): TreeNode[] {
  if (library) {
    const users = orElse(`No project declares ${name}.`, userNodes(workspace, library));
    return [...users, ...publishedNodes(workspace, [library])];
  }
  const project = workspace.projects.find(({ id }) => id === name);
  if (!project) return [messageNode(`${name} is no longer in the workspace.`, 'warning')];
  const relatives = relativeNodes(workspace, project, direction);
  if (direction === 'dependencies') return orElse(`${name} needs no other project.`, relatives);
  const published = publishedNodes(workspace, queriesOf(project).length ? queriesOf(project) : [{ artifact: name }]);
  return [...orElse(`No project needs ${name}.`, relatives), ...published];
}

export function register(services: Services): void {
  const { live, command } = services;
  let rowsFor: (workspace: Workspace) => TreeNode[] = () => [];
  const { view, refresh } = createTree(services, VIEW, (workspace) => rowsFor(workspace));

  async function show(direction: Direction, subject: Subject): Promise<void> {
    rowsFor = (workspace) => answer(workspace, subject, direction);
    view.title = direction === 'dependents' ? 'Dependents' : 'Dependencies';
    view.description = subject.name;
    refresh();
    await vscode.commands.executeCommand('setContext', 'buildmap.hasRelatives', true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  command('buildmap.showDependents', async (argument) => {
    const hasRepositories = Boolean((await live.settled())?.settings.repositories.length);
    await show('dependents', await chooseSubject(await live.require({ mayBeEmpty: hasRepositories }), argument));
  });
  command('buildmap.showDependencies', async (argument) => {
    const { id } = await chooseProject(await live.require(), argument, 'Show the dependencies of');
    await show('dependencies', { name: id });
  });
}
