import {
  allArrows,
  allBoxes,
  arrowLabel,
  isStack,
  sharedEndOf,
  standsOut,
  type Arrow,
  type Box,
  type Role,
} from './boxes';
import type { Emphasis, Shares } from './emphasis';
import { detourRouter } from './layout/detours';
import {
  bottomOf,
  CAPTION_FONT_SIZE,
  type Card,
  type Layout,
  type Point,
  type Rectangle,
  type Route,
  type Size,
} from './layout/geometry';
import { arrowLook, boxLook, mixed, type ArrowLook, type BoxLook, type Palette } from './look';
import type { Scene } from './scene';

const BAR = { height: 3, inset: 5, shortest: 4 };

/** Along the foot of a closed group: how much of it lies on one side of the selection. */
export interface Bar extends Rectangle {
  readonly fill: string;
}

export interface DrawnBox {
  readonly box: Box;
  readonly role: Role;
  readonly rectangle: Card & Rectangle;
  readonly look: BoxLook;
  readonly bars: readonly Bar[];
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
  /** Strong arrows come last, to lie on top. */
  readonly arrows: readonly DrawnArrow[];
}

function barsOf(card: Rectangle, shares: Shares, palette: Palette): Bar[] {
  const room = card.width - 2 * BAR.inset;
  const sides = [
    ['dependency', -1],
    ['dependent', 1],
  ] as const;
  return sides.flatMap(([side, end]) => {
    const width = Math.max(BAR.shortest, room * shares[side]);
    const place = { x: card.x + (end * (room - width)) / 2, y: bottomOf(card) - BAR.height / 2 - 1 };
    return shares[side] ? { ...place, width, height: BAR.height, fill: mixed(palette.background, palette[side]) } : [];
  });
}

/** A count would clutter a quiet arrow, and would be wrong where only one project of a grid is lit. */
function showsCount({ from, to }: Arrow, role: Role, { strength }: ArrowLook): boolean {
  const isDirect = role === 'dependency' || role === 'dependent';
  return strength !== 'quiet' && !(isDirect && (from.inside ?? to.inside));
}

/** Of counts that would overlap, that of the strongest and heaviest arrow stays. `arrows` has those last. */
function withoutOverlaps(arrows: readonly DrawnArrow[]): DrawnArrow[] {
  const taken: (Point & { reach: number })[] = [];
  return arrows
    .toReversed()
    .map((drawn) => {
      const { route, label, labelAt } = drawn;
      const end = route.at(labelAt === 'tail' ? 0 : -1);
      if (!label || labelAt === 'middle' || !end) return drawn;
      const reach = label.length * CAPTION_FONT_SIZE * 0.32 + 2;
      if (
        taken.some(
          (other) => Math.abs(other.y - end.y) < CAPTION_FONT_SIZE && Math.abs(other.x - end.x) < other.reach + reach,
        )
      )
        return { ...drawn, label: '' };
      taken.push({ ...end, reach });
      return drawn;
    })
    .reverse();
}

export function pictureOf(scene: Scene, layout: Layout, emphasis: Emphasis, palette: Palette): Picture {
  const { width, height, rectangles, routes } = layout;
  const boxes = allBoxes(scene.root).flatMap((box) => {
    const [rectangle, role] = [rectangles.get(box), emphasis.roleOfBox(box)];
    if (!rectangle) return [];
    const shares = isStack(box) && role !== 'selected' ? emphasis.sharesOf?.(box) : undefined;
    const bars = shares ? barsOf(rectangle, shares, palette) : [];
    return { box, role, rectangle, look: boxLook(box, role, palette), bars };
  });
  const detour = detourRouter(boxes.map(({ rectangle }) => rectangle));
  const arrows = [...allArrows(scene.root), ...emphasis.extraArrows].flatMap((arrow): DrawnArrow | [] => {
    const [from, to, role] = [rectangles.get(arrow.from), rectangles.get(arrow.to), emphasis.roleOfArrow(arrow)];
    if (!from || !to) return [];
    const route = routes.get(arrow);
    // Labels would pile up at an end that arrows share, as detours do at the selected box.
    const sharesTail = route ? sharedEndOf(arrow) === arrow.from : emphasis.roleOfBox(arrow.from) === 'selected';
    const labelAt = standsOut(arrow) ? 'middle' : sharesTail ? 'head' : 'tail';
    const look = arrowLook(arrow, role, palette, from.y > to.y - 1);
    const label = standsOut(arrow) || showsCount(arrow, role, look) ? arrowLabel(arrow) : '';
    return { arrow, role, route: route ?? detour(from, to), look, label, labelAt };
  });
  const layerOf = ({ look }: DrawnArrow): number => ['quiet', 'plain', 'strong'].indexOf(look.strength);
  arrows.sort((a, b) => layerOf(a) - layerOf(b) || a.arrow.links.length - b.arrow.links.length);
  return { width, height, palette, boxes, arrows: withoutOverlaps(arrows) };
}
