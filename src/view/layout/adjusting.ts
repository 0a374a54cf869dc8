import { allArrows, allBoxes, type Arrow, type Box, type Frame } from '../boxes';
import { cardOf, FRAME_PADDING } from './cards';
import { barriersOf } from './detours';
import {
  boundsAround,
  bottomOf,
  greatest,
  HEADER_HEIGHT,
  moved,
  topOf,
  type Card,
  type Layout,
  type Rectangle,
  type Route,
} from './geometry';
import { GRID_GAP } from './grid';
import { frameLayout, type Style } from './layout';
import { BOX_GAP } from './levels';
import { seated } from './seats';

const ROW_GAP = 34;
/** Past this many new and removed boxes, and this share of all, the picture is laid out afresh. */
const MOST_CHANGES = { count: 6, share: 0.25 };

type Placed = Map<Box, Card & Rectangle>;

interface Earlier extends Style {
  /** Where a box was, if it was in the same frame and as open or closed as now. */
  readonly placeOf: (box: Box) => Rectangle | undefined;
  readonly width: number;
}

interface Block {
  readonly own: Card & Rectangle;
  readonly held: Placed;
}

/** A box with what it holds, at its earlier place if it had one. An open group may grow, and never shrinks. */
function blockOf(box: Box, isCell: boolean, earlier: Earlier): Block {
  const { placeOf, flat, textWidth } = earlier;
  const { x = 0, y = 0, width = 0, height = 0 } = placeOf(box) ?? {};
  if (!box.inside) {
    const card = cardOf(box, undefined, flat || isCell, textWidth);
    return { own: { ...card, width: Math.max(card.width, width), x, y }, held: new Map() };
  }
  const drop = (HEADER_HEIGHT - FRAME_PADDING) / 2;
  const before = { x, y: y + drop, width: width - 2 * FRAME_PADDING, height: height - HEADER_HEIGHT - FRAME_PADDING };
  const isKnown = box.inside.boxes.some(placeOf);
  const held = isKnown
    ? adjustedFrame(box.inside, before, !box.inside.arrows.length, earlier)
    : new Map(frameLayout(box.inside, { width: earlier.width, height: 0 }, earlier).rectangles);
  const inner = boundsAround([...held.values(), ...(isKnown ? [before] : [])]);
  return { own: { ...cardOf(box, inner, flat, textWidth), x: inner.x, y: inner.y - drop }, held };
}

function adjustedFrame(frame: Frame, bounds: Rectangle, isGrid: boolean, earlier: Earlier): Placed {
  const gaps = isGrid ? { row: GRID_GAP, box: GRID_GAP } : { row: ROW_GAP, box: BOX_GAP };
  const blocks = new Map(frame.boxes.map((box) => [box, blockOf(box, isGrid, earlier)]));
  const blockAt = (box: Box): Block => blocks.get(box) as Block;
  const boxAt = new Map(frame.boxes.map((box) => [earlier.placeOf(box), box]));
  const fromTop = frame.boxes.flatMap((box) => earlier.placeOf(box) ?? []).sort((a, b) => topOf(a) - topOf(b));
  const bands = barriersOf(fromTop, 0);
  const rowOf = new Map(
    bands.flatMap(({ boxes }, row) => boxes.map((place) => [boxAt.get(place) as Box, row] as const)),
  );
  const rows = seated(frame, (box) => ({ ...blockAt(box).own, box }), { rowOf, count: bands.length, bounds }, gaps.box);

  // A row keeps its height on the page, unless the one above it has grown into it.
  const placed: Placed = new Map();
  let floor = -Infinity;
  for (const [row, seats] of [...rows].sort(([a], [b]) => a - b)) {
    const height = greatest(seats.map(({ box }) => blockAt(box).own.height));
    const [band, previous] = [bands[row], bands[row - 1]];
    const gap = Math.min(gaps.row, band && previous ? band.top - previous.bottom : Infinity);
    const newTop = row < 0 ? topOf(bounds) + row * (height + gap) : Math.max(floor, bands.at(-1)?.bottom ?? 0) + gap;
    const middle = band ? (band.top + band.bottom) / 2 : newTop + height / 2;
    const level = seats.map(({ box, x }) => {
      const { own } = blockAt(box);
      return { ...own, box, x, y: rowOf.get(box) === row ? own.y : middle };
    });
    const drop = greatest(level.map((each) => floor + gap - topOf(each)));
    for (const { box, x, y } of level) {
      const { own, held } = blockAt(box);
      const by = { x: x - own.x, y: y + drop - own.y };
      for (const [each, rectangle] of [[box, own] as const, ...held]) placed.set(each, moved(rectangle, by));
    }
    floor = Math.max(...level.map(bottomOf)) + drop;
  }
  return placed;
}

