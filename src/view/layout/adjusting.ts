import { appendTo } from '../../util/collections';
import { allArrows, allBoxes, type Arrow, type Box, type Frame } from '../boxes';
import { cardOf, FRAME_PADDING } from './cards';
import { barriersOf } from './detours';
import {
  boundsAround,
  bottomOf,
  greatest,
  HEADER_HEIGHT,
  moved,
  sum,
  topOf,
  type Card,
  type Layout,
  type Rectangle,
  type Route,
} from './geometry';
import { GRID_GAP } from './grid';
import { frameLayout, type Style } from './layout';
import { BOX_GAP } from './levels';
import { freeSeats, isFree, neighboursIn, overhang, repairedRows } from './seats';

const ROW_GAP = 34;
/** A box that has grown keeps its seat while this much is left beside it. */
const LEAST_GAP = 1;
/** What a new box pays for a seat, in pixels of distance from its neighbours. */
const COSTS = { overhang: 20, row: 60, newRow: 400 };
/** Past this many new and removed boxes, and this share of all, the picture is laid out afresh. */
const MOST_CHANGES = { count: 6, share: 0.25 };

type Placed = Map<Box, Card & Rectangle>;

interface Earlier extends Style {
  /** Where a box was, if it was in the same frame and as open or closed as now. */
  readonly seatOf: (box: Box) => Rectangle | undefined;
  readonly width: number;
}

/** A box with what it holds, at its earlier place if it had one. */
function blockOf(box: Box, isCell: boolean, earlier: Earlier): { own: Card & Rectangle; held: Placed } {
  const seat = earlier.seatOf(box);
  const { x = 0, y = 0 } = seat ?? {};
  if (!box.inside) {
    const card = cardOf(box, undefined, earlier.flat || isCell, earlier.textWidth);
    return { own: { ...card, width: Math.max(card.width, seat?.width ?? 0), x, y }, held: new Map() };
  }
  const held = box.inside.boxes.some(earlier.seatOf)
    ? adjustedFrame(box.inside, false, earlier)
    : new Map(frameLayout(box.inside, { width: earlier.width, height: 0 }, earlier).rectangles);
  const tight = boundsAround([...held.values()]);
  const before =
    seat && held.size && box.inside.boxes.some(earlier.seatOf)
      ? [
          {
            ...seat,
            y: y + (HEADER_HEIGHT - FRAME_PADDING) / 2,
            width: seat.width - 2 * FRAME_PADDING,
            height: seat.height - HEADER_HEIGHT - FRAME_PADDING,
          },
        ]
      : [];
  const inner = boundsAround([tight, ...before]);
  const card = cardOf(box, inner, earlier.flat, earlier.textWidth);
  return { own: { ...card, x: inner.x, y: inner.y - (HEADER_HEIGHT - FRAME_PADDING) / 2 }, held };
}

