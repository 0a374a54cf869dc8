import { listed } from '../../src/util/wording';
import { goTo } from '../../src/view/state';
import type { Store } from '../store';
import { iconButton } from '../widgets/controls';
import { element, linkButton } from '../widgets/dom';

/** Says that an edit closed a cycle. It floats over the picture, which so keeps its size. */
export function cycleNotice(store: Store): HTMLElement {
  const text = element('span');
  function show(): void {
    store.set(goTo(store.state, { kind: 'cycles' }));
    store.dismissNewCycle();
  }
  const notice = element(
    'div',
    { class: 'popup notice', role: 'alert', hidden: '' },
    element('span', { class: 'mark cycle', 'aria-hidden': 'true' }, '↻'),
    text,
    linkButton('Show only the cycles', show, 'Show'),
    iconButton('close', 'Dismiss', () => store.dismissNewCycle()),
  );
  store.subscribe(() => {
    const ids = store.newCycle.map(({ id }) => id);
    const words = ids.length ? `New cycle: ${listed(ids, 3)}` : '';
    if (text.textContent !== words) text.textContent = words;
    notice.hidden = !words;
  });
  return notice;
}
