import { unique } from '../../src/util/collections';
import { toggled, type Filters } from '../../src/view/state';
import { setFilters } from '../actions';
import type { Store } from '../store';
import type { MenuItem } from '../widgets/menu';

/** Hiding a group hides many; the rest come back with "Show All". */
const MOST_HIDDEN_LISTED = 15;

export function isFiltered({ withoutSystems, withoutKinds, withoutTests }: Filters): boolean {
  return withoutTests || withoutSystems.length + withoutKinds.length > 0;
}

function section(
  store: Store,
  title: string,
  list: 'withoutSystems' | 'withoutKinds' | 'hidden',
  names: string[],
): MenuItem[] {
  return unique(names)
    .sort()
    .map((name, place) => ({
      label: name,
      startsSection: !place && title,
      checked: !store.state.filters[list].includes(name),
      run: () => setFilters(store, { [list]: toggled(store.state.filters[list], name) }),
    }));
}

export function filterMenu(store: Store): MenuItem[] {
  const { projects, kinds } = store.snapshot;
  const { withoutTests, hidden } = store.state.filters;
  const systems = [...projects.flatMap((project) => project.systems), ...kinds.map(({ system }) => system)];
  return [
    {
      label: 'Test-only edges',
      checked: !withoutTests,
      run: () => setFilters(store, { withoutTests: !store.state.filters.withoutTests }),
    },
    ...section(store, 'Systems', 'withoutSystems', systems),
    ...section(
      store,
      'Kinds of edge',
      'withoutKinds',
      kinds.map(({ kind }) => kind),
    ),
    ...section(store, 'Hidden projects', 'hidden', hidden.slice(-MOST_HIDDEN_LISTED)),
  ];
}
