import { goBack, goForward, goTo, refitted, type Grouping, type ViewState } from '../../src/view/state';
import type { GraphView } from '../graph/graph-view';
import type { MatrixView } from '../matrix/matrix-view';
import type { Store } from '../store';
import { dropdown, iconButton } from '../widgets/controls';
import { element, onClick } from '../widgets/dom';
import { openMenuUnder } from '../widgets/menu';
import { exportMenu } from './export-menu';
import { filterMenu, isFiltered } from './filter-menu';
import { searchBox } from './search-box';

const GROUPINGS: Record<Grouping, string> = {
  auto: 'Fold when large',
  folder: 'Fold by folder',
  group: 'Fold by Maven group',
  workingSet: 'Fold by working set',
  none: 'Do not fold',
};

function pressable(
  store: Store,
  label: string,
  isPressed: (state: ViewState) => boolean,
  press: () => void,
): HTMLElement {
  const button = onClick(element('button', {}, label), press);
  store.subscribe(() => (button.ariaPressed = String(isPressed(store.state))));
  return button;
}

function modeSwitch(store: Store): HTMLElement {
  const choice = (label: string, mode: ViewState['mode']): HTMLElement =>
    pressable(
      store,
      label,
      (state) => state.mode === mode,
      () => store.set({ mode }),
    );
  return element(
    'div',
    { class: 'segments', role: 'group', 'aria-label': 'View' },
    choice('Graph', 'graph'),
    choice('Matrix', 'matrix'),
  );
}

function scopeSwitch(store: Store): HTMLElement {
  const choice = (label: string, kind: 'all' | 'cycles' | 'chain'): HTMLElement =>
    pressable(
      store,
      label,
      ({ place }) => place.scope.kind === kind,
      () => store.set(goTo(store.state, { kind })),
    );
  const choices = [choice('All', 'all'), choice('Cycles', 'cycles'), choice('Longest Chain', 'chain')];
  return element('div', { class: 'segments', role: 'group', 'aria-label': 'Projects to show' }, ...choices);
}

export function toolbar(store: Store, graph: GraphView, matrix: MatrixView): HTMLElement {
  const back = iconButton('arrow-left', 'Back', () => store.set(goBack(store.state)));
  const forward = iconButton('arrow-right', 'Forward', () => store.set(goForward(store.state)));
  const folding = dropdown('Folding', GROUPINGS, (grouping) => store.set({ ...refitted(store.state), grouping }));
  const filters = iconButton('filter', 'Filters', () => openMenuUnder(filters, filterMenu(store)));
  const exports = iconButton('export', 'Export', () => openMenuUnder(exports, exportMenu(store, graph, matrix)));
  const details = iconButton('layout-sidebar-right', 'Details', () =>
    store.set({ showDetails: !store.state.showDetails }),
  );
  filters.ariaHasPopup = exports.ariaHasPopup = 'menu';

  store.subscribe(() => {
    const { state } = store;
    back.disabled = !state.past.length;
    forward.disabled = !state.future.length;
    folding.value = state.grouping;
    filters.classList.toggle('active', isFiltered(state.filters));
    details.ariaPressed = String(state.showDetails);
  });
  return element(
    'header',
    { class: 'bar toolbar' },
    element('div', { class: 'cluster finding' }, back, forward, searchBox(store)),
    scopeSwitch(store),
    modeSwitch(store),
    folding,
    element('div', { class: 'cluster' }, filters, exports, details),
  );
}
