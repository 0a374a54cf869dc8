import type { Vertex } from '../src/view/network';
import type { Store } from './store';
import type { MenuItem } from './widgets/menu';

/** Only the editor can ask git for the references that a project set holds. */
export function projectSetCommands(
  store: Store,
  name: string,
  members: readonly Vertex[],
  label = 'Write Project Set (.psf)…',
): MenuItem[] {
  const run = (): void => store.host.postMessage({ type: 'writeProjectSet', name, ids: members.map(({ id }) => id) });
  return store.host.isEditor && members.length ? [{ label, run }] : [];
}

/** For the projects that the current scope is about. */
export function viewAsProjectSet(store: Store): MenuItem[] {
  const { scope } = store.state.place;
  const affected = scope.kind === 'affected' ? new Set(scope.ids) : undefined;
  const members = store.scene.extent.members.filter(({ id }) => affected?.has(id) ?? true);
  return projectSetCommands(store, scope.kind === 'focus' ? scope.id : 'projectSet', members, 'Project Set (.psf)');
}
