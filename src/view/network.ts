import type { Direction } from '../graph/reach';
import type { Plumbing } from './plumbing';
import { plumbingProjects } from './plumbing-projects';
import type { DeclarationData, DeclarationKind, ProjectData, Snapshot } from './snapshot';
import type { Filters } from './state';

export interface Vertex extends ProjectData {
  /** Its place in the build order. */
  readonly position: number;
  readonly needs: Link[];
  readonly neededBy: Link[];
}

export interface Link {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly declarations: readonly DeclarationData[];
  readonly testOnly: boolean;
  readonly binding: boolean;
  readonly inCycle: boolean;
  /** Undefined where main code needs it, or it is part of a cycle. */
  plumbing: Plumbing | undefined;
}

export type LinkFilter = (link: Link) => boolean;

/** A snapshot's projects and edges, less those that the filters take out. */
export interface Network {
  /** In build order. */
  readonly vertices: readonly Vertex[];
  readonly byId: ReadonlyMap<string, Vertex>;
  /** The projects that only serve the build. */
  readonly plumbing: ReadonlyMap<Vertex, Plumbing>;
}

export function networkOf(snapshot: Snapshot, filters: Filters): Network {
  const hidden = new Set(filters.hidden);
  const showsSystem = (system: string): boolean => !filters.withoutSystems.includes(system);
  const kinds = snapshot.kinds.map((each) =>
    showsSystem(each.system) && !filters.withoutKinds.includes(each.kind) && !(filters.withoutTests && each.testOnly)
      ? each
      : undefined,
  );
  const kindOf = (declaration: DeclarationData): DeclarationKind | undefined => kinds[declaration[0]];
  const slots = snapshot.projects.map((project, position): Vertex | undefined =>
    !hidden.has(project.id) && project.systems.some(showsSystem)
      ? { ...project, position, needs: [], neededBy: [] }
      : undefined,
  );

  for (const [fromPosition, toPosition, written] of snapshot.edges) {
    const [from, to] = [slots[fromPosition], slots[toPosition]];
    const declarations = written.every(kindOf) ? written : written.filter(kindOf);
    if (!from || !to || !declarations[0]) continue;
    const binding = declarations.some((each) => kindOf(each)?.binding);
    const testOnly = declarations.every((each) => kindOf(each)?.testOnly);
    const inCycle = binding && from.cycle !== undefined && from.cycle === to.cycle;
    const isMain = inCycle || declarations.some((each) => !kindOf(each)?.plumbing);
    const plumbing = isMain ? undefined : kindOf(declarations[0])?.plumbing;
    const link = { from, to, declarations, binding, testOnly, inCycle, plumbing };
    from.needs.push(link);
    to.neededBy.push(link);
  }

  const vertices = slots.filter((vertex) => vertex !== undefined);
  const plumbing = plumbingProjects(vertices);
  for (const [{ needs }, kind] of plumbing)
    for (const link of needs) if (!link.plumbing || link.plumbing === 'test') link.plumbing = kind;
  return { vertices, byId: new Map(vertices.map((vertex) => [vertex.id, vertex])), plumbing };
}

/** The starts and all within `depth` steps of them, each with its distance. */
export function within(
  starts: readonly Vertex[],
  direction: Direction,
  depth = Infinity,
  follows: LinkFilter = () => true,
): Map<Vertex, number> {
  const steps = new Map(starts.map((start) => [start, 0]));
  for (const [vertex, taken] of steps) {
    if (taken >= depth) break;
    for (const link of direction === 'dependencies' ? vertex.needs : vertex.neededBy) {
      const next = direction === 'dependencies' ? link.to : link.from;
      if (!steps.has(next) && follows(link)) steps.set(next, taken + 1);
    }
  }
  return steps;
}

export function linksAmong(members: readonly Vertex[], keeps: LinkFilter = () => true): Link[] {
  const inside = new Set(members);
  const links: Link[] = [];
  for (const { needs } of members) for (const link of needs) if (inside.has(link.to) && keeps(link)) links.push(link);
  return links;
}
