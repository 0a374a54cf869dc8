import { tanglesOf } from '../graph/arcs';
import { edgesWithin } from '../graph/paths';
import { unique } from '../util/collections';
import { isBinding, type Edge, type Project, type Workspace } from '../model/workspace';
import { removalOf } from './removal';

export function cycleThrough({ cycles }: Workspace, edge: Edge): readonly Project[] | undefined {
  return isBinding(edge) ? cycles.find((cycle) => cycle.includes(edge.from) && cycle.includes(edge.to)) : undefined;
}

/** The cycles into which one falls when `edges` are gone. */
export function cyclesWithout(cycle: readonly Project[], edges: ReadonlySet<Edge>): Project[][] {
  const arcs = edgesWithin(cycle)
    .filter((edge) => !edges.has(edge))
    .map((edge) => ({ from: edge.from.index, to: edge.to.index, weight: 1, member: edge.from }));
  return tanglesOf(arcs).map(({ originals }) => unique(originals.map(({ member }) => member)));
}

/** With `edges` go those of the projects that only inherit the same declarations. */
export function edgesGoingWith(workspace: Workspace, edges: readonly Edge[]): Set<Edge> {
  const going = new Map(
    unique(edges.map((edge) => removalOf(workspace, edge))).flatMap(({ declarations }) => [...declarations]),
  );
  return new Set(
    [...going.values()].filter(({ declarations }) => declarations.every((each) => going.has(each) || !each.binding)),
  );
}
