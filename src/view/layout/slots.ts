import { arrowKey, sharedEndOf, standsOut, strokeOf, type Box } from '../boxes';
import type { Span } from './levels';

const ROOM_FOR_LABEL = 72;

/** A place in a row: a box, or a lane that lets arrows pass between the boxes. */
export interface Slot {
  readonly box?: Box;
  readonly row: number;
  readonly width: number;
  /** The slots that lines join it with, each with how much that line matters. */
  readonly above: Map<Slot, number>;
  readonly below: Map<Slot, number>;
  x: number;
}

export interface Track extends Span {
  /** Tracks of one bundle meet at the same point of the same box, and share their lanes. */
  readonly bundle: string;
  /** One a row, from the upper box to the lower. */
  readonly slots: readonly Slot[];
}

/** Arrows merge only where they look alike and share an end, so a merged line is never ambiguous. */
function bundleOf({ arrow, lower }: Span): string {
  if (standsOut(arrow)) return arrow.key;
  return arrowKey(
    `\0${strokeOf(arrow)} ${arrow.inCycle} ${arrow.to === lower} ${arrow.fansOut}`,
    sharedEndOf(arrow).key,
  );
}

/** Heavy arrows get the short and straight ways. */
function weightOf({ arrow: { minor, links, inCycle, to }, lower }: Span): number {
  return minor || (to !== lower && !inCycle) ? 0.15 : 1 + Math.log10(Math.max(1, links.length));
}

export function slotsOf(
  boxRows: readonly (readonly Box[])[],
  spans: readonly Span[],
  widthOf: (box: Box) => number,
): { rows: Slot[][]; tracks: Track[] } {
  const newSlot = (row: number, width: number): Slot => ({ row, width, above: new Map(), below: new Map(), x: 0 });
  const rows = boxRows.map((boxes, row) => boxes.map((box): Slot => ({ ...newSlot(row, widthOf(box)), box })));
  const slotOf = new Map(rows.flat().map((slot) => [slot.box, slot]));
  const lanes = new Map<string, Slot>();

  function laneAt(row: number, bundle: string, { arrow }: Span): Slot {
    let lane = lanes.get(`${row} ${bundle}`);
    if (!lane) {
      lanes.set(`${row} ${bundle}`, (lane = newSlot(row, standsOut(arrow) ? ROOM_FOR_LABEL : 0)));
      rows[row]?.splice(rows[row].length >> 1, 0, lane);
    }
    return lane;
  }

  const tracks = spans.flatMap((span) => {
    const [first, last] = [slotOf.get(span.upper), slotOf.get(span.lower)];
    if (!first || !last) return [];
    const bundle = bundleOf(span);
    const slots = [first];
    for (let previous = first; previous !== last;) {
      const next = previous.row + 1 < last.row ? laneAt(previous.row + 1, bundle, span) : last;
      const weight = Math.max(previous.below.get(next) ?? 0, weightOf(span));
      previous.below.set(next, weight);
      next.above.set(previous, weight);
      slots.push((previous = next));
    }
    return { ...span, bundle, slots };
  });
  return { rows, tracks };
}
