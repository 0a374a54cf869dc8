import { appendTo } from '../util/collections';
import { arrowsOf, type Arrow, type Box, type Frame } from './boxes';
import { linksAmong } from './network';
import type { Scene } from './scene';

/** A row, and the column of the same number. */
export interface Line {
  readonly box: Box;
  readonly depth: number;
  /** How many lines follow that an open group holds. */
  readonly span: number;
}

/** The row needs the column. In build order every cell lies below the diagonal, but for those that close a loop. */
export interface Cell {
  readonly column: number;
  readonly arrow: Arrow;
}

export interface Matrix {
  readonly lines: readonly Line[];
  readonly cellsByRow: ReadonlyMap<number, readonly Cell[]>;
}

function linesOf({ boxes }: Frame, depth: number): Line[] {
  return boxes.flatMap((box) => {
    const held = box.inside ? linesOf(box.inside, depth + 1) : [];
    return [{ box, depth, span: held.length }, ...held];
  });
}

export function matrixOf({ root, extent, boxOf }: Scene): Matrix {
  const lines = linesOf(root, 0);
  const numbers = new Map(lines.map(({ box }, number) => [box, number]));
  const cellsByRow = new Map<number, Cell[]>();
  for (const arrow of arrowsOf(linksAmong(extent.members, extent.keeps), boxOf))
    appendTo(cellsByRow, numbers.get(arrow.from) ?? 0, { column: numbers.get(arrow.to) ?? 0, arrow });
  return { lines, cellsByRow };
}
