import { reach } from '../graph/reach';
import { isBinding, type Edge, type Project } from '../model/workspace';
import type { GraphDiff } from './graph-diff';

/** A picture gets neighbours only while it has fewer boxes than this. */
const ROOMY = 12;

/** The shortest way back from an edge's end to its start, within a cycle. */
function loopThrough(edge: Edge, cycle: readonly Project[]): Project[] {
  const members = new Set(cycle);
  const onward = reach([edge.from], 'dependents', (hop) => members.has(hop.from) && isBinding(hop));
  const loop = [edge.to];
  for (const project of loop) loop.push(...[onward.get(project)?.to ?? []].flat());
  return loop;
}

/**
 * The ids of the projects that show a change, the most telling first: each loop that a new edge closes, what was added
 * and removed, and while there is room the projects that need those whose needs changed.
 */
export function changedPart({ projects, edges, cycleChanges }: GraphDiff): string[] {
  const loops = cycleChanges.flatMap(({ kind, cycle, newEdges }) => {
    if (cycle.length <= ROOMY) return cycle;
    return kind === 'new' || kind === 'grown'
      ? newEdges.slice(0, ROOMY).flatMap((edge) => loopThrough(edge, cycle))
      : [];
  });
  const changedEdges = [...edges.added, ...edges.removed];
  const shown = [
    ...loops,
    ...projects.added,
    ...projects.removed,
    ...changedEdges.flatMap(({ from, to }) => [from, to]),
  ];
  const ids = new Set(shown.map(({ id }) => id));
  for (const project of new Set(changedEdges.map(({ from }) => from))) {
    const dependents = project.neededBy.map(({ from }) => from.id).filter((id) => !ids.has(id));
    if (ids.size + dependents.length <= ROOMY) for (const id of dependents) ids.add(id);
  }
  return [...ids];
}
