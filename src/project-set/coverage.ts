import type { Project, Workspace } from '../model/workspace';
import type { Steps } from '../util/steps';
import { unlistedProjects } from './add';
import { catalogueOf } from './catalogue';
import type { ProjectSet } from './document';
import { matchEntries } from './match';
import { sliceOf, sorted } from './revise';

/** How a project set stands to the workspace. */
export interface Coverage {
  readonly listed: readonly Project[];
  /** Needed by a listed project, directly or not, and without an entry. */
  readonly lacking: readonly Project[];
  /** Those without an entry that Eclipse could import. */
  readonly unlisted: readonly Project[];
  readonly isInOrder: boolean;
}

export function* coverageOf(workspace: Workspace, projectSet: ProjectSet): Steps<Coverage> {
  const matches = yield* matchEntries(workspace, projectSet);
  const { order: listed, outOfOrder } = sorted(workspace, projectSet, matches);
  const others = unlistedProjects(workspace, matches);
  return {
    listed,
    lacking: others.filter(sliceOf(listed)),
    unlisted: others.filter((project) => catalogueOf(workspace).eclipseNameOf(project) !== undefined),
    isInOrder: !outOfOrder,
  };
}
