import * as vscode from 'vscode';
import { impactOf, type Impact } from '../../impact/affected';
import { memoized } from '../../util/collections';
import { nameInWorkspace } from '../../util/root-names';
import type { Workspace } from '../../model/workspace';
import { reasonText } from '../../reports/reasons';
import { showAffected } from '../graph-panel/show';
import { inform } from '../services/messages';
import { runSteps } from '../services/progress';
import type { Services } from '../services/services';
import { createTree, paged, projectNode, type TreeNode } from '../services/tree';
import { registerBuildTask } from './build-task';
import { chooseChanges, type Changes } from './changes';
import { registerDependencyChanges } from './dependency-changes';

const VIEW = 'buildmap.affected';
const CHANGED = { description: 'changed', iconPath: new vscode.ThemeIcon('edit') };

type ImpactIn = (workspace: Workspace) => Promise<Impact>;

function impactIn(changes: Changes): ImpactIn {
  const known = new WeakMap<Workspace, Promise<Impact>>();
  return (workspace) =>
    memoized(known, workspace, async () => runSteps(impactOf(workspace, await changes.in(workspace))));
}

function affectedNodes({ workspace, changed, reasons }: Impact): TreeNode[] {
  const direct = new Set(changed);
  return paged([...reasons], ([project, reason]) => {
    const tooltip = `${project.id}: ${reasonText((path) => nameInWorkspace(workspace.roots, path), reason)}`;
    return projectNode(project, { tooltip, ...(direct.has(project) && CHANGED) });
  });
}

export function register(services: Services): void {
  let shown: ImpactIn | undefined;
  const tree = createTree(services, VIEW, (workspace) => shown?.(workspace).then(affectedNodes) ?? []);

  services.command('buildmap.showAffected', async (clicked: unknown, selection: unknown) => {
    const changes = await chooseChanges(await services.live.require(), clicked, selection);
    const asked = impactIn(changes);
    const { changed, affected } = await asked(await services.live.require());
    shown = affected.length ? asked : undefined;
    tree.view.description = `by ${changes.title}`;
    tree.refresh();
    await vscode.commands.executeCommand('setContext', 'buildmap.hasAffected', affected.length > 0);
    if (!affected.length) return void inform(`No project is affected by ${changes.title}.`);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
    await showAffected(changed, affected);
  });
  registerDependencyChanges(services);
  registerBuildTask(services);
}
