import { roomOn } from '../src/view/camera';
import { fittingDetail, matrixDetail } from '../src/view/fitting';
import type { Size } from '../src/view/layout/geometry';
import { withLibraries } from '../src/view/library-layer';
import { withRemoved } from '../src/view/marks';
import { networkOf, type Network, type Vertex } from '../src/view/network';
import { newCycleIn, withGroupsOpen, withSwitchFor } from '../src/view/revealing';
import { restoredState, withFormerGroups } from '../src/view/saved-view';
import { sceneOf, type Scene } from '../src/view/scene';
import { extentOf, type Extent } from '../src/view/scope';
import type { LibraryData, Snapshot } from '../src/view/snapshot';
import { withPlace, type Detail, type ViewState } from '../src/view/state';
import type { Host } from './host';
import { memo, onChange } from './memo';
import { currentTextWidth } from './theme';

const NO_SNAPSHOT: Snapshot = { name: '', projects: [], edges: [], kinds: [], files: [] };
const SAVE_DELAY = 150;

interface Libraries {
  readonly id: string;
  readonly libraries: readonly LibraryData[];
}

/** The workspace, the view's state, and what follows from the two. */
export class Store {
  private loaded = NO_SNAPSHOT;
  state: ViewState;
  /** The project from which paths will be traced to the next one that is picked. */
  tracingFrom: string | undefined;
  /** The size of the stage, which the bars leave to the graph or the matrix. */
  screen: Size = { width: 0, height: 0 };
  private newCycleIds: readonly string[] = [];
  private libraries: Libraries | undefined;
  private saveTimer: number | undefined;
  private readonly bars: (() => void)[] = [];
  private readonly listeners: (() => void)[] = [];
  private readonly memos = {
    snapshot: memo<Snapshot>(),
    network: memo<Network>(),
    extent: memo<Extent>(),
    room: memo<Size>(),
    detail: memo<Detail>(),
    matrixDetail: memo<Detail>(),
    scene: memo<Scene>(),
    libraryRequest: onChange(),
  };

  constructor(
    readonly host: Host,
    private readonly stage: HTMLElement,
  ) {
    this.state = restoredState(host.getState());
  }

  get isLoaded(): boolean {
    return this.loaded !== NO_SNAPSHOT;
  }

  get snapshot(): Snapshot {
    const { scope } = this.state.place;
    if (scope.kind !== 'marked') return this.loaded;
    return this.memos.snapshot([this.loaded, scope], () => withRemoved(this.loaded, scope));
  }

  get network(): Network {
    return this.memos.network([this.snapshot, this.state.filters], () => networkOf(this.snapshot, this.state.filters));
  }

  get extent(): Extent {
    const {
      network,
      state: {
        place: { scope },
        plumbing,
      },
    } = this;
    return this.memos.extent([network, scope, plumbing], () => extentOf(network, scope, plumbing));
  }

  /** The largest picture that the stage shows whole and readable. */
  get room(): Size {
    const room = roomOn(this.screen);
    return this.memos.room([room.width, room.height], () => room);
  }

  /** Neither an edit nor a switch folds the picture anew, and a new size only does while the user has not touched it. */
  private get detail(): Detail {
    const { network, extent, state, room } = this;
    const { scope, detail, selection, camera, open, closed } = state.place;
    if (state.mode === 'matrix')
      return this.memos.matrixDetail([extent, state.grouping], () => matrixDetail(extent, state));
    if (detail && (selection ?? camera ?? open[0] ?? closed[0])) return detail;
    const magnitude = Math.round(Math.log2(this.snapshot.projects.length));
    const inputs = [scope.kind === 'marked' ? scope.source : scope, state.grouping, room, magnitude];
    const fitting = this.memos.detail(inputs, () => fittingDetail(network, extent, state, room, currentTextWidth()));
    if (fitting !== detail && this.screen.width) this.note(withPlace(state, { detail: fitting }));
    return fitting;
  }

  get scene(): Scene {
    const { network, extent, detail } = this;
    const { mode, grouping, hideImplied, place } = this.state;
    const layer = this.libraries?.id === this.librariesWantedFor ? this.libraries : undefined;
    return this.memos.scene([extent, detail, mode, grouping, hideImplied, place.open, place.closed, layer], () => {
      const scene = sceneOf(network, extent, this.state, detail);
      return layer ? withLibraries(scene, layer.id, layer.libraries) : scene;
    });
  }

  /** The projects of the cycle that an edit closed, until it is gone or the user dismisses it. */
  get newCycle(): Vertex[] {
    return this.newCycleIds.flatMap((id) => this.network.byId.get(id) ?? []).filter(({ cycle }) => cycle !== undefined);
  }

  dismissNewCycle(): void {
    this.newCycleIds = [];
    this.refresh();
  }

  private get librariesWantedFor(): string | undefined {
    const { showLibraries, mode, place } = this.state;
    return showLibraries && mode === 'graph' && place.scope.kind === 'focus' ? place.scope.id : undefined;
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** For what takes room from the stage. It is told first, and must not ask for the scene. */
  subscribeBar(listener: () => void): void {
    this.bars.push(listener);
  }

  load(snapshot: Snapshot): void {
    const closed = newCycleIn(snapshot, this.loaded);
    this.loaded = snapshot;
    if (closed) {
      this.newCycleIds = closed;
      this.note(withGroupsOpen(this.state, this.scene, this.newCycle));
    }
    this.refresh();
  }

  loadLibraries(libraries: Libraries): void {
    this.libraries = libraries;
    this.refresh();
  }

  set(change: Partial<ViewState>): void {
    this.state = { ...this.state, ...change };
    this.host.setState(this.state);
    this.refresh();
  }

  /** For what is on the screen already, and changes many times a second: the camera and the scroll position. */
  note(change: Partial<ViewState>): void {
    this.state = { ...this.state, ...change };
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.host.setState(this.state), SAVE_DELAY);
  }

  refresh(): void {
    if (!this.isLoaded) return;
    const id = this.librariesWantedFor;
    this.memos.libraryRequest([id, this.snapshot], () => id && this.host.postMessage({ type: 'wantLibraries', id }));
    for (const listener of this.bars) listener();
    this.screen = { width: this.stage.clientWidth, height: this.stage.clientHeight };
    if (this.state.place.formerlyOpen && this.screen.width && this.network.vertices.length) this.openFormerGroups();
    const { selected } = this;
    const isFoldedAway = selected && this.scene.boxOf.get(selected)?.kind === 'group';
    if (isFoldedAway) this.note(withGroupsOpen(this.state, this.scene, [selected]));
    for (const listener of this.listeners) listener();
  }

  private get selected(): Vertex | undefined {
    const { selection } = this.state.place;
    return selection && selection.to === undefined ? this.network.byId.get(selection.key) : undefined;
  }

  private openFormerGroups(): void {
    this.note(withSwitchFor(this.state, this.network, this.selected));
    this.set(withFormerGroups(this.state, this.scene));
  }
}
