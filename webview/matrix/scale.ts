import { clamp, type Point, type Size } from '../../src/view/layout/geometry';
import type { Matrix } from '../../src/view/matrix';
import { CELL, READABLE_CELL, roomForNames } from './paint';

const LARGEST_CELL = 2 * CELL;
/** In place of names too small to read, a strip with the areas' colours. */
const STRIP = { x: 12, y: 12 };

export interface Scale {
  readonly cell: number;
  readonly corner: Point;
}

function namedCorner(matrix: Matrix, { width, height }: Size): Point {
  const names = roomForNames(matrix);
  return { x: Math.round(Math.min(names, width * 0.4)), y: Math.round(Math.min(names, height * 0.25)) };
}

const cellToFit = ({ lines }: Matrix, { width, height }: Size, corner: Point): number =>
  Math.min(CELL, Math.min(width - corner.x - 2, height - corner.y - 2) / lines.length);

/** The zoom at which all of the matrix is in sight, with its names if they can be read. */
export function fittingZoom(matrix: Matrix, panel: Size): number {
  const named = Math.floor(cellToFit(matrix, panel, namedCorner(matrix, panel)));
  return (named >= READABLE_CELL ? named : Math.min(READABLE_CELL - 1, cellToFit(matrix, panel, STRIP))) / CELL;
}

/** With no `zoom`, it is whole if it can be read that way, and else has its full size. */
export function scaleOf(matrix: Matrix, panel: Size, zoom: number | undefined): Scale {
  const fitting = fittingZoom(matrix, panel) * CELL;
  const wanted = zoom === undefined ? (fitting >= READABLE_CELL ? fitting : CELL) : zoom * CELL;
  const cell = clamp(wanted, Math.min(fitting, READABLE_CELL), LARGEST_CELL);
  return cell >= READABLE_CELL
    ? { cell: Math.round(cell), corner: namedCorner(matrix, panel) }
    : { cell, corner: STRIP };
}
