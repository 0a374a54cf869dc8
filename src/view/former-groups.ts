import { unique } from '../util/collections';
import { isGroup, type Group } from './folding/parts';
import { pathKeyOf } from './folding/paths';
import { groupsAround, partsInside } from './folding/splitting';
import { sideOf } from './folding/top';
import type { Vertex } from './network';
import type { Scene } from './scene';
import { withOpen, withPlace, type Grouping, type ViewState } from './state';

/** A key of version 1 is a path's. After it come `/stem*` for namesakes, then `/#2` for a range or `/~2` for waves. */
const KEY = /^(?<path>.*?)(?:\/(?<stem>[^/]*)\*)*(?<range>(?:\/[#~]\d+)*)$/s;
/** Version 1 showed the parts of a folder with more than this share of all projects, and no box for it. */
const LIFTED = 0.65;
/** Up to this many parts of an open folder were all in sight. */
const MOST_PARTS = 40;

interface Former {
  readonly key: string;
  /** Of a range, the projects of the whole group that it was a part of. */
  readonly held: readonly Vertex[];
  readonly isPath: boolean;
}

function formerGroup(key: string, { extent }: Scene, grouping: Grouping): Former {
  const { path = key, stem = '', range } = KEY.exec(key)?.groups ?? {};
  const held = extent.members.filter((member) => {
    const own = `${pathKeyOf(member, grouping, sideOf(extent, member))}/`;
    return own.startsWith(`${path}/${stem}`) || (own.startsWith(`${path}/`) && member.id.startsWith(stem));
  });
  return { key, held, isPath: !stem && !range };
}

/** Opens the groups that now hold what the open groups of a version 1 view showed. */
export function withFormerGroups(state: ViewState, scene: Scene): ViewState {
  const { members, keeps } = scene.extent;
  const { formerlyOpen = [], selection } = state.place;
  const formers = formerlyOpen.map((key) => formerGroup(key, scene, state.grouping));
  // Closing a group left those inside it listed as open.
  const wasOpen = ({ kind, key, members: own }: Group): boolean =>
    kind !== 'path' ||
    own.length > members.length * LIFTED ||
    formers.some((former) => `${key}/`.startsWith(`${former.key}/`) && former.held.length === own.length);

  const opened = formers.flatMap(({ held, isPath }) => {
    const around = groupsAround(scene.parts, held, keeps);
    const last = around.at(-1);
    if (!around.every(wasOpen)) return [];
    if (isPath && (last?.parts.length ?? Infinity) > MOST_PARTS) return around;
    // What it showed may now lie in any of the groups that are found inside.
    const sought = new Set(held);
    const successors = (last ? partsInside(last, keeps) : scene.parts)
      .filter(isGroup)
      .filter((group) => group.kind !== 'path' && group.members.some((member) => sought.has(member)));
    return [...around, ...successors];
  });

  const selected = selection && formerGroup(selection.key, scene, state.grouping);
  const aroundSelected = groupsAround(scene.parts, selected?.held ?? [], keeps);
  const heir = aroundSelected.pop();
  const place = { formerlyOpen: undefined, selection: heir ? { ...selection, key: heir.key } : selection };
  return withOpen(withPlace(state, place), unique([...opened, ...aroundSelected].map(({ key }) => key)));
}
