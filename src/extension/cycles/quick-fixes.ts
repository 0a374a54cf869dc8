import * as vscode from 'vscode';
import { isAccepted } from '../../checks/accepted-cycles';
import { cycleProblem } from '../../checks/cycle-problems';
import { BROKEN_RULE } from '../../checks/rules';
import type { Evidence } from '../../cycle-fix/evidence';
import { offersAt, type Offer } from '../../cycle-fix/offers';
import { cycleThrough } from '../../cycle-fix/remainder';
import { unweighedRemovalTitle } from '../../cycle-fix/fix-titles';
import type { Edge, Project, Workspace } from '../../model/workspace';
import type { LiveWorkspace } from '../live/live-workspace';
import { diagnosticOf } from '../services/diagnostics';
import { plain } from '../services/messages';
import { touches } from '../services/places';
import { ACCEPT_CYCLE, argumentFor, REMOVE_DEPENDENCY, SHOW_CUT, SHOW_USES, WEIGH_CYCLES } from './commands';
import type { Weighing } from './weighing';

/** A declaration in a parent stands for an edge of each heir. */
const MOST_EDGES_AT_CURSOR = 3;
const COMMANDS: Record<Offer['action'], string> = { remove: REMOVE_DEPENDENCY, 'show types': SHOW_USES };

function action(title: string, command: string, argument?: object): vscode.CodeAction {
  const fix = new vscode.CodeAction(plain(title), vscode.CodeActionKind.QuickFix);
  fix.command = { title, command, arguments: [argument] };
  return fix;
}

function offerAction({ action: kind, title, edges }: Offer): vscode.CodeAction {
  const fix = action(title, COMMANDS[kind], argumentFor(edges.map(({ edge }) => edge)));
  const obstacle = edges.find(({ verdict }) => verdict === 'fixed')?.reason;
  if (obstacle) fix.disabled = { reason: obstacle };
  return fix;
}

function cycleActions(workspace: Workspace, cycle: readonly Project[]): vscode.CodeAction[] {
  const argument = { memberId: cycle[0]?.id };
  return [
    action('Show the reasons in the Cycles view', WEIGH_CYCLES),
    action('Show the cheapest cut in the graph', SHOW_CUT, argument),
    ...(isAccepted(workspace, cycle) ? [] : [action('Accept this cycle', ACCEPT_CYCLE, argument)]),
  ];
}

async function edgeActions(
  weighing: Weighing,
  workspace: Workspace,
  here: readonly Edge[],
  cycle?: readonly Project[],
): Promise<vscode.CodeAction[]> {
  try {
    const cut = cycle ? (await weighing.plan(workspace, cycle)).cut : [];
    const inCut = cut.filter(({ edge }) => here.includes(edge));
    const evidence: Evidence[] = [];
    for (const edge of (inCut.length ? inCut.map((each) => each.edge) : here).slice(0, MOST_EDGES_AT_CURSOR))
      evidence.push(cut.length === 1 && inCut[0] ? inCut[0] : await weighing.evidence(workspace, edge));
    const actions = offersAt(evidence, cut).map(offerAction);
    const best = actions.find(({ disabled }) => !disabled);
    if (best) best.isPreferred = true;
    return actions;
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) throw error;
    return here.slice(0, 1).map((edge) => action(unweighedRemovalTitle(edge), REMOVE_DEPENDENCY, argumentFor([edge])));
  }
}

function edgesAt({ edges }: Workspace, document: vscode.TextDocument, range: vscode.Range): Edge[] {
  const isDeclaredIn = (span: vscode.Range) => (edge: Edge) =>
    edge.declarations.some(({ location }) => touches(location, document, span));
  const onLines = edges.filter(isDeclaredIn(document.lineAt(range.start.line).range.union(range)));
  return onLines.some(isDeclaredIn(range)) ? onLines.filter(isDeclaredIn(range)) : onLines;
}

/** Offered on every declaration inside a cycle, and on one that breaks a rule. */
export function cycleFixes(live: LiveWorkspace, weighing: Weighing): vscode.CodeActionProvider {
  return {
    async provideCodeActions(document, range, { diagnostics, triggerKind }) {
      const workspace = await live.settled();
      const broken = diagnostics.filter(({ code }) => code === BROKEN_RULE);
      if (!workspace || (!workspace.cycles.length && !broken.length)) return [];
      const here = edgesAt(workspace, document, range).filter((edge) => broken.length || cycleThrough(workspace, edge));
      if (!here.length) return [];

      if (triggerKind === vscode.CodeActionTriggerKind.Invoke) weighing.resume();
      const cycle = here.map((edge) => cycleThrough(workspace, edge)).find(Boolean);
      const actions = [
        ...(await edgeActions(weighing, workspace, here, cycle)),
        ...(cycle ? cycleActions(workspace, cycle) : []),
      ];
      // VS Code lists the actions that name a diagnostic before all others. Only the shortest loop has one on show.
      const fixed = cycle ? cycleProblem(workspace, cycle).map(diagnosticOf) : broken;
      for (const each of actions) each.diagnostics = fixed;
      return actions;
    },
  };
}
