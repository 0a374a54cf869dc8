import { finish } from '../../src/util/steps';
import { allArrows, allBoxes } from '../../src/view/boxes';
import { matrixDetail } from '../../src/view/fitting';
import { networkOf } from '../../src/view/network';
import { sceneOf, type Scene } from '../../src/view/scene';
import { extentOf } from '../../src/view/scope';
import type { ProjectData, Snapshot } from '../../src/view/snapshot';
import { FIRST_STATE, type Detail, type Place, type ViewState } from '../../src/view/state';
import { takeSnapshot } from '../../src/view/take-snapshot';
import { graphOf } from '../support/graph';

const KINDS = {
  '?': { system: 'ivy', kind: 'conf', scope: 'test', binding: true, testOnly: true, plumbing: 'test' },
  '^': { system: 'maven', kind: 'parent', scope: 'compile', binding: true, testOnly: false, plumbing: 'parent' },
} as const;

/**
 * From `{ a: ['b', '~c', '?d'] }`, where `~` marks a need that is not binding, `?` one for tests and `^` a parent.
 * A name such as `dir/a` is also the project's folder.
 */
export function snapshotOf(
  needs: Record<string, string[]>,
  more: (id: string) => Partial<ProjectData> = () => ({}),
): Snapshot {
  const plain = Object.entries(needs).map(([id, targets]) => [id, targets.map((to) => to.replace(/^[?^]/, ''))]);
  const snapshot = finish(takeSnapshot(graphOf(Object.fromEntries(plain)), []));
  const { projects, kinds } = snapshot;
  return {
    ...snapshot,
    projects: projects.map((project) => ({ ...project, ...more(project.id) })),
    kinds: [...kinds, ...Object.values(KINDS)],
    edges: snapshot.edges.map((edge) => {
      const [from, to] = edge;
      const kind = Object.keys(KINDS).findIndex((sign) => needs[projects[from]!.id]!.includes(sign + projects[to]!.id));
      return kind < 0 ? edge : [from, to, [[kinds.length + kind, 0, 1, 1]]];
    }),
  };
}

export function stateWith(change: Partial<ViewState> = {}, place: Partial<Place> = {}): ViewState {
  return { ...FIRST_STATE, ...change, place: { ...FIRST_STATE.place, ...place } };
}

/** Folded as in a panel with room for everything, unless `detail` says otherwise. */
export function sceneFor(
  snapshot: Snapshot,
  change: Partial<ViewState> = {},
  place: Partial<Place> = {},
  detail: Partial<Detail> = {},
) {
  const state = stateWith(change, place);
  const network = networkOf(snapshot, state.filters);
  const extent = extentOf(network, state.place.scope, state.plumbing);
  return sceneOf(network, extent, state, { ...matrixDetail(extent, state), ...detail });
}

export const namesIn = (scene: Scene) =>
  allBoxes(scene.root)
    .map(({ name }) => name)
    .sort();
export const arrowsIn = (scene: Scene) =>
  allArrows(scene.root)
    .map(({ from, to }) => `${from.name} -> ${to.name}`)
    .sort();

/** `count` projects named by `nameOf`, each needing those at the places that `needsOf` gives. */
export function numbered(count: number, nameOf: (n: number) => string, needsOf: (n: number) => number[] = () => []) {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [nameOf(n), needsOf(n).map(nameOf)]));
}
