import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { finish } from '../../src/util/steps';
import { cloneOf, git } from '../project-set/git';
import { folderWith } from '../support/disk';
import type { FileTexts } from '../support/memory-files';
import { ENVIRONMENT } from '../support/workspace';

export function commitAll(folder: string) {
  git(folder, 'add', '--all');
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'Change');
  return folder;
}

/** A new repository on the branch `main`, with these files committed. */
export function repositoryWith(texts: FileTexts) {
  return commitAll(cloneOf(folderWith(texts)));
}

export function workspaceIn(folder: string) {
  return finish(new WorkspaceIndex({ roots: [folder], files: nodeFiles, environment: ENVIRONMENT }).read());
}
