import type { Box, Frame } from '../boxes';
import { CARD_HEIGHTS, cardOf, FRAME_PADDING, type TextWidth } from './cards';
import { untangled } from './crossings';
import type { Band } from './curve';
import {
  clamp,
  greatest,
  HEADER_HEIGHT,
  moved,
  READABLE_ZOOM,
  sum,
  topOf,
  type Card,
  type Layout,
  type Rectangle,
  type Size,
} from './geometry';
import { gridLayout } from './grid';
import { isDense, levelsOf, spansOf, wrapped } from './levels';
import { routesOf } from './routes';
import { slotsOf, type Slot } from './slots';
import { space, tightly } from './spacing';
import { straighten } from './straightening';

const ROW_GAP = { unjoined: 12, least: 30, most: 90, spare: 26 };
/** How far the gaps between rows may shrink to make a picture fit. */
const TIGHTEST = { gap: 26, share: 0.55 };
/** The parts of a row that boxes may fill, tried in turn. The rest is kept for passing arrows. */
const SHARES_OF_BOXES = [0.96, 0.78];
const MOST_STRETCH = 1.5;
const BOXES_IN_ONE_ROOM = 60;

export interface Style {
  readonly flat: boolean;
  readonly textWidth: TextWidth;
}

/** The gap under a row grows with how far its lines travel sideways. */
function gapUnder(row: readonly Slot[]): number {
  const travels = row.flatMap(({ x, below }) => [...below.keys()].map((next) => Math.abs(next.x - x)));
  return travels.length ? clamp(Math.sqrt(sum(travels)) * 1.3, ROW_GAP.least, ROW_GAP.most) : ROW_GAP.unjoined;
}

/** Widened to use `room` at full size, or narrowed if the picture then fits it at the readable zoom. */
function fittedGaps(gaps: readonly number[], ofRows: number, room: number): number[] {
  const [spare, lack] = [room * READABLE_ZOOM - ofRows - sum(gaps), ofRows + sum(gaps) + 1 - room];
  if (lack <= 0) return gaps.map((gap) => gap + clamp(spare / gaps.length, 0, ROW_GAP.spare));
  const yields = gaps.map((gap) => Math.max(0, gap - Math.max(TIGHTEST.gap, gap * TIGHTEST.share)));
  return gaps.map((gap, row) => gap - (lack <= sum(yields) ? ((yields[row] ?? 0) * lack) / sum(yields) : 0));
}

function bandsOf(rows: readonly (readonly Slot[])[], heightOf: (slot: Slot) => number, room: number): Band[] {
  const heights = rows.map((row) => greatest(row.map(heightOf)));
  const gaps = fittedGaps(rows.slice(0, -1).map(gapUnder), sum(heights), room);
  let top = 0;
  return heights.map((height, row) => {
    const band = { top, bottom: top + height };
    top += height + (gaps[row] ?? 0);
    return band;
  });
}

function unjoinedLast(row: readonly Slot[]): Slot[] {
  const isAlone = ({ above, below }: Slot): number => Number(!above.size && !below.size);
  return row.toSorted((a, b) => isAlone(a) - isAlone(b));
}

function boundsOf(slots: readonly Slot[]): { left: number; width: number } {
  const left = slots.reduce((least, { x, width }) => Math.min(least, x - width / 2), Infinity);
  return { left, width: greatest(slots.map(({ x, width }) => x + width / 2 - left)) };
}

/** Gives each slot its `x`, from 0 on, and returns the width that they take. */
function placeAcross(rows: readonly (readonly Slot[])[], room: Size): number {
  const slots = rows.flat();
  space(rows, room.width);
  const tight = { width: boundsOf(slots).width, places: slots.map(({ x }) => x) };
  straighten(rows);
  if (boundsOf(slots).width > Math.max(room.width, tight.width))
    slots.forEach((slot, place) => (slot.x = tight.places[place] ?? 0));
  const stretch = room.height ? clamp((0.8 * room.width) / boundsOf(slots).width, 1, MOST_STRETCH) : 1;
  for (const slot of slots) slot.x *= stretch;
  const { left, width } = boundsOf(slots);
  for (const slot of slots) slot.x -= left;
  return width;
}