function crosses(route: Route, box: Rectangle): boolean {
  return route.slice(1).some((end, place) => {
    const start = route[place] ?? end;
    const meets = (axis: 'x' | 'y', size: number): boolean =>
      Math.abs((start[axis] + end[axis]) / 2 - box[axis]) < (Math.abs(start[axis] - end[axis]) + size) / 2;
    return meets('x', box.width) && meets('y', box.height);
  });
}

/** Where a box lies in the tree of frames, and whether it is open. */
function addressesIn({ boxes }: Frame, around = ''): [Box, string][] {
  return boxes.flatMap((box): [Box, string][] => [
    [box, `${around}\n${box.key}\n${Boolean(box.inside)}`],
    ...(box.inside ? addressesIn(box.inside, box.key) : []),
  ]);
}

/**
 * The layout of `frame`, which an edit has made of `last.frame`, with as few boxes moved as can be.
 * An arrow whose way is gone has no route, and is drawn as a detour. Undefined where too much has changed.
 */
export function adjustedLayout(frame: Frame, last: { frame: Frame; layout: Layout }, style: Style): Layout | undefined {
  const places = new Map(addressesIn(last.frame).map(([box, address]) => [address, last.layout.rectangles.get(box)]));
  const addresses = new Map(addressesIn(frame));
  const placeOf = (box: Box): Rectangle | undefined => places.get(addresses.get(box) ?? '');
  const kept = allBoxes(frame).filter(placeOf).length;
  const changes = addresses.size + places.size - 2 * kept;
  if (!frame.boxes.some(placeOf) || changes > Math.max(MOST_CHANGES.count, kept * MOST_CHANGES.share)) return undefined;

  const { width, height } = last.layout;
  const before = { x: width / 2, y: height / 2, width, height };
  const placed = adjustedFrame(frame, before, false, { ...style, placeOf, width });
  const bounds = boundsAround([before, ...placed.values()]);
  const origin = { x: bounds.width / 2 - bounds.x, y: bounds.height / 2 - bounds.y };
  const stays = (box: Box): boolean => {
    const [seat, now] = [placeOf(box), placed.get(box)];
    return seat && now ? Math.hypot(seat.x - now.x, seat.y - now.y, seat.height - now.height) < 0.5 : false;
  };
  const obstacles = [...placed].filter(([box]) => !box.inside && !stays(box)).map(([, rectangle]) => rectangle);
  const routes = new Map([...last.layout.routes].map(([{ key }, route]) => [key, route]));
  const keptRoutes = allArrows(frame).flatMap((arrow): [Arrow, Route][] => {
    const route = stays(arrow.from) && stays(arrow.to) ? routes.get(arrow.key) : undefined;
    return route && !obstacles.some((box) => crosses(route, box))
      ? [[arrow, route.map((point) => moved(point, origin))]]
      : [];
  });
  const rectangles = new Map([...placed].map(([box, rectangle]) => [box, moved(rectangle, origin)]));
  return { width: bounds.width, height: bounds.height, rectangles, routes: new Map(keptRoutes) };
}
