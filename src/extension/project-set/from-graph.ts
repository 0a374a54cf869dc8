import * as vscode from 'vscode';
import type { Workspace } from '../../model/workspace';
import { coverageOf } from '../../project-set/coverage';
import { projectSetAt } from '../../project-set/document';
import type { ProjectSetRevision } from '../../view/project-sets';
import type { LiveWorkspace } from '../live/live-workspace';
import { uriOf } from '../services/places';
import { runSteps } from '../services/progress';
import { writeProjectSet } from './generate';
import { revise } from './revise';

/** The graph stays in sight, and the file's tab offers Undo. */
const BESIDE = { viewColumn: vscode.ViewColumn.Beside };

export async function reviseFromGraph(live: LiveWorkspace, path: string, revision: ProjectSetRevision): Promise<void> {
  if (revision !== 'addLacking') return revise(live, uriOf(path), { sync: revision === 'sync' }, BESIDE);
  const workspace = await live.require();
  const { lacking } = await runSteps(coverageOf(workspace, projectSetAt(workspace.facts, path)));
  return revise(live, uriOf(path), { add: lacking.map(({ id }) => id) }, BESIDE);
}

export function writeFromGraph(workspace: Workspace, name: string, ids: readonly string[]): Promise<void> {
  const chosen = new Set(ids);
  const only = workspace.projects.filter(({ id }) => chosen.has(id));
  return writeProjectSet(workspace, async () => ({ name, only }), BESIDE);
}
