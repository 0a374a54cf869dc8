import { allArrows, allBoxes, arrowLabel, sharedEndOf, standsOut, type Arrow, type Box, type Role } from './boxes';
import type { Emphasis } from './emphasis';
import type { Card, Layout, Rectangle, Route, Size } from './layout/geometry';
import { detourRouter } from './layout/detours';
import { arrowLook, boxLook, type ArrowLook, type BoxLook, type Palette } from './look';
import type { Scene } from './scene';

export interface DrawnBox {
  readonly box: Box;
  readonly role: Role;
  readonly rectangle: Card & Rectangle;
  readonly look: BoxLook;
}

export interface DrawnArrow {
  readonly arrow: Arrow;
  readonly role: Role;
  readonly route: Route;
  readonly look: ArrowLook;
  readonly label: string;
  readonly labelAt: 'tail' | 'middle' | 'head';
}

/** Everything that the canvas or an SVG file needs, so that both show the same. */
export interface Picture extends Size {
  readonly palette: Palette;
  /** Each open group comes before what it holds. */
  readonly boxes: readonly DrawnBox[];
  /** Lit arrows come last, to lie on top. */
  readonly arrows: readonly DrawnArrow[];
}

const isLit = ({ role }: DrawnArrow): number => Number(role !== 'plain' && role !== 'faded');

export function pictureOf(scene: Scene, layout: Layout, emphasis: Emphasis, palette: Palette): Picture {
  const { width, height, rectangles, routes } = layout;
  const boxes = allBoxes(scene.root).flatMap((box) => {
    const [rectangle, role] = [rectangles.get(box), emphasis.roleOfBox(box)];
    return rectangle ? { box, role, rectangle, look: boxLook(box, role, palette) } : [];
  });
  const detour = detourRouter(boxes.filter(({ box }) => !box.inside).map(({ rectangle }) => rectangle));
  const arrows = [...allArrows(scene.root), ...emphasis.extraArrows].flatMap((arrow): DrawnArrow | [] => {
    const [from, to, role] = [rectangles.get(arrow.from), rectangles.get(arrow.to), emphasis.roleOfArrow(arrow)];
    if (!from || !to) return [];
    const route = routes.get(arrow);
    // Labels would pile up at an end that arrows share, as detours do at the selected box.
    const sharesTail = route ? sharedEndOf(arrow) === arrow.from : emphasis.roleOfBox(arrow.from) === 'selected';
    const labelAt = standsOut(arrow) ? 'middle' : sharesTail ? 'head' : 'tail';
    const look = arrowLook(arrow, role, palette, from.y > to.y);
    return { arrow, role, route: route ?? detour(from, to), look, label: arrowLabel(arrow), labelAt };
  });
  return { width, height, palette, boxes, arrows: arrows.sort((a, b) => isLit(a) - isLit(b)) };
}
