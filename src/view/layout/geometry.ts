import type { Arrow, Box } from '../boxes';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are its centre. */
export interface Rectangle extends Point, Size {}

/** A box's size, and where the middles of its texts lie from its centre. */
export interface Card extends Size {
  readonly title: Point & { readonly text: string };
  readonly caption: Point & { readonly text: string };
}

/**
 * From an arrow's tail to its head. The points between the ends are the controls of quadratic curves
 * that meet halfway between two controls, as cytoscape draws them.
 */
export type Route = readonly Point[];

/** Its top left corner is at 0, 0. */
export interface Layout extends Size {
  readonly rectangles: ReadonlyMap<Box, Card & Rectangle>;
  readonly routes: ReadonlyMap<Arrow, Route>;
}

export const LABEL_FONT_SIZE = 13;
export const CAPTION_FONT_SIZE = 12;
/** At this zoom the smallest text is 10 px high. */
export const READABLE_ZOOM = 0.84;
/** The strip at the top of an open group that holds its name. */
export const HEADER_HEIGHT = 30;
/** A closed group is drawn as a stack of two cards. */
export const STACK_OFFSET = 3;
/** How far from an arrow's end its label lies. */
export const LABEL_DISTANCES = { tail: 13, head: 17 };

export const topOf = ({ y, height }: Rectangle): number => y - height / 2;
export const bottomOf = ({ y, height }: Rectangle): number => y + height / 2;
export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);
export const greatest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const moved = <T extends Point>(point: T, by: Point): T => ({ ...point, x: point.x + by.x, y: point.y + by.y });

export function boundsAround(rectangles: readonly Rectangle[]): Rectangle {
  const along = (axis: 'x' | 'y', extent: keyof Size): [centre: number, size: number] => {
    const start = rectangles.reduce((least, each) => Math.min(least, each[axis] - each[extent] / 2), Infinity);
    const size = greatest(rectangles.map((each) => each[axis] + each[extent] / 2 - start));
    return [start + size / 2, size];
  };
  const [[x, width], [y, height]] = [along('x', 'width'), along('y', 'height')];
  return { x, y, width, height };
}
