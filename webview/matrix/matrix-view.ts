import { clamp, type Point } from '../../src/view/layout/geometry';
import { matrixOf, type Matrix } from '../../src/view/matrix';
import type { Selection } from '../../src/view/state';
import { activate, select, selectedBox } from '../actions';
import { menuOf } from '../box-commands';
import { memo, onChange } from '../memo';
import { boxKeys } from '../shortcuts';
import type { Store } from '../store';
import { currentPalette, markDrawn } from '../theme';
import { element, onKeys } from '../widgets/dom';
import { openMenu } from '../widgets/menu';
import { zoomKeys } from '../zooming';
import { CELL, paint, type Cursor, type Sheet } from './paint';
import { fittingZoom, scaleOf } from './scale';

const LABEL = 'Dependency matrix in build order: a row needs a column. Arrow keys move between cells.';
const PAGE = 20;
const WHEEL_STEP = 1.1;

/** One canvas the size of the panel, which stays in place while an empty element of the matrix's size scrolls. */
export class MatrixView {
  private readonly canvas = element('canvas') as HTMLCanvasElement;
  private readonly extent = element('div', {}, this.canvas);
  readonly element = element(
    'div',
    { id: 'matrix', tabindex: '0', role: 'application', 'aria-label': LABEL },
    this.extent,
  );
  private readonly memos = { matrix: memo<Matrix>(), selection: onChange() };
  private sheet: Omit<Sheet, 'scroll'> | undefined;

  constructor(private readonly store: Store) {
    this.element.addEventListener('scroll', () => {
      if (this.element.hidden) return;
      store.note({ matrixScroll: { left: this.scroll.x, top: this.scroll.y } });
      this.repaint();
    });
    this.listenToPointer();
    this.listenToKeys();
  }

  private get matrix(): Matrix {
    return this.memos.matrix([this.store.scene], () => matrixOf(this.store.scene));
  }

  private get scroll(): Point {
    return { x: this.element.scrollLeft, y: this.element.scrollTop };
  }

  /** A selected box is its cell on the diagonal. */
  private get cursor(): Cursor | undefined {
    const { key, to = key } = this.store.state.place.selection ?? {};
    const [row = -1, column = -1] = [key, to].map((each) => this.matrix.lines.findIndex(({ box }) => box.key === each));
    return row < 0 || column < 0 ? undefined : { row, column };
  }

  render(): void {
    const { mode, matrixScroll, matrixZoom, place } = this.store.state;
    this.element.hidden = mode !== 'matrix';
    if (this.element.hidden) return;
    const { matrix, cursor } = this;
    const { cell, corner } = scaleOf(matrix, this.store.screen, matrixZoom);
    this.extent.style.width = `${corner.x + matrix.lines.length * cell}px`;
    this.extent.style.height = `${corner.y + matrix.lines.length * cell}px`;
    const screen = {
      width: Math.min(this.element.clientWidth, this.extent.offsetWidth),
      height: Math.min(this.element.clientHeight, this.extent.offsetHeight),
    };
    const isFirst = !this.sheet;
    this.sheet = { matrix, palette: currentPalette(), screen, corner, cursor, cell };
    this.element.scrollTo(matrixScroll);
    this.memos.selection([place.selection], () => (isFirst && matrixScroll.top ? undefined : this.scrollToCursor()));

    this.canvas.width = screen.width * devicePixelRatio;
    this.canvas.height = screen.height * devicePixelRatio;
    this.canvas.style.width = `${screen.width}px`;
    this.repaint();
    markDrawn();
  }

  /** The middle of what is in sight stays there. */
  zoomBy(factor: number): void {
    if (!this.sheet) return;
    const { cell, corner, screen } = this.sheet;
    const matrixZoom = (cell * factor) / CELL;
    const next = scaleOf(this.matrix, this.store.screen, matrixZoom);
    const along = (axis: 'x' | 'y', size: number): number =>
      Math.max(
        0,
        ((this.scroll[axis] + (size - corner[axis]) / 2) * next.cell) / cell - (size - next.corner[axis]) / 2,
      );
    this.store.set({ matrixZoom, matrixScroll: { left: along('x', screen.width), top: along('y', screen.height) } });
  }

