import type { MarkedScope } from './marks';
import type { Plumbing } from './plumbing';

/** `saved-view.ts` brings a view of an earlier version up to this one. */
const STATE_VERSION = 2;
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

/** How far a picture is folded. */
export interface Detail {
  /** Every project has a box of its own. */
  readonly unfolded: boolean;
  /** The most boxes at the top. */
  readonly most: number;
  /** Which groups at the top are open at first: `largest` opens the peers too. */
  readonly opens: 'largest' | 'peers' | 'none';
  /** A closed group has one line of text, not two. */
  readonly flat: boolean;
}

/** One stop of Back and Forward. */
export interface Place {
  readonly scope: Scope;
  /** The keys of the groups that the user opened. */
  readonly open: readonly string[];
  /** The keys of the groups that are open at first, and that the user closed. */
  readonly closed: readonly string[];
  /** The open groups of a version 1 view, until a workspace tells what they hold. */
  readonly formerlyOpen?: readonly string[] | undefined;
  /** Follows the panel's size until the user selects, opens or moves something. */
  readonly detail?: Detail | undefined;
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
  /** The kinds whose switch is on. */
  readonly plumbing: readonly Plumbing[];
  readonly hideImplied: boolean;
  readonly showLibraries: boolean;
  readonly showDetails: boolean;
  readonly matrixScroll: { readonly left: number; readonly top: number };
  /** Undefined until the user zooms. */
  readonly matrixZoom?: number | undefined;
  readonly place: Place;
  readonly past: readonly Place[];
  readonly future: readonly Place[];
}

export const FIRST_STATE: ViewState = {
  version: STATE_VERSION,
  mode: 'graph',
  grouping: 'auto',
  filters: { hidden: [], withoutSystems: [], withoutKinds: [], withoutTests: false },
  plumbing: [],
  hideImplied: true,
  showLibraries: false,
  showDetails: true,
  matrixScroll: { left: 0, top: 0 },
  place: { scope: { kind: 'all' }, open: [], closed: [] },
  past: [],
  future: [],
};

export function withPlace(state: ViewState, change: Partial<Place>): ViewState {
  return { ...state, place: { ...state.place, ...change } };
}

/** The picture is folded and fitted to the panel anew. */
export function refitted(state: ViewState, change: Partial<Place> = {}): ViewState {
  return withPlace(state, { ...change, camera: undefined, detail: undefined });
}

export function withOpen(state: ViewState, keys: readonly string[], isOpen = true): ViewState {
  const without = (list: readonly string[]): string[] => list.filter((key) => !keys.includes(key));
  const [open, closed] = [without(state.place.open), without(state.place.closed)];
  (isOpen ? open : closed).push(...keys);
  return keys.length ? withPlace(state, { open, closed }) : state;
}

export function goTo(state: ViewState, scope: Scope, selection?: Selection): ViewState {
  const past = [...state.past, state.place].slice(-MOST_STEPS_BACK);
  return { ...state, place: { scope, open: [], closed: [], selection }, past, future: [] };
}

/** A marked scope stays the same while it is brought up to date. */
export function isSameScope(a: Scope, b: Scope): boolean {
  return a === b || (a.kind === 'marked' && b.kind === 'marked' && a.source === b.source);
}

export function withMarks(state: ViewState, scope: MarkedScope): ViewState {
  const updated = (place: Place): Place => (isSameScope(place.scope, scope) ? { ...place, scope } : place);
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

export function toggled<T>(list: readonly T[], item: T): T[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}
