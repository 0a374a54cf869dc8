import { strokeOf } from '../../src/view/boxes';
import type { Point, Size } from '../../src/view/layout/geometry';
import { AREA_HUES, mixed, type Palette } from '../../src/view/look';
import type { Cell, Line, Matrix } from '../../src/view/matrix';

/** The side of a cell at zoom 1, and the least that holds text of 10 px. */
export const CELL = 24;
export const READABLE_CELL = 14;
const INDENT = 12;
const FONT_SIZE = 12;
const MARK_SIZE = 11;
const SMALLEST_RULED = 6;
const AXES = ['x', 'y'] as const;

export interface Cursor {
  readonly row: number;
  readonly column: number;
}

export interface Sheet {
  readonly matrix: Matrix;
  readonly palette: Palette;
  readonly screen: Size;
  /** Where the cells begin: the width of the row names and the height of the column names. */
  readonly corner: Point;
  readonly scroll: Point;
  /** The side of a cell. */
  readonly cell: number;
  readonly cursor: Cursor | undefined;
}

type Pen = CanvasRenderingContext2D;

/** The numbers of the lines that are in sight along one axis. Only those are painted, so any size scrolls alike. */
function inSight({ matrix, screen, corner, scroll, cell }: Sheet, axis: 'x' | 'y'): number[] {
  const first = Math.floor(scroll[axis] / cell);
  const room = (axis === 'x' ? screen.width : screen.height) - corner[axis];
  const count = Math.min(matrix.lines.length - first, Math.ceil(room / cell) + 1);
  return Array.from({ length: count }, (_, step) => first + step);
}

const fontSizeIn = (cell: number): number => Math.min(FONT_SIZE, cell - 4);

/** A cell keeps a gap to the next while there is room for one, and is never too small to be seen. */
function square(pen: Pen, cell: number, colour: string, column: number, row: number): void {
  const side = cell < SMALLEST_RULED ? Math.max(cell, 1.5) : cell - 1;
  pen.fillStyle = colour;
  pen.fillRect(column * cell, row * cell, side, side);
}

/** As in the graph, colour is not the only signal: cells have marks, and weak edges are hollow. */
function paintCell(pen: Pen, { palette, cell }: Sheet, row: number, { column, arrow }: Cell): void {
  const { background, foreground, cycle, dependency, dependent } = palette;
  const hue = arrow.inCycle ? cycle : column > row ? dependent : dependency;
  const stroke = strokeOf(arrow);
  if (cell < READABLE_CELL)
    return square(pen, cell, mixed(background, hue, stroke === 'solid' ? 0.9 : 0.4), column, row);
  const strength = arrow.inCycle && column > row ? 0.7 : Math.min(0.6, 0.25 + Math.log10(arrow.links.length) * 0.15);
  square(pen, cell, mixed(background, hue, stroke === 'solid' ? strength : 0.12), column, row);
  const isFolded = arrow.from.kind === 'group' || arrow.to.kind === 'group';
  const mark = arrow.inCycle ? '↻' : { solid: '●', dashed: '○', dotted: '◌' }[stroke];
  pen.fillStyle = mixed(background, foreground);
  pen.fillText(isFolded ? String(arrow.links.length) : mark, (column + 0.5) * cell - 0.5, (row + 0.5) * cell, cell - 3);
}

/** The empty cells, with the cursor's row and column lit. */
function paintGround(pen: Pen, sheet: Sheet, shade: (share: number) => string): void {
  const { palette, cursor, cell, scroll, screen, matrix } = sheet;
  const side = matrix.lines.length * cell;
  const strip = (axis: 'x' | 'y', start: number, size: number): void =>
    axis === 'x'
      ? pen.fillRect(start, scroll.y, size, screen.height)
      : pen.fillRect(scroll.x, start, screen.width, size);
  pen.fillStyle = shade(palette.highContrast ? 0.12 : 0.04);
  pen.fillRect(0, 0, side, side);
  pen.fillStyle = shade(palette.highContrast ? 0.25 : 0.11);
  for (const axis of AXES)
    if (cursor) strip(axis, (axis === 'x' ? cursor.column : cursor.row) * cell, Math.max(1, cell));
  pen.fillStyle = shade(0);
  for (const axis of cell < SMALLEST_RULED ? [] : AXES)
    for (const line of inSight(sheet, axis)) strip(axis, (line + 1) * cell - 1, 1);
}

