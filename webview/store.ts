import { withLibraries } from '../src/view/library-layer';
import { withRemoved } from '../src/view/marks';
import { networkOf, type Network } from '../src/view/network';
import { sceneOf, type Scene } from '../src/view/scene';
import type { LibraryData, Snapshot } from '../src/view/snapshot';
import { restoredState, type ViewState } from '../src/view/state';
import type { Host } from './host';
import { memo, onChange } from './memo';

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
  private libraries: Libraries | undefined;
  private saveTimer: number | undefined;
  private readonly listeners: (() => void)[] = [];
  private readonly memos = {
    snapshot: memo<Snapshot>(),
    network: memo<Network>(),
    scene: memo<Scene>(),
    libraryRequest: onChange(),
  };

  constructor(readonly host: Host) {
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

  get scene(): Scene {
    const { mode, grouping, hideImplied, place } = this.state;
    const layer = this.libraries?.id === this.librariesWantedFor ? this.libraries : undefined;
    return this.memos.scene([this.network, mode, grouping, hideImplied, place.scope, place.open, layer], () => {
      const scene = sceneOf(this.network, this.state);
      return layer ? withLibraries(scene, layer.id, layer.libraries) : scene;
    });
  }

  private get librariesWantedFor(): string | undefined {
    const { showLibraries, mode, place } = this.state;
    return showLibraries && mode === 'graph' && place.scope.kind === 'focus' ? place.scope.id : undefined;
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  load(snapshot: Snapshot): void {
    this.loaded = snapshot;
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
    for (const listener of this.listeners) listener();
  }
}
