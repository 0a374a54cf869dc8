import { allArrows, allBoxes } from './boxes';
import type { TextWidth } from './layout/cards';
import type { Size } from './layout/geometry';
import { fitsIn, layoutOf, mayFitIn } from './layout/layout';
import type { Network } from './network';
import { sceneOf } from './scene';
import type { Extent } from './scope';
import type { Detail, ViewState } from './state';

const MOST_UNFOLDED = 60;
/** More than this cannot be followed, however large the panel. */
const MOST_ARROWS = 110;

const UNFOLDED: Detail = { unfolded: true, most: 40, opens: 'peers', flat: false };
const folded = (most: number, opens: Detail['opens'] = 'none'): Detail => ({
  unfolded: false,
  most,
  opens,
  flat: false,
});

/** From the most telling to the smallest. */
const FOLDINGS = [
  folded(36, 'largest'),
  folded(36, 'peers'),
  folded(26, 'peers'),
  ...[26, 20, 15, 11, 8, 6, 4].map((most) => folded(most)),
];
const SMALLEST = { ...folded(3), flat: true };

function mayStayUnfolded({ members }: Extent, { grouping, place: { scope } }: ViewState): boolean {
  const isChosen = grouping !== 'auto' && (scope.kind === 'all' || scope.kind === 'affected');
  return members.length <= MOST_UNFOLDED && !isChosen;
}

/** The matrix has room for more, and its lines do not cross. */
export function matrixDetail(extent: Extent, state: ViewState): Detail {
  return mayStayUnfolded(extent, state) ? UNFOLDED : folded(UNFOLDED.most);
}

/** The most that can be shown whole in `room`, with labels that can be read. */
export function fittingDetail(
  network: Network,
  extent: Extent,
  state: ViewState,
  room: Size,
  textWidth: TextWidth,
): Detail {
  const { kind } = state.place.scope;
  const isSmall = mayStayUnfolded(extent, state);
  // Folding would hide the very edges that these are about.
  const isAboutEdges = kind === 'cycles' || kind === 'cut' || kind === 'paths';
  if (isSmall && isAboutEdges) return UNFOLDED;

  const asAtFirst = { ...state, hideImplied: true, place: { ...state.place, open: [], closed: [] } };
  const foldings = state.grouping === 'auto' ? FOLDINGS : FOLDINGS.slice(1);
  let tried = { keys: '', top: Infinity, isOpen: true };
  for (const detail of isSmall ? [UNFOLDED, ...foldings] : foldings) {
    if (!tried.isOpen && tried.top <= detail.most && !detail.unfolded && !isSmall) continue;
    const { root } = sceneOf(network, extent, asAtFirst, detail);
    const boxes = allBoxes(root);
    const keys = boxes.map(({ key }) => key).join();
    if (keys === tried.keys) continue;
    tried = { keys, top: root.boxes.length, isOpen: boxes.length > root.boxes.length };
    if (allArrows(root).length > MOST_ARROWS) continue;
    const flat = (root.boxes.some(({ kind }) => kind === 'group') ? [false, true] : [false]).find(
      (each) => mayFitIn(root, room, each) && fitsIn(layoutOf(root, room, textWidth, each), room),
    );
    if (flat !== undefined) return { ...detail, flat };
  }
  return SMALLEST;
}
