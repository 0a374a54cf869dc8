import { allArrows, arrowKey, arrowsOf, type Arrow, type Box, type Role } from './boxes';
import { within, type Link, type Vertex } from './network';
import { linksBetween, type Scene } from './scene';
import type { Place } from './state';

/** What a selection, or a set of changes, lights up. It never moves a box. */
export interface Emphasis {
  readonly roleOfBox: (box: Box) => Role;
  readonly roleOfArrow: (arrow: Arrow) => Role;
  /** The selected box's arrows that the scene leaves out: implied ones, and those that cross an open group's border. */
  readonly extraArrows: readonly Arrow[];
}

const NOTHING_LIT: Emphasis = { roleOfBox: () => 'plain', roleOfArrow: () => 'plain', extraArrows: [] };

function missingArrows(scene: Scene, links: readonly Link[]): Arrow[] {
  const drawn = new Set(allArrows(scene.root).map(({ key }) => key));
  return arrowsOf(links, scene.boxOf).filter(({ key }) => !drawn.has(key));
}

function aroundBox(scene: Scene, selected: Box): Emphasis {
  const { members } = selected;
  // From a whole group nearly everything can be reached, so only its neighbours are lit.
  const depth = selected.kind === 'group' ? 1 : Infinity;
  const [below, above] = [within(members, 'dependencies', depth), within(members, 'dependents', depth)];
  const own = new Set(members);
  const [sources, targets] = selected.kind === 'group' ? [own, own] : [below, above];
  const sideOf = <T>(items: readonly T[], needed: (item: T) => boolean, needing: (item: T) => boolean): Role =>
    items.some(needed) ? 'dependency' : items.some(needing) ? 'dependent' : 'faded';
  const links = new Set(members.flatMap(({ needs, neededBy }) => [...needs, ...neededBy]));
  // At an open group, the selected box's own links have extra arrows.
  const linksOf = (arrow: Arrow): readonly Link[] =>
    arrow.from.inside || arrow.to.inside ? arrow.links.filter((link) => !links.has(link)) : arrow.links;
  const sideOfBox = ({ members: held }: Box): Role =>
    sideOf(
      held,
      (each) => below.has(each),
      (each) => above.has(each),
    );
  const sideOfArrow = (arrow: Arrow): Role =>
    sideOf(
      linksOf(arrow),
      ({ from }) => sources.has(from),
      ({ to }) => targets.has(to),
    );
  return {
    roleOfBox: (box) => (box === selected ? 'selected' : box.kind === 'library' ? 'plain' : sideOfBox(box)),
    roleOfArrow: (arrow) => (arrow.to.kind === 'library' ? 'plain' : sideOfArrow(arrow)),
    extraArrows: missingArrows(scene, [...links]),
  };
}

function aroundArrow(scene: Scene, from: Box, to: Box): Emphasis {
  const key = arrowKey(from.key, to.key);

  return {
    roleOfBox: (box) => (box === from ? 'dependent' : box === to ? 'dependency' : 'plain'),
    roleOfArrow: (arrow) => (arrow.key === key ? 'selected' : 'plain'),
    extraArrows: from.inside || to.inside ? [] : missingArrows(scene, linksBetween(from, to)),
  };
}

function aroundChanges(changedIds: readonly string[], affectedIds: readonly string[]): Emphasis {
  const [changed, affected] = [new Set(changedIds), new Set(affectedIds)];
  const isAffected = ({ id }: Vertex): boolean => affected.has(id);
  return {
    roleOfBox: ({ members }) =>
      members.some(({ id }) => changed.has(id)) ? 'changed' : members.some(isAffected) ? 'affected' : 'faded',
    roleOfArrow: ({ links }) =>
      links.some(({ from, to }) => isAffected(from) && isAffected(to)) ? 'affected' : 'faded',
    extraArrows: [],
  };
}

export function emphasisOf(scene: Scene, { scope, selection }: Place): Emphasis {
  const box = selection && scene.byKey.get(selection.key);
  const target = selection?.to === undefined ? undefined : scene.byKey.get(selection.to);
  if (box && target) return aroundArrow(scene, box, target);
  if (box && (box.inside || box.kind === 'library'))
    return { ...NOTHING_LIT, roleOfBox: (other) => (other === box ? 'selected' : 'plain') };
  if (box) return aroundBox(scene, box);
  return scope.kind === 'affected' ? aroundChanges(scope.changed, scope.ids) : NOTHING_LIT;
}
