import { PLUMBING } from './plumbing';
import { FIRST_STATE, type Place, type ViewState } from './state';

/** Its camera looked at a layout that no longer exists. `former-groups.ts` finds its groups again. */
function placeFromVersion1({ scope, open, selection }: Place): Place {
  return { scope, open: [], closed: [], formerlyOpen: open, selection };
}

/** Version 1 drew all plumbing. A user who had chosen which edges to see keeps that choice. */
function fromVersion1(saved: ViewState): ViewState {
  const { withoutTests, withoutKinds } = saved.filters;
  const hasChosen = withoutTests || withoutKinds.length > 0;
  return {
    ...saved,
    version: FIRST_STATE.version,
    plumbing: hasChosen ? PLUMBING.filter((kind) => kind !== 'test' || !withoutTests) : [],
    place: placeFromVersion1(saved.place),
    past: saved.past.map(placeFromVersion1),
    future: saved.future.map(placeFromVersion1),
  };
}

export function restoredState(saved: unknown): ViewState {
  const state = saved as Partial<ViewState> | null | undefined;
  if (state?.version === 1) return fromVersion1({ ...FIRST_STATE, ...state });
  return state?.version === FIRST_STATE.version ? { ...FIRST_STATE, ...state } : FIRST_STATE;
}
