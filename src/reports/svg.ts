import { isStack, strokeOf } from '../view/boxes';
import {
  CAPTION_FONT_SIZE,
  LABEL_DISTANCES,
  LABEL_FONT_SIZE,
  STACK_OFFSET,
  topOf,
  type Point,
  type Rectangle,
  type Route,
} from '../view/layout/geometry';
import { DASHES, mixed } from '../view/look';
import type { DrawnArrow, DrawnBox, Picture } from '../view/picture';
import { escapedMarkup, indented, tag } from './markup';

const MARGIN = 24;
const HEAD = { length: 7, halfWidth: 3.5 };

const rounded = (value: number): number => Math.round(value * 10) / 10;
const written = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
const halfway = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

function text(content: string, { x, y }: Point, size: number, more: Record<string, string | number>): string {
  return tag(
    'text',
    { x: rounded(x), y: rounded(y + size * 0.35), 'font-size': size, ...more },
    escapedMarkup(content),
  );
}

function placeOf(rectangle: Rectangle, shift = 0): Record<string, number> {
  const { x, width, height } = rectangle;
  const corner = { x: rounded(x - width / 2 + shift), y: rounded(topOf(rectangle) + shift) };
  return { ...corner, width: rounded(width), height: rounded(height) };
}

function boxElement({ box, rectangle, look, bars }: DrawnBox): string {
  const { x, y, title, caption } = rectangle;
  const dashes = DASHES[look.borderStyle].join(' ') || undefined;
  const paint = { fill: look.fill, stroke: look.border, 'stroke-width': look.borderWidth, 'stroke-dasharray': dashes };
  const card = (shift: number): string => tag('rect', { ...placeOf(rectangle, shift), rx: 6, ...paint });
  const at = (offset: Point): Point => ({ x: x + offset.x, y: y + offset.y });
  const parts = [
    tag('title', {}, escapedMarkup(box.name)),
    isStack(box) ? card(STACK_OFFSET) : '',
    card(0),
    ...bars.map((bar) => tag('rect', { ...placeOf(bar), fill: bar.fill })),
    text(title.text, at(title), LABEL_FONT_SIZE, { fill: look.text }),
    caption.text ? text(caption.text, at(caption), CAPTION_FONT_SIZE, { fill: look.caption }) : '',
  ];
  return tag('g', {}, parts.join(''));
}

function pathOf(route: Route): string {
  const steps = route.slice(0, -1).map((point, place) => {
    const next = route[place + 1] ?? point;
    return place
      ? `Q${written(point)} ${written(place === route.length - 2 ? next : halfway(point, next))}`
      : `M${written(point)}`;
  });
  return steps.join('');
}

function arrowElement({ arrow, route, look }: DrawnArrow): string {
  const [beforeTip, tip] = route.slice(-2) as [Point, Point];
  const base = tip.y - Math.sign(tip.y - beforeTip.y) * HEAD.length;
  const corners = [tip, { x: tip.x - HEAD.halfWidth, y: base }, { x: tip.x + HEAD.halfWidth, y: base }];
  const dashes = DASHES[strokeOf(arrow)].join(' ') || undefined;
  const paint = { fill: 'none', stroke: look.line, 'stroke-width': rounded(look.width), 'stroke-dasharray': dashes };
  return (
    tag('path', { d: pathOf(route), ...paint }) +
    tag('polygon', { points: corners.map(written).join(' '), fill: look.line })
  );
}

function labelPlace({ route, labelAt }: DrawnArrow): Point {
  if (labelAt === 'middle') return halfway(route[(route.length - 1) >> 1] as Point, route[route.length >> 1] as Point);
  const [end, next] = (labelAt === 'tail' ? route : route.toReversed()) as [Point, Point];
  return { x: end.x, y: end.y + Math.sign(next.y - end.y) * LABEL_DISTANCES[labelAt] };
}

function arrowText(arrow: DrawnArrow, background: string): string[] {
  const { label, look } = arrow;
  const halo = { fill: look.text, stroke: background, 'stroke-width': 4, 'paint-order': 'stroke' };
  return label ? [text(label, labelPlace(arrow), CAPTION_FONT_SIZE, halo)] : [];
}

export function svgText({ boxes, arrows, palette, ...size }: Picture): string {
  const [width, height] = [Math.ceil(size.width) + 2 * MARGIN, Math.ceil(size.height) + 2 * MARGIN];
  const background = mixed(palette.background, palette.background);
  const body = [
    tag('rect', { x: -MARGIN, y: -MARGIN, width, height, fill: background }),
    ...boxes.filter(({ box }) => box.inside).map(boxElement),
    ...arrows.map(arrowElement),
    ...arrows.flatMap((arrow) => arrowText(arrow, background)),
    ...boxes.filter(({ box }) => !box.inside).map(boxElement),
  ];
  const viewBox = `${-MARGIN} ${-MARGIN} ${width} ${height}`;
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox };
  const type = { 'font-family': palette.font, 'text-anchor': 'middle' };
  return `${tag('svg', { ...attributes, ...type }, ['', ...indented(body), ''].join('\n'))}\n`;
}
