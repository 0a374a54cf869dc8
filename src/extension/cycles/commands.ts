import * as vscode from 'vscode';
import { acceptanceEdit } from '../../checks/accept-cycle';
import { isAccepted } from '../../checks/accepted-cycles';
import type { Evidence } from '../../cycle-fix/evidence';
import { cycleThrough, cyclesWithout, edgesGoingWith } from '../../cycle-fix/remainder';
import { removalEdits, removalOf } from '../../cycle-fix/removal';
import { edgeText, remainderText, shortCostText } from '../../cycle-fix/wording';
import { findProject } from '../../indexer/lookup';
import { UserError } from '../../model/problem';
import { listed } from '../../util/wording';
import { edgeBetween, type Edge, type Project, type Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { showCut } from '../graph-panel/show';
import { applyEdits, editAndShow } from '../services/edits';
import { answerOf, inform, plain } from '../services/messages';
import type { Services } from '../services/services';
import { pickUse } from './uses';
import type { Weighing } from './weighing';

export const WEIGH_CYCLES = 'buildmap.weighCycles';
export const SHOW_CUT = 'buildmap.showCut';
export const ACCEPT_CYCLE = 'buildmap.acceptCycle';
export const REMOVE_DEPENDENCY = 'buildmap.removeDependency';
export const SHOW_USES = 'buildmap.showUses';

/** Arguments go by id, since the workspace may be read again between the offer and the click. */
export interface CycleArgument {
  readonly memberId: string | undefined;
}

interface EdgeIds {
  readonly fromId: string;
  readonly toId: string;
}

export type EdgesArgument = EdgeIds | { readonly edges: readonly EdgeIds[] };

export function argumentFor(edges: readonly Edge[]): EdgesArgument {
  return { edges: edges.map(({ from, to }) => ({ fromId: from.id, toId: to.id })) };
}

function edgesMeant(workspace: Workspace, argument: EdgesArgument): Edge[] {
  return ('edges' in argument ? argument.edges : [argument]).map(({ fromId, toId }) => {
    const edge = edgeBetween(findProject(workspace, fromId), findProject(workspace, toId));
    if (!edge) throw new UserError(`${fromId} no longer needs ${toId}.`);
    return edge;
  });
}

async function chooseCycle(cycles: Workspace['cycles'], argument?: CycleArgument): Promise<readonly Project[]> {
  const fitting = cycles.filter((cycle) => !argument?.memberId || cycle.some(({ id }) => id === argument.memberId));
  if (fitting.length > 1) {
    const picks = fitting.map((cycle) => ({ cycle, label: plain(listed(idsOf(cycle))) }));
    return (await answerOf(vscode.window.showQuickPick(picks, { placeHolder: 'Which cycle?' }))).cycle;
  }
  if (fitting[0]) return fitting[0];
  void inform(argument?.memberId ? 'That cycle is gone.' : 'There is no such cycle in the workspace.');
  throw new vscode.CancellationError();
}

/** Removes the edges as one step of Undo, and says what is left of their cycle. */
async function remove(weighing: Weighing, workspace: Workspace, edges: readonly Edge[]): Promise<void> {
  for (const edge of edges) {
    const { obstacle } = removalOf(workspace, edge);
    if (obstacle) throw new UserError(`${edgeText({ edge })} was not removed: ${obstacle}.`);
  }
  const cycle = edges.map((edge) => cycleThrough(workspace, edge)).find(Boolean);
  const going = edgesGoingWith(workspace, edges);
  const left = cycle ? cyclesWithout(cycle, going) : [];
  const plan = cycle && left.length ? await weighing.plan(workspace, cycle).catch(() => undefined) : undefined;
  await applyEdits(removalEdits(edges));
  if (!left.length) return;
  const isPartOfCut = plan && edges.every((edge) => plan.cut.some((each) => each.edge === edge));
  const restOfCut = isPartOfCut ? plan.cut.filter(({ edge }) => !going.has(edge)) : [];
  void inform(remainderText(edges, left, restOfCut), 'Show in the Cycles View').then(
    (pressed) => pressed && vscode.commands.executeCommand(WEIGH_CYCLES),
  );
}

export function registerCommands({ command, live }: Services, weighing: Weighing): void {
  command(REMOVE_DEPENDENCY, async (argument: EdgesArgument) => {
    const workspace = await live.require();
    await remove(weighing, workspace, edgesMeant(workspace, argument));
  });
  command(SHOW_USES, async (argument: EdgesArgument) => {
    const workspace = await live.require();
    weighing.resume();
    const evidence: Evidence[] = [];
    for (const edge of edgesMeant(workspace, argument)) evidence.push(await weighing.shownEvidence(workspace, edge));
    await pickUse(workspace.roots, evidence);
  });
  command(SHOW_CUT, async (argument?: CycleArgument) => {
    const workspace = await live.require();
    const cycle = await chooseCycle(workspace.cycles, argument);
    weighing.resume();
    const { cut } = await weighing.plan(workspace, cycle);
    await showCut(
      cycle,
      cut.map((evidence) => ({ edge: evidence.edge, cost: shortCostText(evidence) })),
    );
  });
  command(ACCEPT_CYCLE, async (argument?: CycleArgument) => {
    const workspace = await live.require();
    const cycle = await chooseCycle(
      workspace.cycles.filter((each) => !isAccepted(workspace, each)),
      argument,
    );
    const edit = acceptanceEdit(workspace, [cycle]);
    await editAndShow(edit.source.path, [edit]);
  });
}
