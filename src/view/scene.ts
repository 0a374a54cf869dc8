import { compareText, groupBy } from '../util/collections';
import { counted } from '../util/wording';
import { allBoxes, arrowKey, arrowsOf, boxesByMember, type Arrow, type Box, type Frame } from './boxes';
import { foldedParts } from './groups';
import { clipped, labeller } from './labels';
import { AREA_HUES } from './look';
import { MARKS } from './marks';
import type { Link, Network, Vertex } from './network';
import { inFlowOrder } from './ordering';
import { isGroup, membersOf, nameOfPart, type Group, type Part } from './parts';
import { impliedArrows } from './reduction';
import { extentOf, type Extent } from './scope';
import type { Grouping, ViewState } from './state';

/** Up to this many projects are shown whole. */
const MOST_UNFOLDED = 45;
/** The most that the graph draws unfolded on request. The matrix has no bound. */
const MOST_ON_REQUEST = 300;
const LONGEST_PINNED_LABEL = 60;

/** What there is to draw, before any box has a position. */
export interface Scene {
  readonly extent: Extent;
  readonly parts: readonly Part[];
  readonly root: Frame;
  readonly byKey: ReadonlyMap<string, Box>;
  /** A project's own box, or the closed group that stands for it. */
  readonly boxOf: ReadonlyMap<Vertex, Box>;
  /** The workspace's top groups, where they are few enough for a colour each. */
  readonly areas: readonly Group[];
  /** How many arrows are implied by others, whether or not they are hidden. */
  readonly implied: number;
}

export function linksAmong(members: readonly Vertex[], keeps: Extent['keeps'] = () => true): Link[] {
  const inside = new Set(members);
  return members.flatMap(({ needs }) => needs.filter((link) => inside.has(link.to) && keeps(link)));
}

function mostUnfolded({ mode, grouping, place: { scope } }: ViewState): number {
  if (grouping === 'none' || scope.kind === 'chain') return mode === 'matrix' ? Infinity : MOST_ON_REQUEST;
  return grouping !== 'auto' && (scope.kind === 'all' || scope.kind === 'affected') ? 0 : MOST_UNFOLDED;
}

function partsOf({ members, pinned = [], unfolded = [], apart }: Extent, state: ViewState): readonly Part[] {
  const most = mostUnfolded(state);
  if (members.length <= most) return members;
  const kept = new Set([...pinned, ...unfolded]);
  const others = members.filter((member) => !kept.has(member));
  const sides = [...groupBy(others, (member) => (apart?.has(member) ? '-apart' : ''))];
  const folded = sides.flatMap(([name, side]) =>
    side.length > most / 2 ? foldedParts(side, state.grouping, name) : side,
  );
  return [...kept, ...folded];
}

function areasOf({ vertices }: Network, grouping: Grouping): Group[] {
  const groups = grouping === 'none' ? [] : foldedParts(vertices, grouping).filter(isGroup);
  return groups.length > 1 && groups.length <= AREA_HUES.length ? groups.sort((a, b) => compareText(a.key, b.key)) : [];
}

const meanPosition = ({ members }: Box): number =>
  members.reduce((sum, { position }) => sum + position, 0) / members.length;

export function sceneOf(network: Network, state: ViewState): Scene {
  const { scope, open } = state.place;
  const extent = extentOf(network, scope);
  const cuts = new Map(scope.kind === 'cut' ? scope.cut.map(({ from, to, cost }) => [arrowKey(from, to), cost]) : []);
  const affected = new Set(scope.kind === 'affected' ? scope.ids : []);
  const isGraph = state.mode === 'graph';
  const areas = areasOf(network, state.grouping);
  const areaOf = new Map(areas.flatMap(({ members }, area) => members.map((member) => [member, area] as const)));
  let implied = 0;

  function boxOf(part: Part, labelOf: (name: string) => string): Box {
    const name = nameOfPart(part);
    const pinned = extent.pinned?.some((each) => each === part);
    const label = pinned ? clipped(name, LONGEST_PINNED_LABEL) : labelOf(name);
    const members = membersOf(part);
    const [area, otherArea] = new Set(members.map((member) => areaOf.get(member)));
    const inCycle = members.some(({ cycle }) => cycle !== undefined);
    const common = {
      name,
      label,
      members,
      inCycle,
      area: otherArea === undefined ? area : undefined,
    };
    const marks = members.flatMap(({ id }) => extent.marks?.get(id) ?? []);
    const [mark] = marks;
    if (!isGroup(part))
      return { ...common, key: part.id, kind: 'project', pinned, mark, caption: mark && MARKS[mark].word };
    const reached = members.filter(({ id }) => affected.has(id)).length;
    const edges = linksAmong(members, extent.keeps).length;
    const caption = reached
      ? `${reached} of ${members.length} affected`
      : mark
        ? `${marks.filter((each) => each === mark).length} of ${members.length} ${MARKS[mark].word}`
        : counted(members.length, 'project') + (edges ? ` · ${counted(edges, 'edge')}` : '');
    const inside = open.includes(part.key) ? frameOf(part.parts) : undefined;
    return { ...common, key: part.key, kind: 'group', caption, mark, inside };
  }

  function withCut(arrow: Arrow): Arrow {
    const costs = cuts.size ? arrow.links.flatMap(({ from, to }) => cuts.get(arrowKey(from.id, to.id)) ?? []) : [];
    return costs.length ? { ...arrow, cut: costs.length > 1 ? counted(costs.length, 'edge') : costs[0] } : arrow;
  }

  function withMark(arrow: Arrow): Arrow {
    const marks = extent.marks && arrow.links.map(({ from, to }) => extent.marks?.get(arrowKey(from.id, to.id)));
    return marks ? { ...arrow, mark: marks.find(Boolean) } : arrow;
  }

  function frameOf(parts: readonly Part[]): Frame {
    const labelOf = labeller(parts.map(nameOfPart));
    const unordered = parts.map((part) => boxOf(part, labelOf));
    const built = unordered.sort((a, b) => meanPosition(a) - meanPosition(b));
    const byMember = boxesByMember(built);
    const arrows = arrowsOf(linksAmong([...byMember.keys()], extent.keeps), byMember)
      .map(withCut)
      .map(withMark);
    const boxes = isGraph || parts.some(isGroup) ? inFlowOrder(built, arrows) : built;
    if (!isGraph) return { boxes, arrows };
    const spare = impliedArrows({ boxes, arrows });
    implied += spare.size;
    return { boxes, arrows: state.hideImplied ? arrows.filter((arrow) => !spare.has(arrow)) : arrows };
  }

  const parts = partsOf(extent, state);
  const root = frameOf(parts);
  const boxes = allBoxes(root);
  return {
    extent,
    parts,
    areas,
    root,
    byKey: new Map(boxes.map((box) => [box.key, box])),
    boxOf: boxesByMember(boxes.filter(({ inside }) => !inside)),
    implied,
  };
}

export function linksBetween(from: Pick<Box, 'members'>, to: Pick<Box, 'members'>): Link[] {
  const targets = new Set(to.members);
  return from.members.flatMap(({ needs }) => needs.filter((link) => targets.has(link.to)));
}
