import { finish } from '../../src/util/steps';
import { allArrows, allBoxes } from '../../src/view/boxes';
import { networkOf } from '../../src/view/network';
import { sceneOf, type Scene } from '../../src/view/scene';
import type { ProjectData, Snapshot } from '../../src/view/snapshot';
import { FIRST_STATE, type Place, type ViewState } from '../../src/view/state';
import { takeSnapshot } from '../../src/view/take-snapshot';
import { graphOf } from '../support/graph';

const TEST_KIND = { system: 'ivy', kind: 'conf', scope: 'test', binding: true, testOnly: true };

/**
 * From `{ a: ['b', '~c', '?d'] }`, where `~` marks a need that is not binding and `?` one for tests.
 * A name such as `dir/a` is also the project's folder.
 */
export function snapshotOf(
  needs: Record<string, string[]>,
  more: (id: string) => Partial<ProjectData> = () => ({}),
): Snapshot {
  const plain = Object.entries(needs).map(([id, targets]) => [id, targets.map((to) => to.replace(/^\?/, ''))]);
  const snapshot = finish(takeSnapshot(graphOf(Object.fromEntries(plain)), []));
  const { projects, kinds } = snapshot;
  return {
    ...snapshot,
    projects: projects.map((project) => ({ ...project, ...more(project.id) })),
    kinds: [...kinds, TEST_KIND],
    edges: snapshot.edges.map((edge) => {
      const [from, to] = edge;
      return needs[projects[from]!.id]!.includes(`?${projects[to]!.id}`) ? [from, to, [[kinds.length, 0, 1, 1]]] : edge;
    }),
  };
}

export function stateWith(change: Partial<ViewState> = {}, place: Partial<Place> = {}): ViewState {
  return { ...FIRST_STATE, ...change, place: { ...FIRST_STATE.place, ...place } };
}

export function sceneFor(snapshot: Snapshot, change: Partial<ViewState> = {}, place: Partial<Place> = {}) {
  const state = stateWith(change, place);
  return sceneOf(networkOf(snapshot, state.filters), state);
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