  fit(): void {
    this.store.set({ matrixZoom: fittingZoom(this.matrix, this.store.screen), matrixScroll: { left: 0, top: 0 } });
  }

  /** Of the part that is in sight, in base64. */
  png(): string {
    return this.canvas.toDataURL().replace(/^.*?,/, '');
  }

  private repaint(): void {
    const pen = this.canvas.getContext('2d');
    pen?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    if (pen && this.sheet) paint(pen, { ...this.sheet, scroll: this.scroll });
  }

  private scrollToCursor(): void {
    if (!this.sheet?.cursor) return;
    const { cursor, screen, corner, cell } = this.sheet;
    const near = (scrolled: number, line: number, room: number): number =>
      clamp(scrolled, (line + 1) * cell - room, line * cell);
    const left = near(this.scroll.x, cursor.column, screen.width - corner.x);
    const top = near(this.scroll.y, cursor.row, screen.height - corner.y);
    this.element.scrollTo({ left, top });
    this.store.note({ matrixScroll: { left, top } });
  }

  private selectionOf({ row, column }: Cursor): Selection | undefined {
    const [from, to] = [this.matrix.lines[row]?.box, this.matrix.lines[column]?.box];
    return from && to && (from === to ? { key: from.key } : { key: from.key, to: to.key });
  }

  /** A name stands for its cell on the diagonal. */
  private selectionAt({ offsetX, offsetY }: MouseEvent): Selection | undefined {
    const lineAt = (offset: number, axis: 'x' | 'y'): number | undefined => {
      const inCells = offset - (this.sheet?.corner[axis] ?? 0);
      return inCells < 0 ? undefined : Math.floor((inCells + this.scroll[axis]) / (this.sheet?.cell ?? CELL));
    };
    const [row, column] = [lineAt(offsetY, 'y'), lineAt(offsetX, 'x')];
    return this.selectionOf({ row: row ?? column ?? -1, column: column ?? row ?? -1 });
  }

  private listenToPointer(): void {
    const { canvas, store } = this;
    canvas.addEventListener('click', (event) => event.detail < 2 && select(store, this.selectionAt(event)));
    canvas.addEventListener('dblclick', () => {
      const box = selectedBox(store);
      if (box) activate(store, box);
    });
    canvas.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      select(store, this.selectionAt(event));
      openMenu(menuOf(store, selectedBox(store)), { x: event.clientX, y: event.clientY });
    });
    // A pinch comes as a wheel with Ctrl held.
    canvas.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(event.deltaY < 0 ? WHEEL_STEP : 1 / WHEEL_STEP);
    });
    canvas.addEventListener('pointermove', (event) => {
      const keys = Object.values<string>({ ...this.selectionAt(event) });
      canvas.title = keys.map((key) => store.scene.byKey.get(key)?.name).join(' → ');
    });
  }

  private listenToKeys(): void {
    const move = (down: number, right: number) => (): void => {
      const { row = -down, column = -right } = this.cursor ?? {};
      const bounded = (line: number): number => clamp(line, 0, this.matrix.lines.length - 1);
      select(this.store, this.selectionOf({ row: bounded(row + down), column: bounded(column + right) }));
    };
    onKeys(this.element, {
      ...boxKeys(this.store, () => this.element.getBoundingClientRect()),
      ...zoomKeys(this),
      ArrowUp: move(-1, 0),
      ArrowDown: move(1, 0),
      ArrowLeft: move(0, -1),
      ArrowRight: move(0, 1),
      PageUp: move(-PAGE, -PAGE),
      PageDown: move(PAGE, PAGE),
      n: move(1, 1),
      p: move(-1, -1),
    });
  }
}
