import { counted } from '../src/util/wording';
import { linksBetween, type Box } from '../src/view/boxes';
import type { Store } from './store';
import { element } from './widgets/dom';

function describeBox({ kind, name, caption, members: [project], inside, inCycle }: Box): string {
  const cycle = inCycle ? ', in a cycle' : '';
  if (kind !== 'project' || !project) return `${name}, ${inside ? 'open ' : ''}${kind}, ${caption}${cycle}`;
  const { wave, needs, neededBy } = project;
  return `${name}, wave ${wave}, needs ${needs.length}, needed by ${neededBy.length}${cycle}`;
}

function describeView({ state, scene }: Store): string {
  const [from, to] = [state.place.selection?.key, state.place.selection?.to].map((key) => scene.byKey.get(key ?? ''));
  if (from && to) {
    const count = linksBetween(from, to).length;
    return count ? `${from.name} needs ${to.name}, ${counted(count, 'edge')}` : `${from.name} does not need ${to.name}`;
  }
  const { summary, members } = scene.extent;
  return from ? describeBox(from) : `${summary || 'All projects'}. ${counted(members.length, 'project')} shown`;
}

/** A canvas says nothing to a screen reader, so this says what is selected or shown. */
export function announcer(store: Store): HTMLElement {
  const region = element('div', { class: 'spoken', role: 'status' });
  store.subscribe(() => {
    const text = describeView(store);
    if (region.textContent !== text) region.textContent = text;
  });
  return region;
}
