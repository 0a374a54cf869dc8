import { changedPart } from '../impact/changed-part';
import type { GraphDiff } from '../impact/graph-diff';
import { unique } from '../util/collections';
import { nameInWorkspace } from '../util/root-names';
import { positionOf } from '../model/source';
import type { Edge, Project } from '../model/workspace';
import type { MarkedEdge, MarkedScope } from './marks';

const CHANGES_SOURCE = 'dependency changes';

const idsOf = (projects: readonly Project[]): string[] => unique(projects.map(({ id }) => id));

/** As git names a file at a commit: `main:core/pom.xml`. */
export function earlierName({ impact }: GraphDiff, ref: string, path: string): string {
  return `${ref}:${nameInWorkspace(impact.workspace.roots, path)}`;
}

/** Where the graph is the same, it shows the projects whose files changed. */
export function changeScope(diff: GraphDiff, ref: string, summary: string): MarkedScope {
  const { projects, edges, cycleChanges, impact } = diff;
  const name = (path: string): string => nameInWorkspace(impact.workspace.roots, path);
  const removedEdge = ({ from, to, declarations }: Edge): MarkedEdge => ({
    from: from.id,
    to: to.id,
    mark: 'removed',
    declarations: declarations.map(({ system, kind, scope, binding, testOnly, location }) => ({
      ...{ system, kind, scope, binding, testOnly },
      file: earlierName(diff, ref, location.source.path),
      line: positionOf(location).line,
    })),
  });
  const part = changedPart(diff);
  const cycles = cycleChanges.map(({ kind, cycle }) => ({
    title: { new: 'New cycle', grown: 'Grown cycle', shrunk: 'Shrunk cycle', gone: 'No longer a cycle' }[kind],
    ids: idsOf(cycle),
  }));
  return {
    kind: 'marked',
    source: CHANGES_SOURCE,
    summary,
    ids: part.length ? part : idsOf(impact.changed),
    projects: [
      ...projects.added.map(({ id }) => ({ id, mark: 'added' as const })),
      ...projects.removed.map(({ id, folder }) => ({ id, mark: 'removed' as const, folder: name(folder) })),
    ],
    edges: [
      ...edges.added.map(({ from, to }) => ({ from: from.id, to: to.id, mark: 'added' as const })),
      ...edges.removed.map(removedEdge),
    ],
    lists: [...cycles, { title: 'Must be rebuilt', ids: idsOf(impact.affected) }].filter(({ ids }) => ids.length),
  };
}
