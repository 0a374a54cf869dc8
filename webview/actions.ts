import { unique } from '../src/util/collections';
import type { Box } from '../src/view/boxes';
import { withSwitchFor } from '../src/view/revealing';
import type { Spot } from '../src/view/snapshot';
import { goTo, toggled, withOpen, withPlace, type Filters, type Selection } from '../src/view/state';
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

/** Selects a project, and undoes whatever keeps it out of the picture: a filter, the scope, a switch. */
export function reveal(store: Store, id: string): void {
  if (endsTrace(store, id)) return;
  const { filters } = store.state;
  if (!store.network.byId.has(id)) {
    const change = filters.hidden.includes(id) ? { hidden: toggled(filters.hidden, id) } : { withoutSystems: [] };
    store.note({ filters: { ...filters, ...change } });
  }
  const vertex = store.network.byId.get(id);
  const isOutside = (): boolean => vertex !== undefined && !store.extent.members.includes(vertex);
  if (isOutside() && store.state.place.scope.kind !== 'all') store.note(goTo(store.state, { kind: 'all' }));
  if (isOutside()) store.note(withSwitchFor(store.state, store.network, vertex));
  store.set(withPlace(store.state, vertex ? { selection: { key: id } } : {}));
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
export function activate(store: Store, { kind, key, members, inside }: Box): void {
  const descriptor = members[0]?.descriptors[0];
  if (kind === 'group') store.set(withPlace(withOpen(store.state, [key], !inside), { selection: { key } }));
  else if (store.host.isEditor && descriptor) openSpot(store, descriptor);
  else if (kind === 'project') focusOn(store, key);
}

export function selectedBox({ state, scene }: Store): Box | undefined {
  const { selection } = state.place;
  return selection && selection.to === undefined ? scene.byKey.get(selection.key) : undefined;
}
