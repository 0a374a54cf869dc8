import { counted, grouped } from '../util/wording';
import { allBoxes, boxesByMember, type Box, type Frame } from './boxes';
import { findingsIn } from './captions';
import { isGroup, leadingNames, membersOf, nameOfPart, type Group, type Part } from './folding/parts';
import { partsInside } from './folding/splitting';
import { topParts } from './folding/top';
import { frameOf } from './frame';
import { clipped, labeller, leadersLabel } from './labels';
import { MARKS } from './marks';
import type { Network, Vertex } from './network';
import type { Extent } from './scope';
import type { Detail, ViewState } from './state';
import { areasOf, demandIn } from './tints';

const LONGEST_PINNED_LABEL = 60;
/** The most boxes that a group at the top brings if it is open at first. */
const MOST_OPENED = 120;

/** What there is to draw, before any box has a position. */
export interface Scene {
  readonly extent: Extent;
  readonly detail: Detail;
  readonly parts: readonly Part[];
  readonly root: Frame;
  readonly byKey: ReadonlyMap<string, Box>;
  /** A project's own box, or the closed group that stands for it. */
  readonly boxOf: ReadonlyMap<Vertex, Box>;
  /** The workspace's largest top groups, which have a colour each. */
  readonly areas: readonly Group[];
  /** How many arrows are implied by others, whether or not they are hidden. */
  readonly implied: number;
}

export function sceneOf(network: Network, extent: Extent, state: ViewState, detail: Detail): Scene {
  const { scope, open, closed } = state.place;
  const affected = new Set(scope.kind === 'affected' ? scope.ids : []);
  const areas = areasOf(network, state.grouping);
  const areaOf = new Map(areas.flatMap(({ members }, area) => members.map((member) => [member, area] as const)));
  const demandOf = areas.length ? undefined : demandIn(extent);
  let implied = 0;

  function isOpenAtFirst({ kind, parts, members }: Group, isTop: boolean): boolean {
    if (!isTop) return kind === 'peers';
    if (kind === 'peers') return detail.opens !== 'none' && parts.length <= MOST_OPENED;
    return detail.opens === 'largest' && members.length * 2 > extent.members.length && members.length <= MOST_OPENED;
  }

  function boxOf(part: Part, labelOf: (name: string) => string, isTop: boolean): Box {
    const [name, members] = [nameOfPart(part), membersOf(part)];
    const [area, ...otherAreas] = new Set(
      members.filter((member) => !network.plumbing.has(member)).map((member) => areaOf.get(member)),
    );
    const inCycle = members.some(({ cycle }) => cycle !== undefined);
    const common = { name, members, inCycle, area: otherAreas.length ? undefined : area, demand: demandOf?.(members) };
    if (!isGroup(part)) {
      const [pinned, mark] = [extent.pinned?.includes(part), extent.marks?.get(name)];
      const label = pinned ? clipped(name, LONGEST_PINNED_LABEL) : labelOf(name);
      return { ...common, key: name, kind: 'project', label, pinned, mark, caption: mark && MARKS[mark].word };
    }
    const isOpen = open.includes(part.key) || (isOpenAtFirst(part, isTop) && !closed.includes(part.key));
    const inside = isOpen ? frameWith(partsInside(part, extent.keeps), false) : undefined;
    const leaders = leadingNames(part);
    const label =
      isOpen && part.kind === 'peers'
        ? clipped(name, LONGEST_PINNED_LABEL)
        : leadersLabel(leaders.slice(0, 2).map(labelOf), leaders.length);
    // Leading names end in a count already.
    const size = {
      caption: counted(members.length, 'project'),
      briefCaption: leaders.length > 1 ? '' : grouped(members.length),
    };
    return {
      ...common,
      ...(findingsIn(members, extent, affected) ?? size),
      key: part.key,
      kind: 'group',
      label,
      inside,
    };
  }

  function frameWith(parts: readonly Part[], isTop: boolean): Frame {
    const labelOf = labeller(parts.flatMap(leadingNames));
    const boxes = parts.map((part) => boxOf(part, labelOf, isTop));
    const frame = frameOf(boxes, extent, state);
    implied += frame.implied;
    return frame;
  }

  const parts = topParts(extent, state, detail);
  const root = frameWith(parts, true);
  const boxes = allBoxes(root);
  const byKey = new Map(boxes.map((box) => [box.key, box]));
  return {
    extent,
    detail,
    parts,
    areas,
    root,
    byKey,
    boxOf: boxesByMember(boxes.filter(({ inside }) => !inside)),
    implied,
  };
}
