import * as vscode from 'vscode';
import { acceptanceEdit } from '../../checks/accept-cycle';
import { isAccepted } from '../../checks/accepted-cycles';
import type { Use } from '../../cycle-fix/direct-uses';
import { mayBeRemoved, type Evidence } from '../../cycle-fix/evidence';
import { removalEdits } from '../../cycle-fix/removal';
import { costText, edgeText, shortCostText, useText } from '../../cycle-fix/wording';
import { findProject } from '../../indexer/lookup';
import { nameOf, relativePath } from '../../util/paths';
import { UserError } from '../../model/problem';
import { listed } from '../../util/wording';
import { edgeBetween, type Project, type Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { showCut } from '../graph-panel/show';
import { applyEdits, editAndShow } from '../services/edits';
import { answerOf, inform, plain } from '../services/messages';
import { uriOf } from '../services/places';
import type { Services } from '../services/services';
import type { Weighing } from './weighing';

export const SHOW_CUT = 'buildmap.showCut';
export const ACCEPT_CYCLE = 'buildmap.acceptCycle';
export const REMOVE_DEPENDENCY = 'buildmap.removeDependency';
export const SHOW_USES = 'buildmap.showUses';

/** Arguments go by id, since the workspace may be read again between the offer and the click. */
export interface CycleArgument {
  readonly memberId: string | undefined;
}

export interface EdgeArgument {
  readonly fromId: string;
  readonly toId: string;
}

export function openingOfUse({ file, name }: Use): vscode.Command & { arguments: unknown[] } {
  const line = file.lineOf(name) - 1;
  const selection = new vscode.Range(line, 0, line, 0);
  return { command: 'vscode.open', title: 'Open', arguments: [uriOf(file.path), { selection }] };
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

async function pickUse(root: string, evidence: Evidence): Promise<void> {
  const picks = evidence.uses.map((use) => ({
    use,
    label: plain(nameOf(use.file.path)),
    description: plain(useText(use) + (use.file.testOnly ? '  ·  test' : '')),
    detail: plain(relativePath(root, use.file.path)),
  }));
  const options = { title: plain(`${edgeText(evidence)}: ${costText(evidence)}`), matchOnDescription: true };
  const opening = openingOfUse((await answerOf(vscode.window.showQuickPick(picks, options))).use);
  await vscode.commands.executeCommand(opening.command, ...opening.arguments);
}

export function registerCommands({ command, live }: Services, weighing: Weighing): void {
  async function currentEvidence({ fromId, toId }: EdgeArgument): Promise<[Workspace, Evidence]> {
    const workspace = await live.require();
    const edge = edgeBetween(findProject(workspace, fromId), findProject(workspace, toId));
    if (!edge) throw new UserError(`${fromId} no longer needs ${toId}.`);
    weighing.resume();
    return [workspace, await weighing.evidence(workspace, edge)];
  }

  command(REMOVE_DEPENDENCY, async (argument: EdgeArgument) => {
    const [, evidence] = await currentEvidence(argument);
    if (!mayBeRemoved(evidence)) throw new UserError(`${edgeText(evidence)} was not removed: ${costText(evidence)}.`);
    await applyEdits(removalEdits([evidence.edge]));
  });
  command(SHOW_USES, async (argument: EdgeArgument) => {
    const [{ roots }, evidence] = await currentEvidence(argument);
    await pickUse(roots[0], evidence);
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
