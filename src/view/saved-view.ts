import { isGroup, nameOfPart, type Group, type Part } from './folding/parts';
import { pathKeyOf, rootKeyOf } from './folding/paths';
import { groupsAround, partsInside } from './folding/splitting';
import { sideOf } from './folding/top';
import { PLUMBING } from './plumbing';
import type { Scene } from './scene';
import { FIRST_STATE, withOpen, withPlace, type Place, type ViewState } from './state';

/** Version 1 ended a key in `/#2` for an alphabetical range, and in `/~2` for a run of waves. */
const RANGE = /(\/[#~]\d+)+$/;
/** Version 1 showed the parts of a folder with more than this share of all projects, and no box for it. */
const LIFTED = 0.65;

/** Its camera looked at a layout that no longer exists. */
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

/** Opens the groups that now hold what the open groups of a version 1 view showed. */
export function withFormerGroups(state: ViewState, { extent, parts: top }: Scene): ViewState {
  const { grouping, place } = state;
  const { formerlyOpen = [] } = place;
  const { members, keeps } = extent;
  const keys = new Map(members.map((member) => [member, `${pathKeyOf(member, grouping, sideOf(extent, member))}/`]));
  // Closing a group left those inside it listed as open.
  const wasOpen = ({ kind, key, members: held }: Group): boolean =>
    kind !== 'path' ||
    held.length > members.length * LIFTED ||
    formerlyOpen.some(
      (each) => `${key}/`.startsWith(`${each}/`) && (each === key || held.length === heldBy(each).length),
    );

  /** A key is a path's, with `/stem*` after it for namesakes. */
  function heldBy(key: string): typeof members {
    const [, path = key, stem] = /^(.*?)\/([^/]*)\*$/s.exec(key) ?? [];
    const inPath = members.filter((member) => keys.get(member)?.startsWith(`${path}/`));
    const hasStem = (name = ''): boolean => stem === undefined || name.startsWith(stem);
    return inPath.filter((member) => hasStem(nameOfPart(member)) || hasStem(keys.get(member)?.slice(path.length + 1)));
  }

  const found = (parts: readonly Part[]): Group[] => parts.filter(isGroup).filter(({ kind }) => kind !== 'path');
  const opened = formerlyOpen.flatMap((former) => {
    const key = former.replace(RANGE, '');
    const around = groupsAround(top, heldBy(key), keeps);
    if (!around.every(wasOpen)) return [];
    const last = around.at(-1);
    const isWhole = key === former && (last?.kind === 'path' || last?.key === key);
    if (isWhole || (!last && key === former && !key.endsWith('*') && key !== rootKeyOf(grouping))) return around;
    // The projects of a range now lie in any of the groups that took its place.
    const held = new Set(heldBy(key));
    return [
      ...around,
      ...found(last ? partsInside(last, keeps) : top).filter((group) =>
        group.members.some((member) => held.has(member)),
      ),
    ];
  });
  return withOpen(withPlace(state, { formerlyOpen: undefined }), [...new Set(opened.map(({ key }) => key))]);
}
