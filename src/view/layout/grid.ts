import type { Box } from '../boxes';
import { clamp, greatest, sum, type Card, type Layout, type Rectangle } from './geometry';

export const GRID_GAP = 7;
/** A grid is about this many times as wide as it is tall, where there is room. */
const SHAPE = 8;
/** A column is wide enough for this share of the cards. The others take two or more. */
const SHARE_IN_ONE_COLUMN = 0.8;
const MOST_STRETCH = 1.25;

const naturalOrder = new Intl.Collator('en', { numeric: true });

/** Boxes that no arrow joins, row by row in the order of their names. */
export function gridLayout(boxes: readonly Box[], cardOf: (box: Box) => Card, room: number): Layout {
  const cells = boxes
    .toSorted((a, b) => naturalOrder.compare(a.label, b.label))
    .map((box) => ({ box, card: cardOf(box) }));
  const widths = cells.map(({ card }) => card.width + GRID_GAP).sort((a, b) => a - b);
  const pitch = greatest(cells.map(({ card }) => card.height)) + GRID_GAP;
  const usual = widths[Math.floor(widths.length * SHARE_IN_ONE_COLUMN)] ?? 1;
  const rows = Math.max(1, Math.round(Math.sqrt(sum(widths) / (pitch * SHAPE))));
  const columns = clamp(Math.floor((room + GRID_GAP) / usual), 1, Math.ceil(cells.length / rows) || 1);
  const widest = greatest(widths);
  const column = Math.max(Math.min(widest, (room + GRID_GAP) / columns, usual * MOST_STRETCH), widest / columns);

  const rectangles = new Map<Box, Card & Rectangle>();
  let [row, used] = [0, 0];
  for (const { box, card } of cells) {
    const span = Math.min(columns, Math.ceil((card.width + GRID_GAP) / column));
    if (used + span > columns) [row, used] = [row + 1, 0];
    const width = span * column - GRID_GAP;
    rectangles.set(box, { ...card, width, x: used * column + width / 2, y: (row + 0.5) * pitch - GRID_GAP / 2 });
    used += span;
  }
  const width = greatest([...rectangles.values()].map((each) => each.x + each.width / 2));
  return { width, height: (row + 1) * pitch - GRID_GAP, rectangles, routes: new Map() };
}
