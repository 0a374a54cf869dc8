import { groupBy } from '../util/collections';
import { groupsAround } from './folding/splitting';
import type { Network, Vertex } from './network';
import type { Scene } from './scene';
import type { Snapshot } from './snapshot';
import { withOpen, type ViewState } from './state';

/** Opens the groups that hold all of `held`. The same state if they are open already. */
export function withGroupsOpen(state: ViewState, scene: Scene, held: readonly Vertex[]): ViewState {
  const around = groupsAround(scene.parts, held, scene.extent.keeps).map(({ key }) => key);
  return withOpen(
    state,
    around.filter((key) => !scene.byKey.get(key)?.inside),
  );
}

/** Turns on the switch that keeps a project out of the picture. */
export function withSwitchFor(state: ViewState, { plumbing }: Network, vertex: Vertex | undefined): ViewState {
  const kind = vertex && plumbing.get(vertex);
  return kind && !state.plumbing.includes(kind) ? { ...state, plumbing: [...state.plumbing, kind] } : state;
}

/** The ids in a cycle that holds a project which was in none before. */
export function newCycleIn({ projects }: Snapshot, before: Snapshot): string[] | undefined {
  const known = new Set(before.projects.filter(({ cycle }) => cycle !== undefined).map(({ id }) => id));
  const cycles = groupBy(
    projects.filter(({ cycle }) => cycle !== undefined),
    ({ cycle }) => cycle,
  );
  const ids = [...cycles.values()].map((members) => members.map(({ id }) => id));
  return before.projects.length ? ids.find((members) => members.some((id) => !known.has(id))) : undefined;
}
