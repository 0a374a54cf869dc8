import { reach } from '../graph/reach';
import { memoized } from '../util/collections';
import type { Edge, Project } from '../model/workspace';

/**
 * How far each of the `suspects` runs uphill, between -1 and 1: from a project that many need and that needs little, to
 * one that needs much and that few need. The graph is taken without the suspects.
 */
export function slopesOf(suspects: readonly Edge[]): Map<Edge, number> {
  const counts = (edge: Edge): boolean =>
    !suspects.includes(edge) && edge.declarations.some((each) => each.onClasspath);
  const known = new Map<Project, number[]>();
  // Each grows as a project stands higher.
  const measuresOf = (project: Project): number[] =>
    memoized(known, project, () => [
      project.needs.filter(counts).length + 1,
      1 / (project.neededBy.filter(counts).length + 1),
      reach([project], 'dependencies', counts).size,
      1 / reach([project], 'dependents', counts).size,
    ]);
  const slopeOf = ({ from, to }: Edge): number => {
    const rises = measuresOf(to).map((high, position) => {
      const low = measuresOf(from)[position] ?? high;
      return (high - low) / (high + low);
    });
    return rises.reduce((sum, rise) => sum + rise) / rises.length;
  };
  return new Map(suspects.map((edge) => [edge, slopeOf(edge)]));
}
