import { groupBy } from '../../util/collections';
import { isStack, sharedEndOf, type Arrow, type Box } from '../boxes';
import { curveThrough, STUB, type Band, type Run } from './curve';
import { bottomOf, clamp, STACK_OFFSET, sum, topOf, type Rectangle, type Route } from './geometry';
import type { Track } from './slots';

const PORT_GAP = 30;
const CORNER = 12;

/** Spreads the lines that meet one side of a box, each as near as can be to where it goes on. */
function portsOn(
  rectangle: Rectangle,
  lines: readonly (readonly Track[])[],
  nextX: (track: Track) => number,
): Map<Track, number> {
  const aimOf = (line: readonly Track[]): number => sum(line.map(nextX)) / line.length;
  const sorted = lines.toSorted((a, b) => aimOf(a) - aimOf(b));
  const room = rectangle.width - 2 * CORNER;
  const gap = Math.min(PORT_GAP, room / Math.max(1, lines.length - 1));
  const spread = gap * (lines.length - 1);
  const slack = (room - spread) / 2;
  const wanted = sum(sorted.map(aimOf)) / lines.length - rectangle.x;
  // Lines leave from the middle, unless a small shift makes them straight.
  const first = rectangle.x + (Math.abs(wanted) <= slack ? wanted : clamp(wanted / 4, -slack, slack)) - spread / 2;
  return new Map(sorted.flatMap((line, place) => line.map((track) => [track, first + place * gap] as const)));
}

/** A bundle has one port at its shared end. At the other, each arrow has its own, where its count stands. */
function linesAt(box: Box, tracks: readonly Track[] = []): Track[][] {
  return [...groupBy(tracks, (track) => (sharedEndOf(track.arrow) === box ? track.bundle : track)).values()];
}

export function routesOf(
  tracks: readonly Track[],
  bands: readonly Band[],
  rectangles: ReadonlyMap<Box, Rectangle>,
): Map<Arrow, Route> {
  const [exits, entries] = [new Map<Track, number>(), new Map<Track, number>()];
  const [leaving, arriving] = [groupBy(tracks, ({ upper }) => upper), groupBy(tracks, ({ lower }) => lower)];
  for (const [box, rectangle] of rectangles) {
    const bundles = linesAt(box, arriving.get(box));
    for (const [track, x] of portsOn(rectangle, bundles, ({ slots }) => slots.at(-2)?.x ?? 0)) entries.set(track, x);
  }
  for (const [box, rectangle] of rectangles) {
    const lines = linesAt(box, leaving.get(box));
    const nextX = (track: Track): number => (track.slots.length > 2 ? track.slots[1]?.x : entries.get(track)) ?? 0;
    for (const [track, x] of portsOn(rectangle, lines, nextX)) exits.set(track, x);
  }

  function routeOf(track: Track): Route {
    const runs = track.slots.map(({ box, row, x }): Run => {
      const { top = 0, bottom = 0 } = bands[row] ?? {};
      const rectangle = box && rectangles.get(box);
      if (!rectangle) return { x, top: top - STUB, bottom: bottom + STUB };
      return box === track.upper
        ? {
            x: exits.get(track) ?? x,
            top: bottomOf(rectangle) + (isStack(box) ? STACK_OFFSET : 0),
            bottom: bottom + STUB,
          }
        : { x: entries.get(track) ?? x, top: top - STUB, bottom: topOf(rectangle) };
    });
    return track.arrow.from === track.upper ? curveThrough(runs) : curveThrough(runs).reverse();
  }
  return new Map(tracks.map((track) => [track.arrow, routeOf(track)]));
}
