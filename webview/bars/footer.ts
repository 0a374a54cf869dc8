import { counted } from '../../src/util/wording';
import { ZOOM_STEP, type GraphControl } from '../graph/input';
import type { Store } from '../store';
import { checkbox, iconButton } from '../widgets/controls';
import { element, fill } from '../widgets/dom';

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

export function footer(store: Store, graph: GraphControl): HTMLElement {
  const legend = element('ul', { class: 'legend', 'aria-label': 'Legend' });
  const implied = checkbox(
    '',
    () => store.state.hideImplied,
    (hideImplied) => store.set({ hideImplied }),
  );
  implied.title =
    'An edge is implied where a longer way leads to the same project. A selected project shows all of its own.';
  const graphControls = element(
    'div',
    { class: 'cluster' },
    implied,
    iconButton('zoom-out', 'Zoom out', () => graph.zoomBy(1 / ZOOM_STEP)),
    iconButton('zoom-in', 'Zoom in', () => graph.zoomBy(ZOOM_STEP)),
    iconButton('screen-full', 'Fit to panel', () => graph.fit()),
  );

  store.subscribe(() => {
    const item = ([classes, mark, meaning]: Entry): HTMLElement =>
      element('li', {}, element('span', { class: classes, 'aria-hidden': 'true' }, mark), meaning);
    fill(legend, (store.state.mode === 'graph' ? LINES : CELLS).map(item));
    graphControls.hidden = store.state.mode !== 'graph';
    implied.checked = store.state.hideImplied;
    // The toolkit copies a checkbox's text into its label only once.
    implied.textContent = implied.ariaLabel = `Hide ${counted(store.scene.implied, 'implied edge')}`;
  });
  return element('footer', { class: 'bar footer' }, legend, graphControls);
}
