import { unique } from '../src/util/collections';
import type { Box } from '../src/view/boxes';
import { groupsAround } from '../src/view/parts';
import { networkOf } from '../src/view/network';
import { sceneOf } from '../src/view/scene';
import type { Spot } from '../src/view/snapshot';
import { goTo, toggled, withPlace, type Filters, type Selection } from '../src/view/state';
import type { Store } from './store';

export function setTracing(store: Store, from: string | undefined): void {
  store.tracingFrom = from;
  store.refresh();
}

/** Whether `id` was taken as the other end of a trace. */
function endsTrace(store: Store, id: string): boolean {
  const from = store.tracingFrom;
  if (from === undefined || from === id || !store.network.byId.has(id)) return false;
  store.tracingFrom = undefined;
  store.set(goTo(store.state, { kind: 'paths', from, to: id }));
  return true;
}

export function select(store: Store, selection: Selection | undefined): void {
  if (selection && selection.to === undefined && endsTrace(store, selection.key)) return;
  store.set(withPlace(store.state, { selection }));
}

export function setFilters(store: Store, change: Partial<Filters>): void {
  store.set({ filters: { ...store.state.filters, ...change } });
}

/** Selects a project, and undoes whatever keeps it out of sight: a filter, the scope, a closed group. */
export function reveal(store: Store, id: string): void {
  if (endsTrace(store, id)) return;
  let { state, network, scene } = store;
  if (!network.byId.has(id)) {
    const { hidden } = state.filters;
    const change = hidden.includes(id) ? { hidden: toggled(hidden, id) } : { withoutSystems: [] };
    state = { ...state, filters: { ...state.filters, ...change } };
    network = networkOf(store.snapshot, state.filters);
    scene = sceneOf(network, state);
  }
  const vertex = network.byId.get(id);
  if (!vertex) return;
  if (!scene.boxOf.has(vertex)) scene = sceneOf(network, (state = goTo(state, { kind: 'all' })));
  const { open } = state.place;
  const closed = groupsAround(scene.parts, vertex).filter(({ key }) => !open.includes(key));
  const opened = closed.length ? [...open, ...closed.map(({ key }) => key)] : open;
  store.set(withPlace(state, { open: opened, selection: { key: id } }));
}

export function focusOn(store: Store, id: string): void {
  const { scope } = store.state.place;
  const { direction = 'both', depth = 1 } = scope.kind === 'focus' ? scope : {};
  store.set(goTo(store.state, { kind: 'focus', id, direction, depth }, { key: id }));
}

export function hide(store: Store, { members }: Pick<Box, 'members'>): void {
  const { filters } = store.state;
  const hidden = unique([...filters.hidden, ...members.map(({ id }) => id)]);
  store.set({ ...withPlace(store.state, { selection: undefined }), filters: { ...filters, hidden } });
}

export function openSpot({ host, snapshot }: Store, [file, line, column]: Spot): void {
  host.postMessage({ type: 'open', file: snapshot.files[file] ?? '', line, column });
}

/** What a double click or Enter does: a group opens or closes, and a project shows its descriptor. */
export function activate(store: Store, { kind, key, members }: Box): void {
  const descriptor = members[0]?.descriptors[0];
  if (kind === 'group')
    store.set(withPlace(store.state, { open: toggled(store.state.place.open, key), selection: { key } }));
  else if (store.host.isEditor && descriptor) openSpot(store, descriptor);
  else if (kind === 'project') focusOn(store, key);
}

export function selectedBox({ state, scene }: Store): Box | undefined {
  const { selection } = state.place;
  return selection && selection.to === undefined ? scene.byKey.get(selection.key) : undefined;
}
