import * as vscode from 'vscode';
import type { Edge, Project } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import type { MarkedScope } from '../../view/marks';
import type { Scope } from '../../view/state';

export const SHOW_SCOPE = 'buildmap.showScopeInGraph';

export const UPDATE_MARKS = 'buildmap.updateMarksInGraph';

/** Changes what the graph shows of the same source, and neither opens nor reveals its tab. */
export async function updateMarks(scope: MarkedScope): Promise<void> {
  await vscode.commands.executeCommand(UPDATE_MARKS, scope);
}

export async function showScope(scope: Scope): Promise<void> {
  await vscode.commands.executeCommand(SHOW_SCOPE, scope);
}

/** `cost` is a few words, such as `unused` or `3 files`. */
export function showCut(cycle: readonly Project[], cut: readonly { edge: Edge; cost: string }[]): Promise<void> {
  const edges = cut.map(({ edge, cost }) => ({ from: edge.from.id, to: edge.to.id, cost }));
  return showScope({ kind: 'cut', ids: idsOf(cycle), cut: edges });
}

export function showAffected(changed: readonly Project[], affected: readonly Project[]): Promise<void> {
  return showScope({ kind: 'affected', changed: idsOf(changed), ids: idsOf(affected) });
}
