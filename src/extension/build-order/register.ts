import * as vscode from 'vscode';
import { wavesOf } from '../../graph/order';
import { SYSTEM_NAMES } from '../../model/settings';
import { counted } from '../../util/wording';
import { namesOf, type Project, type Workspace } from '../../model/workspace';
import type { Services } from '../services/services';
import { createTree, paged, projectNode, remarksText, type TreeNode } from '../services/tree';
import { nameInWorkspace } from '../../util/root-names';

const CYCLE_ICON = new vscode.ThemeIcon('sync', new vscode.ThemeColor('problemsErrorIcon.foreground'));

function orderNodes(workspace: Workspace): TreeNode[] {
  const waveOf = new Map<Project, number>();
  wavesOf(workspace).forEach((wave, index) => wave.forEach((project) => waveOf.set(project, index + 1)));
  const inCycle = new Set(workspace.cycles.flat());

  return paged(workspace.order, (project) => {
    const remarks = [
      `wave ${waveOf.get(project)}`,
      inCycle.has(project) && 'in a cycle',
      project.modules.map(({ system }) => system).join(', '),
      project.modules.some((module) => module.outsideReactor) && 'outside the reactor',
    ];
    const counts = `Needs ${project.needs.length}, needed by ${project.neededBy.length}`;
    return projectNode(project, {
      description: remarksText(remarks),
      tooltip: [...namesOf(project), nameInWorkspace(workspace.roots, project.folder), counts].join('\n'),
      ...(inCycle.has(project) && { iconPath: CYCLE_ICON }),
    });
  });
}

export function register(services: Services): void {
  const { view } = createTree(services, 'buildmap.buildOrder', orderNodes);
  services.keep(
    services.live.onDidChange(({ projects, settings }) => {
      const remarks = [
        counted(projects.length, 'project'),
        settings.systems.length < SYSTEM_NAMES.length && `only ${settings.systems.join(', ')}`,
        settings.profiles.length > 0 && `-P ${settings.profiles.join(',')}`,
      ];
      view.description = remarksText(remarks);
    }),
  );
}