function adjustedFrame(frame: Frame, isTop: boolean, earlier: Earlier): Placed {
  const isGrid = !frame.arrows.length;
  const gaps = isGrid ? { row: GRID_GAP, box: GRID_GAP } : { row: ROW_GAP, box: BOX_GAP };
  const blocks = new Map(frame.boxes.map((box) => [box, blockOf(box, isGrid && !isTop, earlier)]));
  const seats = new Map(
    frame.boxes.flatMap((box) => {
      const seat = earlier.seatOf(box);
      return seat ? [[seat, box] as const] : [];
    }),
  );
  const bands = barriersOf(
    [...seats.keys()].sort((a, b) => topOf(a) - topOf(b)),
    0,
  );
  const before = new Map(
    bands.flatMap(({ boxes }, row) => boxes.map((seat) => [seats.get(seat) as Box, row] as const)),
  );
  const rowOf = repairedRows(frame, before);
  const bounds = boundsAround([...seats.keys()]);
  const extent = isTop
    ? { left: 0, right: earlier.width }
    : { left: bounds.x - bounds.width / 2, right: bounds.x + bounds.width / 2 };
  const { above, below } = neighboursIn(frame);

  const rows = new Map<number, (Rectangle & { box: Box; stays: boolean })[]>();
  const xOf = new Map<Box, number>();
  const ownOf = (box: Box): Rectangle => blocks.get(box)?.own ?? bounds;
  function sit(box: Box, row: number, x: number): void {
    appendTo(rows, row, { ...ownOf(box), x, box, stays: row === before.get(box) });
    rowOf.set(box, row);
    xOf.set(box, x);
  }
  for (const [box, row] of before) {
    const { x, width } = ownOf(box);
    if (rowOf.get(box) === row && isFree(x, width, rows.get(row) ?? [], LEAST_GAP)) sit(box, row, x);
  }
  for (const box of frame.boxes.filter((each) => !xOf.has(each))) {
    const rowsOf = (others: Box[]): number[] => others.flatMap((other) => rowOf.get(other) ?? []);
    const last = rowOf.get(box) ?? Math.min(bands.length + 1, ...rowsOf(below(box))) - 1;
    const first = rowOf.get(box) ?? Math.min(last, Math.max(-2, ...rowsOf(above(box))) + 1);
    const near = before.has(box)
      ? [ownOf(box).x]
      : [...above(box), ...below(box)].flatMap((other) => xOf.get(other) ?? []);
    const wanted = near.length ? sum(near) / near.length : bounds.x;
    const { width } = ownOf(box);
    const choices = Array.from({ length: last - first + 1 }, (_, step) => last - step).flatMap((row, step) =>
      freeSeats(wanted, width, rows.get(row) ?? [], gaps.box).map((x) => {
        const ofRow = step * COSTS.row + (rows.has(row) ? 0 : COSTS.newRow * (row < 0 ? 2 : 1));
        return { row, x, cost: ofRow + Math.abs(x - wanted) + overhang(x, width, extent) * COSTS.overhang };
      }),
    );
    const best = choices.reduce((a, b) => (b.cost < a.cost ? b : a));
    sit(box, best.row, best.x);
  }

  const placed: Placed = new Map();
  let floor = -Infinity;
  for (const [row, seated] of [...rows].sort(([a], [b]) => a - b)) {
    const height = greatest(seated.map((each) => each.height));
    const [band, previous] = [bands[row], bands[row - 1]];
    const gap = Math.min(gaps.row, band && previous ? band.top - previous.bottom : Infinity);
    const middle = band
      ? (band.top + band.bottom) / 2
      : row < 0
        ? topOf(bounds) + row * (height + gap) + height / 2
        : floor + gap + height / 2;
    const level = seated.map((each) => ({ ...each, y: each.stays ? each.y : middle }));
    const drop = greatest(level.map((each) => floor + gap - topOf(each)));
    for (const { box, x, y } of level) {
      const { own, held } = blocks.get(box) as ReturnType<typeof blockOf>;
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
  const seats = new Map(addressesIn(last.frame).map(([box, address]) => [address, last.layout.rectangles.get(box)]));
  const addresses = new Map(addressesIn(frame));
  const seatOf = (box: Box): Rectangle | undefined => seats.get(addresses.get(box) ?? '');
  const kept = allBoxes(frame).filter(seatOf).length;
  const changes = addresses.size + seats.size - 2 * kept;
  if (!frame.boxes.some(seatOf) || changes > Math.max(MOST_CHANGES.count, kept * MOST_CHANGES.share)) return undefined;

  const placed = adjustedFrame(frame, true, { ...style, seatOf, width: last.layout.width });
  const { width, height } = last.layout;
  const bounds = boundsAround([{ x: width / 2, y: height / 2, width, height }, ...placed.values()]);
  const origin = { x: bounds.width / 2 - bounds.x, y: bounds.height / 2 - bounds.y };
  const stays = (box: Box): boolean => {
    const [seat, now] = [seatOf(box), placed.get(box)];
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
