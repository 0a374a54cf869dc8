import type { Box } from '../src/view/boxes';
import { goTo, refitted } from '../src/view/state';
import { activate, focusOn, hide, setTracing } from './actions';
import type { Store } from './store';
import type { MenuItem } from './widgets/menu';
import { projectSetCommands } from './project-set-commands';

function editorCommands(store: Store, box: Box): MenuItem[] {
  const ask = (type: 'showDependents' | 'showDependencies') => () => store.host.postMessage({ type, id: box.key });
  return [
    { label: 'Open Descriptor', keys: 'Enter', startsSection: true, run: () => activate(store, box) },
    { label: 'Show Dependents', run: ask('showDependents') },
    { label: 'Show Dependencies', run: ask('showDependencies') },
  ];
}

/** What can be done with a box in any host. The details pane shows these as buttons. */
export function viewCommands(store: Store, box: Box): MenuItem[] {
  const hiding = { label: 'Hide', keys: 'H', run: () => hide(store, box) };
  if (box.kind === 'library') return [];
  if (box.kind === 'group')
    return [{ label: box.inside ? 'Fold' : 'Unfold', keys: 'Enter', run: () => activate(store, box) }, hiding];
  return [
    { label: 'Focus', keys: 'F', run: () => focusOn(store, box.key) },
    { label: 'Trace Paths…', keys: 'T', run: () => setTracing(store, box.key) },
    hiding,
  ];
}

/** The right-click menu of a box, or of the background. */
export function menuOf(store: Store, box: Box | undefined): MenuItem[] {
  if (box && box.kind !== 'library') {
    const inEditor = store.host.isEditor && box.kind === 'project' ? editorCommands(store, box) : [];
    return [...viewCommands(store, box), ...inEditor, ...projectSetCommands(store, box.name, box.members)];
  }
  return [
    { label: 'Show All Projects', run: () => store.set(goTo(store.state, { kind: 'all' })) },
    {
      label: 'Fold All Groups',
      run: () => store.set(refitted(store.state, { open: [], closed: [], selection: undefined })),
    },
  ];
}
