import { counted, listed } from '../../src/util/wording';
import { ANY_DEPTH, goTo, refitted, type FocusDirection } from '../../src/view/state';
import { setFilters, setTracing } from '../actions';
import type { Store } from '../store';
import { checkbox, dropdown, iconButton } from '../widgets/controls';
import { element, linkButton } from '../widgets/dom';

const DIRECTIONS: Record<FocusDirection, string> = {
  both: 'Both directions',
  dependencies: 'Dependencies',
  dependents: 'Dependents',
};
const DEPTHS = { [ANY_DEPTH]: 'Any depth', 1: 'Depth 1', 2: 'Depth 2', 3: 'Depth 3', 4: 'Depth 4', 5: 'Depth 5' };

function focusControls(store: Store): HTMLElement {
  function refocus(change: { direction: FocusDirection } | { depth: number }): void {
    const { scope } = store.state.place;
    if (scope.kind === 'focus') store.set(refitted(store.state, { scope: { ...scope, ...change } }));
  }
  const direction = dropdown('Direction', DIRECTIONS, (chosen) => refocus({ direction: chosen }));
  const depth = dropdown<string>('Depth', DEPTHS, (chosen) => refocus({ depth: Number(chosen) }));
  const libraries = checkbox(
    'Libraries',
    () => store.state.showLibraries,
    (showLibraries) => store.set({ showLibraries }),
  );
  const controls = element(
    'div',
    { class: 'cluster spaced', hidden: '' },
    direction,
    depth,
    store.host.isEditor && libraries,
  );
  store.subscribeBar(() => {
    const { scope } = store.state.place;
    controls.hidden = scope.kind !== 'focus';
    if (scope.kind !== 'focus') return;
    direction.value = scope.direction;
    depth.value = String(scope.depth);
    libraries.checked = store.state.showLibraries;
  });
  return controls;
}

/** Says what part of the workspace is shown, whenever that is not all of it. */
export function scopeBar(store: Store): HTMLElement {
  const summary = element('strong', {}, 'Reading the workspace…');
  const leave = iconButton('close', 'Show all projects', () =>
    store.tracingFrom === undefined ? store.set(goTo(store.state, { kind: 'all' })) : setTracing(store, undefined),
  );
  const hiddenNames = element('span');
  const unhide = linkButton('Show the hidden projects again', () => setFilters(store, { hidden: [] }), 'Show again');
  const scopePart = element('div', { class: 'cluster' }, leave, summary);
  const hiddenPart = element('div', { class: 'cluster spaced hidden-projects', hidden: '' }, hiddenNames, unhide);
  const bar = element(
    'section',
    { class: 'bar scope', 'aria-label': 'Scope' },
    scopePart,
    focusControls(store),
    hiddenPart,
  );

  store.subscribeBar(() => {
    const { tracingFrom, extent, state, snapshot } = store;
    const { hidden } = state.filters;
    const idle = snapshot.projects.length ? extent.summary : 'The workspace has no project';
    summary.textContent =
      tracingFrom === undefined ? idle : `Paths from ${tracingFrom}: click or search for the other project`;
    hiddenNames.textContent = `Hidden: ${hidden.length > 3 ? counted(hidden.length, 'project') : listed(hidden)}`;
    scopePart.hidden = !summary.textContent;
    hiddenPart.hidden = !hidden.length;
    bar.hidden = scopePart.hidden && hiddenPart.hidden;
  });
  return bar;
}
