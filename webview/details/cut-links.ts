import { groupBy } from '../../src/util/collections';
import { listed } from '../../src/util/wording';
import type { Store } from '../store';
import { element, linkButton, type Child } from '../widgets/dom';
import { section } from './parts';

/** Leads from each cycle to its cut. Finding one takes the sources, which an exported page does not have. */
export function cutLinks({ network, host }: Store): Child {
  const inCycles = network.vertices.filter(({ cycle }) => cycle !== undefined);
  const cycles = [...groupBy(inCycles, ({ cycle }) => cycle).values()].map((members) => members.map(({ id }) => id));
  if (!host.isEditor)
    return (
      cycles.length > 0 && element('p', { class: 'note' }, '"buildmap cycles" tells which dependencies to remove.')
    );
  return section('Find the cheapest cut', cycles, (ids) => {
    const ask = (): void => host.postMessage({ type: 'showCut', id: ids[0] ?? '' });
    return [linkButton('Read the sources, and show the dependencies to remove', ask, listed(ids, 3))];
  });
}
