import {
  allArrows,
  allBoxes,
  arrowKey,
  arrowsOf,
  isGrid,
  linksBetween,
  type Arrow,
  type Box,
  type Role,
} from './boxes';
import { within, type Vertex } from './network';
import type { Scene } from './scene';
import type { Place } from './state';

/** The parts of a group's projects that lie on each side of the selection, from 0 to 1. */
export interface Shares {
  readonly dependency: number;
  readonly dependent: number;
}

/** What a selection, or a set of changes, lights up. It never moves a box. */
export interface Emphasis {
  readonly roleOfBox: (box: Box) => Role;
  readonly roleOfArrow: (arrow: Arrow) => Role;
  readonly sharesOf?: (group: Box) => Shares;
  /** The selected box's arrows that the scene leaves out: implied ones, plumbing, and those that cross a border. */
  readonly extraArrows: readonly Arrow[];
}

/** How many steps each project is from the selection. */
type Steps = Map<Vertex, number>;

const NOTHING_LIT: Emphasis = { roleOfBox: () => 'plain', roleOfArrow: () => 'plain', extraArrows: [] };

const shareOf = ({ members }: Box, chosen: { has(vertex: Vertex): boolean }): number =>
  members.filter((member) => chosen.has(member)).length / members.length;

function undrawn(scene: Scene, arrows: readonly Arrow[]): Arrow[] {
  const drawn = new Set(allArrows(scene.root).map(({ key }) => key));
  return arrows.filter(({ key }) => !drawn.has(key));
}

/** Where each project's own arrows end. No arrow enters a grid, whose cards lie too close. */
function arrowEnds({ boxOf, root }: Scene): Map<Vertex, Box> {
  const ends = new Map(boxOf);
  for (const grid of allBoxes(root).filter(isGrid)) for (const member of grid.members) ends.set(member, grid);
  return ends;
}

function aroundBox(scene: Scene, selected: Box): Emphasis {
  const { members, kind } = selected;
  const { follows = (): boolean => true } = scene.extent;
  const isProject = kind === 'project';
  const links = members.flatMap(({ needs, neededBy }) => [...needs, ...neededBy]);
  const own = new Set(isProject ? links : links.filter(follows));
  // From a whole group nearly everything can be reached, so only its neighbours are lit.
  const [below, above] = (['dependencies', 'dependents'] as const).map((way) =>
    within(members, way, isProject ? Infinity : 1, follows),
  ) as [Steps, Steps];
  // A project's own plumbing is shown, but as quietly as what is indirect.
  for (const { from, to } of own) {
    const [side, end] = below.get(from) === 0 ? [below, to] : [above, from];
    if (!below.has(end) && !above.has(end)) side.set(end, Infinity);
  }
  const ownArrows = new Map(arrowsOf(own, arrowEnds(scene)).map((arrow) => [arrow.key, arrow]));
  const sharesOf = (box: Box): Shares => ({ dependency: shareOf(box, below), dependent: shareOf(box, above) });

  function roleOfBox(box: Box): Role {
    if (box === selected) return 'selected';
    if (box.kind === 'library') return 'plain';
    const { dependency, dependent } = sharesOf(box);
    if (Math.max(dependency, dependent) < 0.5) return dependency + dependent ? 'partly' : 'faded';
    const isDirect = (steps: Steps): boolean => shareOf(box, { has: (member) => steps.get(member) === 1 }) >= 0.5;
    if (dependency >= dependent && isDirect(below)) return 'dependency';
    if (dependent >= dependency && isDirect(above)) return 'dependent';
    return dependency >= dependent ? 'indirectDependency' : 'indirectDependent';
  }

  function roleOfArrow({ key, to, links }: Arrow): Role {
    if (to.kind === 'library') return 'plain';
    const direct = ownArrows.get(key)?.links ?? [];
    if (direct.some(follows)) return direct.some((link) => below.get(link.from) === 0) ? 'dependency' : 'dependent';
    const others = direct.length ? direct : links.filter((link) => isProject && !own.has(link));
    if (others.some((link) => Number.isFinite(below.get(link.from)))) return 'indirectDependency';
    return others.some((link) => Number.isFinite(above.get(link.to))) ? 'indirectDependent' : 'faded';
  }
  return { roleOfBox, roleOfArrow, sharesOf, extraArrows: undrawn(scene, [...ownArrows.values()]) };
}

function aroundArrow(scene: Scene, from: Box, to: Box): Emphasis {
  const own = from.inside || to.inside ? [] : arrowsOf(linksBetween(from, to), arrowEnds(scene));
  const key = own[0]?.key ?? arrowKey(from.key, to.key);
  return {
    roleOfBox: (box) => (box === from ? 'dependent' : box === to ? 'dependency' : 'plain'),
    roleOfArrow: (arrow) => (arrow.key === key ? 'selected' : 'plain'),
    extraArrows: undrawn(scene, own),
  };
}

function aroundChanges(changedIds: readonly string[], affectedIds: readonly string[]): Emphasis {
  const [changed, affected] = [new Set(changedIds), new Set(affectedIds)];
  const affectedShare = (box: Box): number => shareOf(box, { has: ({ id }) => affected.has(id) });

  function roleOfBox(box: Box): Role {
    if (box.members.some(({ id }) => changed.has(id))) return 'changed';
    const share = affectedShare(box);
    return share >= 0.5 ? 'affected' : share ? 'partly' : 'faded';
  }

  function roleOfArrow({ links }: Arrow): Role {
    const carrying = links.filter(({ from, to }) => affected.has(from.id) && affected.has(to.id));
    if (!carrying.length) return 'faded';
    return carrying.some(({ to }) => changed.has(to.id)) ? 'dependent' : 'indirectDependent';
  }
  return {
    roleOfBox,
    roleOfArrow,
    sharesOf: (box) => ({ dependency: 0, dependent: affectedShare(box) }),
    extraArrows: [],
  };
}

export function emphasisOf(scene: Scene, { scope, selection }: Place): Emphasis {
  const box = selection && scene.byKey.get(selection.key);
  const target = selection?.to === undefined ? undefined : scene.byKey.get(selection.to);
  if (box && target) return aroundArrow(scene, box, target);
  const ofScope = scope.kind === 'affected' ? aroundChanges(scope.changed, scope.ids) : NOTHING_LIT;
  if (box && (box.inside || box.kind === 'library'))
    return { ...ofScope, roleOfBox: (other) => (other === box ? 'selected' : ofScope.roleOfBox(other)) };
  return box ? aroundBox(scene, box) : ofScope;
}
