import * as vscode from 'vscode';
import type { EarlierWorkspace } from '../../cycle-fix/history';
import { gitHistory } from '../../host/git-history';
import { nodeFiles } from '../../host/node-files';
import { WorkspaceIndex } from '../../indexer/workspace-index';
import type { Steps } from '../../util/steps';
import { descriptorsOf, type Workspace } from '../../model/workspace';
import { pathOf } from '../services/places';

/** The workspace as it was last saved, and then as git knows it, if the folder is trusted. */
export async function* earlierStates(
  workspace: Workspace,
  read: (steps: Steps<Workspace>) => Promise<Workspace>,
): AsyncGenerator<EarlierWorkspace> {
  const { roots, environment, overrides, facts, projects } = workspace;
  const unsaved = vscode.workspace.textDocuments
    .filter(({ uri, isDirty }) => isDirty && uri.scheme === 'file')
    .map(({ uri }) => facts.canonicalPath(pathOf(uri)));
  if (projects.some((project) => descriptorsOf(project).some((path) => unsaved.includes(path)))) {
    const saved = new WorkspaceIndex({ roots, environment, overrides, files: nodeFiles });
    yield { name: 'the last save', workspace: await read(saved.read()), changedFiles: unsaved };
  }
  if (vscode.workspace.isTrusted) yield* gitHistory(workspace, read, unsaved);
}
