import type { Project, Workspace } from '../model/workspace';
import { coverageOf } from '../project-set/coverage';
import { readProjectSet } from '../project-set/document';
import type { Steps } from '../util/steps';
import type { ProjectSetData } from './snapshot';

const idsOf = (projects: readonly Project[]): string[] => projects.map(({ id }) => id);

/** The largest first: a workspace often holds sets that are meant for others, and those list little of it. */
export function* projectSetData(workspace: Workspace, fileAt: (path: string) => number): Steps<ProjectSetData[]> {
  const sets: ProjectSetData[] = [];
  for (const path of workspace.projectSets) {
    const projectSet = workspace.facts.read(path, readProjectSet).value;
    const coverage = projectSet && (yield* coverageOf(workspace, projectSet));
    sets.push({
      file: fileAt(path),
      status: !coverage ? 'unreadable' : coverage.isInOrder ? 'in order' : 'out of order',
      listed: idsOf(coverage?.listed ?? []),
      lacking: idsOf(coverage?.lacking ?? []),
      unlistedCount: coverage?.unlisted.length ?? 0,
    });
  }
  return sets.sort((a, b) => b.listed.length - a.listed.length);
}
