import { fittingScene, matrixDetail } from '../src/view/fitting';
import type { Size } from '../src/view/layout/geometry';
import type { Network } from '../src/view/network';
import { sceneOf, type Scene } from '../src/view/scene';
import type { Extent } from '../src/view/scope';
import type { Detail, ViewState } from '../src/view/state';
import { memo } from './memo';
import { currentTextWidth } from './theme';

/** Decides how far the picture is folded, and works out each scene only once. */
export class Scenes {
  private readonly memos = { fitted: memo<Scene>(), matrixDetail: memo<Detail>(), scene: memo<Scene>() };

  /** Neither an edit nor a switch folds the picture anew, and a new size only does while the user has not touched it. */
  sceneFor(network: Network, extent: Extent, state: ViewState, room: Size): Scene {
    const { mode, grouping, hideImplied, place } = state;
    const { scope, selection, camera, open, closed } = place;
    const at = (detail: Detail, ready?: Scene): Scene =>
      this.memos.scene(
        [extent, detail, mode, grouping, hideImplied, open, closed],
        () => ready ?? sceneOf(network, extent, state, detail),
      );
    if (mode === 'matrix') return at(this.memos.matrixDetail([extent, grouping], () => matrixDetail(extent, state)));

    const hasToggled = open.length + closed.length > 0;
    if (place.detail && (hasToggled || selection || camera)) return at(place.detail);
    // A checkout of another branch can bring a workspace of quite another size.
    const magnitude = Math.round(Math.log2(network.vertices.length));
    const inputs = [scope.kind === 'marked' ? scope.source : scope, grouping, room, magnitude];
    const fitted = this.memos.fitted(inputs, () => fittingScene(network, extent, state, room, currentTextWidth()));
    return at(fitted.detail, fitted.extent === extent && hideImplied && !hasToggled ? fitted : undefined);
  }
}
