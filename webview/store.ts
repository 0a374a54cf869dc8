import { roomOn } from '../src/view/camera';
import { withFormerGroups } from '../src/view/former-groups';
import type { Size } from '../src/view/layout/geometry';
import { withLibraries } from '../src/view/library-layer';
import { withRemoved } from '../src/view/marks';
import { networkOf, type Network, type Vertex } from '../src/view/network';
import { newCycleIn, withGroupsOpen, withSwitchFor } from '../src/view/revealing';
import { restoredState } from '../src/view/saved-view';
import type { Scene } from '../src/view/scene';
import { extentOf, type Extent } from '../src/view/scope';
import type { LibraryData, Snapshot } from '../src/view/snapshot';
import { withPlace, type ViewState } from '../src/view/state';
import type { Host } from './host';
import { memo, onChange } from './memo';
import { Scenes } from './scenes';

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
  private readonly scenes = new Scenes();
  private readonly bars: (() => void)[] = [];
  private readonly listeners: (() => void)[] = [];
  private readonly memos = {
    snapshot: memo<Snapshot>(),
    network: memo<Network>(),
    extent: memo<Extent>(),
    room: memo<Size>(),
    layered: memo<Scene>(),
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
    const { network } = this;
    const { place, plumbing } = this.state;
    return this.memos.extent([network, place.scope, plumbing], () => extentOf(network, place.scope, plumbing));
  }

  /** The largest picture that the stage shows whole and readable. */
  get room(): Size {
    const room = roomOn(this.screen);
    return this.memos.room([room.width, room.height], () => room);
  }

  get scene(): Scene {
    const scene = this.scenes.sceneFor(this.network, this.extent, this.state, this.room);
    const layer = this.libraries?.id === this.librariesWantedFor ? this.libraries : undefined;
    return layer ? this.memos.layered([scene, layer], () => withLibraries(scene, layer.id, layer.libraries)) : scene;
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
    if (this.screen.width) this.settle();
    for (const listener of this.listeners) listener();
  }

  /** Notes the folding that was chosen, and opens the groups that must be open. */
  private settle(): void {
    const { selection, formerlyOpen, detail } = this.state.place;
    const selected = selection?.to === undefined ? this.network.byId.get(selection?.key ?? '') : undefined;
    if (formerlyOpen && this.network.vertices.length) {
      this.note(withSwitchFor(this.state, this.network, selected));
      return this.set(withFormerGroups(this.state, this.scene));
    }
    const { scene } = this;
    if (this.state.mode === 'graph' && scene.detail !== detail)
      this.note(withPlace(this.state, { detail: scene.detail }));
    if (selected && scene.boxOf.get(selected)?.kind === 'group')
      this.note(withGroupsOpen(this.state, scene, [selected]));
  }
}
