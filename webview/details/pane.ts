import type { Box } from '../../src/view/boxes';
import { onChange } from '../memo';
import type { Store } from '../store';
import { element, fill, type Child } from '../widgets/dom';
import { edgeDetails } from './edge';
import { groupDetails } from './group';
import { overview } from './overview';
import { heading } from './parts';
import { projectDetails } from './project';

/** An edge's end may be a project that is folded away or outside the scope. */
function endAt({ scene, network }: Store, key: string): Pick<Box, 'name' | 'members'> | undefined {
  const vertex = network.byId.get(key);
  return vertex ? { name: vertex.id, members: [vertex] } : scene.byKey.get(key);
}

function contentOf(store: Store): Child[] {
  const { selection } = store.state.place;
  if (selection?.to !== undefined) {
    const [from, to] = [endAt(store, selection.key), endAt(store, selection.to)];
    return from && to?.members.length ? edgeDetails(store, from, to) : overview(store);
  }
  const box = selection && store.scene.byKey.get(selection.key);
  if (!box) return overview(store);
  if (box.kind === 'group') return groupDetails(store, box);
  return box.members[0] ? projectDetails(store, box, box.members[0]) : heading(box.name, box.caption ?? '');
}

export function detailsPane(store: Store): HTMLElement {
  const pane = element('aside', { class: 'details', 'aria-label': 'Details', tabindex: '-1' });
  const [onNewContent, onNewSelection] = [onChange(), onChange()];
  store.subscribeBar(() => (pane.hidden = !store.state.showDetails));
  store.subscribe(() => {
    const { place } = store.state;
    onNewContent([store.scene, place.selection], () => {
      const hadFocus = pane.contains(document.activeElement);
      fill(pane, contentOf(store));
      if (hadFocus) pane.focus();
    });
    onNewSelection([place.selection], () => pane.scrollTo(0, 0));
  });
  return pane;
}