function paintCells(pen: Pen, sheet: Sheet): void {
  const { matrix, palette, cursor, cell } = sheet;
  const shade = (share: number): string => mixed(palette.background, palette.foreground, share);
  const columns = inSight(sheet, 'x');
  paintGround(pen, sheet, shade);
  pen.font = `${Math.min(fontSizeIn(cell), MARK_SIZE)}px ${palette.font}`;
  pen.textAlign = 'center';
  for (const row of inSight(sheet, 'y')) {
    square(pen, cell, shade(0.3), row, row);
    for (const each of matrix.cellsByRow.get(row) ?? [])
      if (each.column >= (columns[0] ?? 0) && each.column <= (columns.at(-1) ?? 0)) paintCell(pen, sheet, row, each);
  }
  const outline = (column: number, row: number, size: number): void =>
    pen.strokeRect(column * cell - 0.5, row * cell - 0.5, size * cell, size * cell);
  pen.strokeStyle = shade(0.55);
  matrix.lines.forEach(({ span }, number) => span && outline(number, number, span + 1));
  Object.assign(pen, { strokeStyle: shade(1), lineWidth: 2 });
  if (cursor) outline(cursor.column, cursor.row, 1);
}

function lineTitle({ box }: Line): string {
  const twisty = box.kind !== 'group' ? '' : box.inside ? '▾ ' : '▸ ';
  return `${twisty}${box.inCycle ? '↻ ' : ''}${box.label}`;
}

/** Paints one name along the x axis, in the strip from 0 to `room`. A line too thin for text has only its area's colour. */
function paintName(pen: Pen, { palette, cell }: Sheet, line: Line, room: number, isCurrent: boolean): void {
  const { background, foreground, cycle, font } = palette;
  const hue = AREA_HUES[line.box.area ?? -1];
  const hasText = cell >= READABLE_CELL;
  pen.fillStyle = mixed(background, hue ?? foreground, isCurrent ? 0.3 : !hue ? 0 : hasText ? 0.12 : 0.7);
  pen.fillRect(0, 0, room - 2, hasText ? cell - 1 : Math.max(1, cell));
  if (!hasText) return;
  const start = 8 + line.depth * INDENT;
  pen.font = `${isCurrent ? 'bold ' : ''}${fontSizeIn(cell)}px ${font}`;
  pen.fillStyle = mixed(background, line.box.inCycle ? cycle : foreground);
  let text = lineTitle(line);
  while (text.length > 2 && pen.measureText(text).width > room - start - 6) text = `${text.slice(0, -2)}…`;
  pen.fillText(text, start, cell / 2);
}

/** The room that the longest name needs, going by its length. */
export function roomForNames({ lines }: Matrix): number {
  return lines.reduce((most, line) => Math.max(most, line.depth * INDENT + lineTitle(line).length * 6.6 + 20), 60);
}

export function paint(pen: Pen, sheet: Sheet): void {
  const { matrix, palette, screen, corner, scroll, cursor, cell } = sheet;
  const within = (x: number, y: number, width: number, height: number, draw: () => void): void => {
    pen.save();
    pen.beginPath();
    pen.rect(x, y, width, height);
    pen.clip();
    draw();
    pen.restore();
  };
  pen.textBaseline = 'middle';
  pen.fillStyle = mixed(palette.background, palette.background);
  pen.fillRect(0, 0, screen.width, screen.height);
  within(corner.x - 1, corner.y - 1, screen.width, screen.height, () => {
    pen.translate(corner.x - scroll.x, corner.y - scroll.y);
    paintCells(pen, sheet);
  });
  within(0, corner.y, corner.x, screen.height, () => {
    const rows = inSight(sheet, 'y');
    pen.translate(0, corner.y + (rows[0] ?? 0) * cell - scroll.y);
    for (const row of rows) {
      paintName(pen, sheet, matrix.lines[row] as Line, corner.x, row === cursor?.row);
      pen.translate(0, cell);
    }
  });
  within(corner.x, 0, screen.width, corner.y, () => {
    const columns = inSight(sheet, 'x');
    pen.translate(corner.x + (columns[0] ?? 0) * cell - scroll.x, corner.y - 2);
    pen.rotate(-Math.PI / 2);
    for (const column of columns) {
      paintName(pen, sheet, matrix.lines[column] as Line, corner.y, column === cursor?.column);
      pen.translate(0, cell);
    }
  });
}
