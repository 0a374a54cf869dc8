import * as vscode from 'vscode';
import { standingOf } from '../../checks/accepted-cycles';
import { breakageText } from '../../checks/broken-tools';
import { chainText } from '../../checks/cycle-problems';
import type { CutPlan } from '../../cycle-fix/cut-plan';
import type { Doubt } from '../../cycle-fix/doubt';
import { mayBeRemoved, type Evidence } from '../../cycle-fix/evidence';
import { holdingTypes } from '../../cycle-fix/holding-types';
import { edgeText, fullCostText, INCOMPLETE_TEXT } from '../../cycle-fix/wording';
import { shortestLoop } from '../../graph/paths';
import { counted, listed } from '../../util/wording';
import { wholeFile } from '../../model/source';
import type { Project, Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { openingCommand } from '../services/places';
import { messageNode, paged, type TreeNode } from '../services/tree';
import { argumentFor, WEIGH_CYCLES, type CycleArgument, type EdgesArgument } from './commands';
import { holdingTypeNode } from './uses';
import type { Weighing } from './weighing';

const EDGE_ICONS = { unused: 'pass', unknown: 'question', used: 'references', fixed: 'lock' } as const;

/** A click opens the file that gives rise to it. */
function doubtNode({ text, path }: Doubt): TreeNode {
  return { ...messageNode(text, 'info'), ...(path && { command: openingCommand(wholeFile(path)) }) };
}

function edgeNode(evidence: Evidence): TreeNode & EdgesArgument {
  const { edge, verdict, uses, doubts } = evidence;
  const cost = fullCostText(evidence);
  const children = (): TreeNode[] => [...paged(holdingTypes(uses), holdingTypeNode), ...doubts.map(doubtNode)];
  return {
    ...argumentFor([edge]),
    label: `${edge.from.id} → ${edge.to.id}`,
    description: cost,
    tooltip: `${edgeText(evidence)}: ${cost}`,
    iconPath: new vscode.ThemeIcon(EDGE_ICONS[verdict]),
    contextValue: mayBeRemoved(evidence) ? 'removableEdge' : `${verdict}Edge`,
    command: openingCommand((edge.declarations.find(({ binding }) => binding) ?? edge.declarations[0]).location),
    children: uses.length || doubts.length ? children : undefined,
  };
}

/** A cut of several edges that no code uses is removed from here in one step. */
function cutNode({ cut, exact }: CutPlan): TreeNode & EdgesArgument {
  return {
    ...argumentFor(cut.map(({ edge }) => edge)),
    label: exact ? 'Cheapest cut' : 'Cheapest cut found',
    ...(cut.length > 1 && cut.every(mayBeRemoved) && { contextValue: 'removableEdge' }),
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    children: () => paged(cut, edgeNode),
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
    ...(plan.isComplete ? [] : [messageNode(INCOMPLETE_TEXT, 'warning')]),
    cutNode(plan),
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