/** An open group's room has no height: it is laid out as tightly as can be. */
export function frameLayout(frame: Frame, room: Size, style: Style): Layout {
  const { flat, textWidth } = style;
  if (!frame.arrows.length && !frame.boxes.some(({ inside }) => inside))
    return gridLayout(frame.boxes, (box) => cardOf(box, undefined, flat || !room.height, textWidth), room.width);

  const innerRoom = { width: room.width * 0.94 - 2 * FRAME_PADDING, height: 0 };
  const inners = new Map(frame.boxes.map((box) => [box, box.inside && frameLayout(box.inside, innerRoom, style)]));
  const cards = new Map<Box | undefined, Card>(
    frame.boxes.map((box) => [box, cardOf(box, inners.get(box), flat, textWidth)]),
  );
  const widthOf = (box: Box): number => cards.get(box)?.width ?? 0;

  const levels = levelsOf(frame);
  const withLanes = isDense(frame) ? frame.arrows.filter(({ minor }) => !minor) : frame.arrows;
  const tries = SHARES_OF_BOXES.map((share) => {
    const boxRows = levels.flatMap((level) => wrapped(level, widthOf, room.width * share));
    return slotsOf(boxRows, spansOf(withLanes, boxRows), widthOf);
  });
  const widest = ({ rows }: { rows: Slot[][] }): number => greatest(rows.map((row) => tightly(row).width));
  const { rows, tracks } = tries.reduce((best, next) =>
    widest(best) > room.width && widest(next) < widest(best) ? next : best,
  );
  const width = placeAcross(untangled(rows).map(unjoinedLast), room);
  const bands = bandsOf(rows, ({ box }) => cards.get(box)?.height ?? 0, room.height);

  const rectangles = new Map<Box, Card & Rectangle>();
  for (const { box, x, row } of rows.flat()) {
    const [card, band] = [cards.get(box), bands[row]];
    if (box && card && band) rectangles.set(box, { ...card, x, y: (band.top + band.bottom) / 2 });
  }
  const routes = routesOf(tracks, bands, rectangles);
  for (const [box, inner] of inners) {
    const outer = rectangles.get(box);
    if (!inner || !outer) continue;
    const corner = { x: outer.x - inner.width / 2, y: topOf(outer) + HEADER_HEIGHT };
    for (const [held, rectangle] of inner.rectangles) rectangles.set(held, moved(rectangle, corner));
    for (const [arrow, route] of inner.routes)
      routes.set(
        arrow,
        route.map((point) => moved(point, corner)),
      );
  }
  return { width, height: bands.at(-1)?.bottom ?? 0, rectangles, routes };
}

/** Levels run from the top down to what is needed. They wrap to the width of `room`, and make use of its height. */
export function layoutOf(frame: Frame, room: Size, textWidth: TextWidth, flat = false): Layout {
  // Hundreds of boxes would wrap into a ribbon, so they get more width than the room has.
  const width = room.width * Math.max(1, Math.sqrt(frame.boxes.length / BOXES_IN_ONE_ROOM));
  return frameLayout(frame, { ...room, width }, { flat, textWidth });
}

export const fitsIn = ({ width, height }: Size, room: Size): boolean =>
  width <= room.width + 1 && height <= room.height;

/** False where the levels alone are too tall, which is much cheaper to tell than a layout. */
export function mayFitIn(frame: Frame, room: Size, flat: boolean): boolean {
  const heightOf = ({ caption }: Box): number => (caption && !flat ? CARD_HEIGHTS.twoLines : CARD_HEIGHTS.oneLine);
  const heights = levelsOf(frame).map((level) => greatest(level.map(heightOf)));
  return sum(heights) + (heights.length - 2) * TIGHTEST.gap <= room.height;
}
