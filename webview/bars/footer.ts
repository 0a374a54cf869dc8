import { counted } from '../../src/util/wording';
import { toggled } from '../../src/view/state';
import { switchesOf, type Switch } from '../../src/view/switches';
import { ZOOM_STEP, type Zoomable } from '../zooming';
import { onChange } from '../memo';
import type { Store } from '../store';
import { checkbox, iconButton } from '../widgets/controls';
import { element, fill, icon, onClick } from '../widgets/dom';

/** The classes that draw a sample, its text where it is a mark, and what it means. */
type Entry = readonly [classes: string, mark: string, meaning: string];

const LINES: readonly Entry[] = [
  ['line arrow', '', 'needs'],
  ['line dashed', '', 'test only'],
  ['line dotted', '', 'non-binding'],
  ['mark cycle', '↻', 'cycle'],
];
const CELLS: readonly Entry[] = [
  ['cell dependency', '●', 'row needs column'],
  ['cell dependency weak', '○', 'test only'],
  ['cell dependency weak', '◌', 'non-binding'],
  ['cell dependent', '', 'against the order'],
  ['cell cycle', '↻', 'cycle'],
];

function chip(label: string, title: string, toggle: () => void): HTMLElement {
  const button = element(
    'button',
    { class: 'chip', role: 'checkbox', title },
    icon('check'),
    icon('add'),
    element('span', {}, label),
  );
  return onClick(button, toggle);
}

/** Each brings one kind of plumbing back into the picture. */
function plumbingSwitches(store: Store): HTMLElement {
  const row = element('div', { class: 'switches', role: 'group', 'aria-label': 'Also show' });
  const onNewNetwork = onChange();
  let chips: (readonly [Switch, HTMLElement])[] = [];
  store.subscribeBar(() => {
    onNewNetwork([store.network], () => {
      chips = switchesOf(store.network).map((each) => {
        const toggle = (): void => store.set({ plumbing: toggled(store.state.plumbing, each.kind) });
        return [each, chip(each.label, each.title, toggle)];
      });
      fill(row, [element('span', { class: 'note' }, 'Also show'), ...chips.map(([, button]) => button)]);
    });
    for (const [{ kind }, button] of chips) button.ariaChecked = String(store.state.plumbing.includes(kind));
    row.hidden = !chips.length || !store.extent.follows;
  });
  return row;
}

function impliedSwitch(store: Store): HTMLElement {
  const label = (count: number): string => `Hide ${counted(count, 'implied edge')}`;
  const implied = checkbox(
    label(0),
    () => store.state.hideImplied,
    (hideImplied) => store.set({ hideImplied }),
  );
  implied.title =
    'An edge is implied where a longer way leads to the same project. A selected project shows all of its own.';
  store.subscribeBar(() => (implied.hidden = store.state.mode !== 'graph'));
  store.subscribe(() => {
    implied.checked = store.state.hideImplied;
    // The toolkit copies a checkbox's text into its label only once.
    implied.textContent = implied.ariaLabel = label(store.scene.implied);
  });
  return implied;
}

export function footer(store: Store, views: Record<'graph' | 'matrix', Zoomable>): HTMLElement {
  const legend = element('ul', { class: 'legend', 'aria-label': 'Legend' });
  store.subscribeBar(() => {
    const item = ([classes, mark, meaning]: Entry): HTMLElement =>
      element('li', {}, element('span', { class: classes, 'aria-hidden': 'true' }, mark), meaning);
    fill(legend, (store.state.mode === 'graph' ? LINES : CELLS).map(item));
  });
  const view = (): Zoomable => views[store.state.mode];
  const controls = element(
    'div',
    { class: 'cluster' },
    impliedSwitch(store),
    iconButton('zoom-out', 'Zoom out', () => view().zoomBy(1 / ZOOM_STEP)),
    iconButton('zoom-in', 'Zoom in', () => view().zoomBy(ZOOM_STEP)),
    iconButton('screen-full', 'Fit to panel', () => view().fit()),
  );
  return element('footer', { class: 'bar footer' }, plumbingSwitches(store), legend, controls);
}
