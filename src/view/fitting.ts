import { allArrows, isStack } from './boxes';
import type { TextWidth } from './layout/cards';
import type { Size } from './layout/geometry';
import { fitsIn, layoutOf, mayFitIn } from './layout/layout';
import type { Network } from './network';
import { sceneOf, type Scene } from './scene';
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

/** The most that can be shown whole in `room`, with labels that can be read, before the user opens anything. */
export function fittingScene(
  network: Network,
  extent: Extent,
  state: ViewState,
  room: Size,
  textWidth: TextWidth,
): Scene {
  const asAtFirst = { ...state, hideImplied: true, place: { ...state.place, open: [], closed: [] } };
  const sceneAt = (detail: Detail): Scene => sceneOf(network, extent, asAtFirst, detail);
  const isSmall = mayStayUnfolded(extent, state);
  // Folding would hide the very edges that these scopes are about.
  if (isSmall && ['cycles', 'cut', 'paths'].includes(state.place.scope.kind)) return sceneAt(UNFOLDED);

  const foldings = state.grouping === 'auto' ? FOLDINGS : FOLDINGS.slice(1);
  const tried = new Set<string>();
  for (const detail of isSmall ? [UNFOLDED, ...foldings] : foldings) {
    const scene = sceneAt(detail);
    const { root, byKey } = scene;
    const keys = [...byKey.keys()].join();
    if (tried.has(keys) || allArrows(root).length > MOST_ARROWS) continue;
    tried.add(keys);
    const flat = (root.boxes.some(isStack) ? [false, true] : [false]).find(
      (each) => mayFitIn(root, room, each) && fitsIn(layoutOf(root, room, textWidth, each), room),
    );
    if (flat !== undefined) return { ...scene, detail: { ...detail, flat } };
  }
  return sceneAt(SMALLEST);
}
