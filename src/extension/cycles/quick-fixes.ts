import * as vscode from 'vscode';
import { isAccepted } from '../../checks/accepted-cycles';
import { BROKEN_RULE } from '../../checks/rules';
import { cheapestFirst } from '../../cycle-fix/cut-plan';
import { mayBeRemoved, type Evidence } from '../../cycle-fix/evidence';
import { fixTitle } from '../../cycle-fix/wording';
import { shortestLoop } from '../../graph/paths';
import { unique } from '../../util/collections';
import { isBinding, type Edge, type Project, type Workspace } from '../../model/workspace';
import type { LiveWorkspace } from '../live/live-workspace';
import { plain } from '../services/messages';
import { touches } from '../services/places';
import {
  ACCEPT_CYCLE,
  REMOVE_DEPENDENCY,
  SHOW_CUT,
  SHOW_USES,
  type CycleArgument,
  type EdgeArgument,
} from './commands';
import type { Weighing } from './weighing';

/** Of the cut, and again of the loop. The Cycles view has them all. */
const MOST_EDGES_OFFERED = 4;

function action(title: string, command: string, argument: CycleArgument | EdgeArgument): vscode.CodeAction {
  const fix = new vscode.CodeAction(plain(title), vscode.CodeActionKind.QuickFix);
  fix.command = { title, command, arguments: [argument] };
  return fix;
}

function edgeActions(evidence: Evidence, isAtDeclaration: boolean): vscode.CodeAction[] {
  const { edge, verdict } = evidence;
  if (verdict === 'fixed') return [];
  const command = mayBeRemoved(evidence) ? REMOVE_DEPENDENCY : SHOW_USES;
  const fix = action(fixTitle(evidence, isAtDeclaration), command, { fromId: edge.from.id, toId: edge.to.id });
  fix.isPreferred = verdict === 'unused';
  return [fix];
}

function cycleActions(workspace: Workspace, cycle: readonly Project[]): vscode.CodeAction[] {
  const argument = { memberId: cycle[0]?.id };
  const draw = action('Show the cheapest cut in the graph', SHOW_CUT, argument);
  return isAccepted(workspace, cycle) ? [draw] : [draw, action('Accept this cycle', ACCEPT_CYCLE, argument)];
}

/** The edges at the cursor, then those of the cheapest cut and the shortest loop, and all ranked by what they cost. */
async function rankedEvidence(
  weighing: Weighing,
  workspace: Workspace,
  here: readonly Edge[],
  cycle?: readonly Project[],
): Promise<Evidence[]> {
  try {
    const cut = cycle ? (await weighing.plan(workspace, cycle)).cut.map(({ edge }) => edge) : [];
    const lists = [here, cut, cycle ? shortestLoop(cycle) : []];
    const evidence: Evidence[] = [];
    for (const edge of unique(lists.flatMap((edges) => edges.slice(0, MOST_EDGES_OFFERED)))) {
      evidence.push(await weighing.evidence(workspace, edge));
    }
    return cheapestFirst(evidence);
  } catch (error) {
    if (error instanceof vscode.CancellationError) return [];
    throw error;
  }
}

/** Offered on every declaration inside a cycle, and on one that breaks a rule. */
export function cycleFixes(live: LiveWorkspace, weighing: Weighing): vscode.CodeActionProvider {
  return {
    async provideCodeActions(document, range, { diagnostics, triggerKind }) {
      const workspace = await live.settled();
      const broken = diagnostics.filter(({ code }) => code === BROKEN_RULE);
      if (!workspace || (!workspace.cycles.length && !broken.length)) return [];
      const lines = document.lineAt(range.start.line).range.union(range);
      const isDeclaredIn = (span: vscode.Range) => (edge: Edge) =>
        edge.declarations.some(({ location }) => touches(location, document, span));
      const onLines = workspace.edges.filter(isDeclaredIn(lines));
      const atCursor = onLines.some(isDeclaredIn(range)) ? onLines.filter(isDeclaredIn(range)) : onLines;
      const cycleOf = (edge: Edge): readonly Project[] | undefined =>
        workspace.cycles.find((cycle) => isBinding(edge) && cycle.includes(edge.from) && cycle.includes(edge.to));
      const here = broken.length ? atCursor : atCursor.filter(cycleOf);
      if (!here.length) return [];

      if (triggerKind === vscode.CodeActionTriggerKind.Invoke) weighing.resume();
      const cycle = here.map(cycleOf).find(Boolean);
      const ranked = await rankedEvidence(weighing, workspace, here, cycle);
      const isAtDeclaration = ({ edge }: Evidence): boolean => here.length === 1 && here[0] === edge;
      return [
        ...ranked.flatMap((evidence) => edgeActions(evidence, isAtDeclaration(evidence))),
        ...(cycle ? cycleActions(workspace, cycle) : []),
      ];
    },
  };
}
