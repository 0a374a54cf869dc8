import type { Overrides } from '../../../src/indexer/settings';
import type { Workspace } from '../../../src/model/workspace';
import { relativePath } from '../../../src/util/paths';
import { ROOT } from '../../support/memory-files';
import { edgesOf, problemsOf, workspaceOf } from '../../support/workspace';

export const SETTINGS = { 'settings.gradle': "include 'app', 'core', 'util', 'libs:data-test'" };

/** A build of `app`, `core`, `util` and `libs:data-test`, with these files. */
export function buildOf(texts: Record<string, string>, overrides?: Overrides) {
  return workspaceOf({ ...SETTINGS, ...texts }, overrides);
}

/** The edges and the problems together, so that a test of either also shows a surprise in the other. */
export function outcomeOf(workspace: Workspace) {
  return [...edgesOf(workspace), ...problemsOf(workspace)];
}

export function foldersOf({ projects }: Workspace) {
  return projects.map(({ id, folder }) => `${id} ${relativePath(ROOT, folder)}`);
}

export function scopesOf({ edges }: Workspace) {
  return edges.flatMap(({ to, declarations }) => declarations.map(({ scope }) => `${scope} ${to.id}`));
}
