import * as vscode from 'vscode';
import { standingOf } from '../../checks/accepted-cycles';
import { breakageText } from '../../checks/broken-tools';
import { chainText } from '../../checks/cycle-problems';
import type { Use } from '../../cycle-fix/direct-uses';
import { mayBeRemoved, type Evidence } from '../../cycle-fix/evidence';
import { alsoChangesText, costText, edgeText, useText } from '../../cycle-fix/wording';
import { shortestLoop } from '../../graph/paths';
import { counted, listed } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { openingCommand, uriOf } from '../services/places';
import { paged, type TreeNode } from '../services/tree';
import { openingOfUse, type CycleArgument, type EdgeArgument } from './commands';
import type { Weighing } from './weighing';

export const WEIGH_CYCLES = 'buildmap.weighCycles';

const EDGE_ICONS = { unused: 'pass', unknown: 'question', used: 'references', fixed: 'lock' } as const;

function useNode(use: Use): TreeNode {
  return {
    resourceUri: uriOf(use.file.path),
    iconPath: vscode.ThemeIcon.File,
    description: useText(use) + (use.file.testOnly ? ' · test' : ''),
    command: openingOfUse(use),
  };
}

function edgeNode(evidence: Evidence): TreeNode & EdgeArgument {
  const { edge, verdict, uses } = evidence;
  const cost = costText(evidence) + alsoChangesText(evidence);
  return {
    fromId: edge.from.id,
    toId: edge.to.id,
    label: `${edge.from.id} → ${edge.to.id}`,
    description: cost,
    tooltip: `${edgeText(evidence)}: ${cost}`,
    iconPath: new vscode.ThemeIcon(EDGE_ICONS[verdict]),
    contextValue: mayBeRemoved(evidence) ? 'removableEdge' : `${verdict}Edge`,
    command: openingCommand((edge.declarations.find(({ binding }) => binding) ?? edge.declarations[0]).location),
    children: uses.length ? () => paged(uses, useNode) : undefined,
  };
}

function unlessCancelled(nodes: () => Promise<TreeNode[]>): () => Promise<TreeNode[]> {
  return () =>
    nodes().catch((error: unknown) => {
      if (!(error instanceof vscode.CancellationError)) throw error;
      return [{ label: 'Cancelled. Click to read the sources.', command: { command: WEIGH_CYCLES, title: 'Read' } }];
    });
}

async function planNodes(weighing: Weighing, workspace: Workspace, cycle: readonly Project[]): Promise<TreeNode[]> {
  const plan = await weighing.plan(workspace, cycle);
  return [
    {
      label: plan.exact ? 'Cheapest cut' : 'Cheapest cut found',
      collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
      children: () => paged(plan.cut, edgeNode),
    },
    {
      label: 'Other edges',
      children: unlessCancelled(async () => paged(await weighing.others(workspace, plan), edgeNode)),
    },
  ];
}

/** Its sources are read when it is opened. */
export function cycleNode(
  weighing: Weighing,
  workspace: Workspace,
  cycle: readonly Project[],
): TreeNode & CycleArgument {
  const { status } = standingOf(workspace, cycle);
  const accepted = status === 'accepted';
  return {
    memberId: cycle[0]?.id,
    label: listed(idsOf(cycle), 4),
    description: (status === 'new' ? '' : `${status} · `) + breakageText(cycle),
    tooltip: `A cycle of ${counted(cycle.length, 'project')}. It ${breakageText(cycle)}.\n${chainText(shortestLoop(cycle))}`,
    iconPath: new vscode.ThemeIcon(
      accepted ? 'check' : 'sync',
      accepted ? undefined : new vscode.ThemeColor('errorForeground'),
    ),
    contextValue: accepted ? 'cycleAccepted' : 'cycle',
    children: unlessCancelled(() => planNodes(weighing, workspace, cycle)),
  };
}
