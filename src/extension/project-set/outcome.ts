import * as vscode from 'vscode';
import { cycleProblem } from '../../checks/cycle-problems';
import type { Problem } from '../../model/problem';
import { counted } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import type { Revision } from '../../project-set/revise';
import { problemLine } from '../../reports/problem-text';
import { inform, showError, warn } from '../services/messages';

/** No order is right for the members of a cycle, and the user should know before building by the file. */
export function cycleWarnings(workspace: Workspace, { order }: Revision): Problem[] {
  const listed = new Set(order);
  const cycles = workspace.cycles.filter((cycle) => cycle.some((member) => listed.has(member)));
  return cycles.flatMap((cycle) => cycleProblem(workspace, cycle));
}

/** Says what was done, with the first warning in full and the others one click away. */
export function tell({ roots }: Workspace, done: string, problems: readonly Problem[]): void {
  const warnings = problems.filter(({ severity }) => severity !== 'info');
  const [first] = warnings;
  if (!first) return void inform(done);
  if (warnings.length === 1) return void warn(`${done} ${first.message}.`);
  const showAll = async (): Promise<void> => {
    const content = warnings.map((problem) => `${problemLine(roots[0], problem)}\n`).join('');
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content, language: 'log' }));
  };
  Promise.resolve(warn(`${done} ${first.message}.`, `Show All ${counted(warnings.length, 'Warning')}`))
    .then((pressed) => (pressed ? showAll() : undefined))
    .catch(showError);
}
