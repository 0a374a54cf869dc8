import * as vscode from 'vscode';
import type { Problem } from '../../model/problem';
import type { Steps } from '../../util/steps';
import type { Workspace } from '../../model/workspace';
import { findingsIn } from '../../project-set/findings';
import { showProblems } from '../services/diagnostics';
import { showError } from '../services/messages';
import { runSteps } from '../services/progress';
import type { Services } from '../services/services';
import { projectSetPathOf } from './choice';

/** Keeps the Problems view true for every project set, in detail for those that are open. */
export function publishFindings({ live, keep }: Services): void {
  const collection = vscode.languages.createDiagnosticCollection('buildmap.projectSets');
  let latestRun = 0;

  function* publish(workspace: Workspace, run: number): Steps<void> {
    const open = new Set(vscode.workspace.textDocuments.map(({ uri }) => projectSetPathOf(uri)));
    const findings: Problem[][] = [];
    for (const path of workspace.projectSets) {
      findings.push(yield* findingsIn(workspace, path, open.has(path)));
      if (run !== latestRun) return;
    }
    showProblems(collection, findings.flat());
  }
  const refresh = (workspace: Workspace): Promise<void> => runSteps(publish(workspace, ++latestRun));
  const noteDocument = ({ uri }: vscode.TextDocument): void => {
    if (live.current && projectSetPathOf(uri)) refresh(live.current).catch(showError);
  };
  keep(
    collection,
    live.onDidChange(refresh),
    vscode.workspace.onDidOpenTextDocument(noteDocument),
    vscode.workspace.onDidCloseTextDocument(noteDocument),
  );
}
