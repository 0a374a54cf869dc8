import cytoscape, { type Core } from 'cytoscape';
import { cameraFor, fitted, type Shown } from '../../src/view/camera';
import { emphasisOf } from '../../src/view/emphasis';
import { adjustedLayout } from '../../src/view/layout/adjusting';
import { clamp, type Layout, type Point } from '../../src/view/layout/geometry';
import { layoutOf } from '../../src/view/layout/layout';
import { pictureOf, type Picture } from '../../src/view/picture';
import { isSameScope, withPlace, type Camera } from '../../src/view/state';
import { memo, onChange } from '../memo';
import type { Store } from '../store';
import { currentPalette, currentTextWidth, markDrawn } from '../theme';
import { element } from '../widgets/dom';
import { showPicture, STYLESHEET } from './elements';
import { listenToGraph } from './input';
import { Minimap } from './minimap';

const ZOOM = { least: 0.05, most: 3 };

const LABEL = 'Dependency graph. Arrow keys move between projects, Enter opens one, and Shift+F10 shows its menu.';

export class GraphView {
  readonly element = element('div', { id: 'graph', tabindex: '0', role: 'application', 'aria-label': LABEL });
  readonly minimap = new Minimap((point) => this.centreOn(point));
  private readonly cy: Core;
  private readonly memos = { layout: memo<Layout>(), drawing: onChange() };
  private shown: Shown | undefined;
  private drawn: Picture | undefined;
  private laidOutFor: readonly unknown[] = [];

  constructor(private readonly store: Store) {
    const fixed = { autoungrabify: true, autounselectify: true, boxSelectionEnabled: false };
    // Labels are drawn from scaled textures, which blur at one pixel per point.
    const zoom = { minZoom: ZOOM.least, maxZoom: ZOOM.most, pixelRatio: Math.max(1.5, devicePixelRatio) };
    this.cy = cytoscape({ container: this.element, style: STYLESHEET, layout: { name: 'preset' }, ...fixed, ...zoom });
    this.cy.on('dragpan scrollzoom pinchzoom', () => this.keepCamera(this.camera));
    listenToGraph(store, this.cy, this);
  }

  private get camera(): Camera {
    return { zoom: this.cy.zoom(), pan: { ...this.cy.pan() } };
  }

  get layout(): Layout {
    const { scene, state, room } = this.store;
    const { filters, plumbing, grouping, hideImplied, showLibraries, place } = state;
    const style = { textWidth: currentTextWidth(), flat: scene.detail.flat };
    return this.memos.layout([scene, room, style.textWidth], () => {
      const layers = [showLibraries, scene.root.boxes.some(({ kind }) => kind === 'library')];
      const view = [
        room,
        style.textWidth,
        scene.detail,
        filters,
        plumbing,
        grouping,
        hideImplied,
        place.open,
        ...layers,
      ];
      const { shown } = this;
      // What is left to differ is the workspace.
      const isEdit =
        this.laidOutFor.every((each, at) => each === view[at]) && shown && isSameScope(shown.place.scope, place.scope);
      this.laidOutFor = view;
      const adjusted = isEdit && adjustedLayout(scene.root, { frame: shown.scene.root, layout: shown.layout }, style);
      return adjusted || layoutOf(scene.root, room, style.textWidth, style.flat);
    });
  }

  get picture(): Picture {
    const { scene, state } = this.store;
    return pictureOf(scene, this.layout, emphasisOf(scene, state.place), currentPalette());
  }

  render(): void {
    const { snapshot, scene, state, screen, newCycle } = this.store;
    this.element.hidden = state.mode !== 'graph';
    if (this.element.hidden) this.minimap.element.hidden = true;
    if (this.element.hidden || !screen.width) return;
    const { layout } = this;
    const inputs = [layout, state.place.selection, JSON.stringify([currentPalette(), screen])];
    this.memos.drawing(inputs, () => {
      this.cy.resize();
      showPicture(this.cy, (this.drawn = this.picture));
      const shown = { snapshot, scene, layout, screen, place: state.place, newCycle };
      const camera = cameraFor(shown, this.shown, this.camera);
      this.shown = shown;
      if (state.place.camera) this.keepCamera(camera);
      else this.cy.viewport(camera);
      this.cy.one('render', markDrawn).forceRender();
    });
    this.showMinimap();
  }

  zoomBy(factor: number): void {
    const { width, height } = this.store.screen;
    this.cy.zoom({ level: this.cy.zoom() * factor, renderedPosition: { x: width / 2, y: height / 2 } });
    this.keepCamera(this.camera);
  }

  fit(): void {
    this.keepCamera(fitted(this.layout, this.store.screen, ZOOM.least));
  }

  /** In base64. */
  png(): string {
    const bg = getComputedStyle(document.body).backgroundColor;
    const scale = Math.min(2, 8000 / Math.max(this.layout.width, this.layout.height));
    return this.cy.png({ output: 'base64', full: true, scale, bg });
  }

  private centreOn({ x, y }: Point): void {
    const [zoom, { width, height }] = [this.cy.zoom(), this.store.screen];
    const centre = { x: clamp(x, 0, this.layout.width), y: clamp(y, 0, this.layout.height) };
    this.keepCamera({ zoom, pan: { x: width / 2 - centre.x * zoom, y: height / 2 - centre.y * zoom } });
  }

  private showMinimap(): void {
    if (this.drawn) this.minimap.show(this.drawn, this.camera, this.store.screen);
  }

  private keepCamera(camera: Camera): void {
    this.cy.viewport(camera);
    this.store.note(withPlace(this.store.state, { camera }));
    this.showMinimap();
  }
}
