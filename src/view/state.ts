import type { MarkedScope } from './marks';

/** Raised when a saved view can no longer be read; an older one is then dropped. */
const STATE_VERSION = 1;
const MOST_STEPS_BACK = 50;

/** `auto` folds by folder, but only a large workspace. */
export type Grouping = 'auto' | 'folder' | 'group' | 'workingSet' | 'none';
export type FocusDirection = 'dependencies' | 'dependents' | 'both';

export interface CutEdge {
  readonly from: string;
  readonly to: string;
  /** A few words, such as `unused` or `3 files`. */
  readonly cost: string;
}

/** Which projects are drawn. They are named by id, so that a scope outlives a change to the workspace. */
export type Scope =
  | { readonly kind: 'all' | 'cycles' | 'chain' }
  | { readonly kind: 'focus'; readonly id: string; readonly direction: FocusDirection; readonly depth: number }
  | { readonly kind: 'paths'; readonly from: string; readonly to: string }
  | { readonly kind: 'cut'; readonly ids: readonly string[]; readonly cut: readonly CutEdge[] }
  | { readonly kind: 'affected'; readonly changed: readonly string[]; readonly ids: readonly string[] }
  | MarkedScope;

/** A focus of this depth has no bound. */
export const ANY_DEPTH = 0;

/** A box by its key, or with `to` the edges from one box to another. A project's key is its id. */
export interface Selection {
  readonly key: string;
  readonly to?: string;
}

export interface Camera {
  readonly zoom: number;
  readonly pan: { readonly x: number; readonly y: number };
}

/** One stop of Back and Forward. */
export interface Place {
  readonly scope: Scope;
  /** The keys of the groups that are open. */
  readonly open: readonly string[];
  readonly selection?: Selection | undefined;
  /** Undefined until the user moves it; the picture is fitted to the panel until then. */
  readonly camera?: Camera | undefined;
}

export interface Filters {
  readonly hidden: readonly string[];
  readonly withoutSystems: readonly string[];
  readonly withoutKinds: readonly string[];
  readonly withoutTests: boolean;
}

export interface ViewState {
  readonly version: number;
  readonly mode: 'graph' | 'matrix';
  readonly grouping: Grouping;
  readonly filters: Filters;
  readonly hideImplied: boolean;
  readonly showLibraries: boolean;
  readonly showDetails: boolean;
  readonly matrixScroll: { readonly left: number; readonly top: number };
  readonly place: Place;
  readonly past: readonly Place[];
  readonly future: readonly Place[];
}

export const FIRST_STATE: ViewState = {
  version: STATE_VERSION,
  mode: 'graph',
  grouping: 'auto',
  filters: { hidden: [], withoutSystems: [], withoutKinds: [], withoutTests: false },
  hideImplied: true,
  showLibraries: false,
  showDetails: true,
  matrixScroll: { left: 0, top: 0 },
  place: { scope: { kind: 'all' }, open: [] },
  past: [],
  future: [],
};

export function restoredState(saved: unknown): ViewState {
  const state = saved as Partial<ViewState> | null | undefined;
  return state?.version === STATE_VERSION ? { ...FIRST_STATE, ...state } : FIRST_STATE;
}

export function withPlace(state: ViewState, change: Partial<Place>): ViewState {
  return { ...state, place: { ...state.place, ...change } };
}

export function goTo(state: ViewState, scope: Scope, selection?: Selection): ViewState {
  const past = [...state.past, state.place].slice(-MOST_STEPS_BACK);
  return { ...state, place: { scope, open: [], selection }, past, future: [] };
}

export function withMarks(state: ViewState, scope: MarkedScope): ViewState {
  const updated = (place: Place): Place =>
    place.scope.kind === 'marked' && place.scope.source === scope.source ? { ...place, scope } : place;
  return { ...state, place: updated(state.place), past: state.past.map(updated), future: state.future.map(updated) };
}

export function goBack(state: ViewState): ViewState {
  const place = state.past.at(-1);
  return place ? { ...state, place, past: state.past.slice(0, -1), future: [state.place, ...state.future] } : state;
}

export function goForward(state: ViewState): ViewState {
  const [place, ...future] = state.future;
  return place ? { ...state, place, past: [...state.past, state.place], future } : state;
}

export function toggled(list: readonly string[], item: string): string[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}
