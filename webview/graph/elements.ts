import type { Core, ElementDefinition, StylesheetJson } from 'cytoscape';
import { isStack, strokeOf, type Box } from '../../src/view/boxes';
import {
  CAPTION_FONT_SIZE,
  LABEL_DISTANCES,
  LABEL_FONT_SIZE,
  STACK_OFFSET,
  type Point,
} from '../../src/view/layout/geometry';
import { DASHES, mixed } from '../../src/view/look';
import type { DrawnArrow, DrawnBox, Picture } from '../../src/view/picture';

const LAYERS = { frame: 0, quiet: 1, plain: 2, strong: 3, box: 4, caption: 5 };

/** Each element brings its own look as data. Cytoscape's types know no such mapping for most properties. */
const mapped = (properties: Record<string, string>): object =>
  Object.fromEntries(Object.entries(properties).map(([property, field]) => [property, `data(${field})`]));

export const STYLESHEET = [
  {
    selector: 'node, edge',
    style: {
      ...mapped({ 'z-index': 'layer', 'font-family': 'font', 'font-size': 'fontSize', color: 'text' }),
      'z-index-compare': 'manual',
      'overlay-opacity': 0,
    },
  },
  { selector: 'node', style: { label: 'data(label)', 'text-valign': 'center' } },
  { selector: '.caption', style: { width: 1, height: 1, 'background-opacity': 0, events: 'no' } },
  {
    selector: '.bar',
    style: {
      ...mapped({ width: 'width', height: 'height', 'background-color': 'fill' }),
      shape: 'rectangle',
      events: 'no',
    },
  },
  {
    selector: '.box',
    style: {
      ...mapped({ width: 'width', height: 'height', 'background-color': 'fill' }),
      ...mapped({ 'text-margin-x': 'labelX', 'text-margin-y': 'labelY' }),
      ...mapped({ 'border-color': 'border', 'border-width': 'borderWidth', 'border-style': 'borderStyle' }),
      shape: 'round-rectangle',
      'corner-radius': '6',
    },
  },
  {
    selector: '.stack',
    style: { ghost: 'yes', 'ghost-offset-x': STACK_OFFSET, 'ghost-offset-y': STACK_OFFSET, 'ghost-opacity': 1 },
  },
  {
    selector: 'edge',
    style: {
      ...mapped({ width: 'width', 'line-color': 'line', 'target-arrow-color': 'line' }),
      ...mapped({ 'source-label': 'tailLabel', label: 'middleLabel', 'target-label': 'headLabel' }),
      ...mapped({ 'source-endpoint': 'tail', 'target-endpoint': 'head', 'text-background-color': 'background' }),
      ...mapped({ 'control-point-weights': 'weights', 'control-point-distances': 'distances' }),
      'curve-style': 'unbundled-bezier',
      'edge-distances': 'endpoints',
      'target-arrow-shape': 'triangle',
      'arrow-scale': 0.75,
      'source-text-offset': LABEL_DISTANCES.tail,
      'target-text-offset': LABEL_DISTANCES.head,
      'text-background-opacity': 1,
      'text-background-padding': 1,
      'text-events': 'yes',
    },
  },
  { selector: '.dashed', style: { 'line-style': 'dashed', 'line-dash-pattern': DASHES.dashed } },
  { selector: '.dotted', style: { 'line-style': 'dashed', 'line-dash-pattern': DASHES.dotted } },
  { selector: '.cut, edge.marked', style: { 'font-weight': 'bold', 'text-background-padding': 3 } },
  { selector: 'core', style: { 'active-bg-opacity': 0 } },
] as StylesheetJson;

const markClasses = ({ mark }: Pick<Box, 'mark'>): string => (mark ? ` marked ${mark}` : '');

function nodesOf({ box, role, rectangle, look, bars }: DrawnBox, font: string): ElementDefinition[] {
  const { x, y, width, height, title } = rectangle;
  const { key, inside, kind } = box;
  const caption = rectangle.caption.text;

  const label = { label: title.text, labelX: title.x, labelY: title.y, font, fontSize: LABEL_FONT_SIZE };
  const card = {
    data: {
      ...look,
      ...label,
      id: key,
      name: box.name,
      role,
      width,
      height,
      layer: inside ? LAYERS.frame : LAYERS.box,
    },
    position: { x, y },
    classes: `box ${kind}${isStack(box) ? ' stack' : ''}${markClasses(box)}`,
  };
  const shares = bars.map(({ x, y, ...bar }, place) => ({
    data: {
      ...bar,
      id: `${key}\0bar${place}`,
      label: '',
      text: bar.fill,
      font,
      fontSize: LABEL_FONT_SIZE,
      layer: LAYERS.caption,
    },
    position: { x, y },
    classes: 'bar',
  }));
  if (!caption) return [card, ...shares];
  // A node has one label in one size, so the caption is a node of its own.
  const text = { label: caption, text: look.caption, font, fontSize: CAPTION_FONT_SIZE, layer: LAYERS.caption };
  const position = { x: x + rectangle.caption.x, y: y + rectangle.caption.y };
  return [card, ...shares, { data: { ...text, id: `${key}\0caption` }, position, classes: 'caption' }];
}

/** Cytoscape takes a control point as a share of the way from tail to head, and a distance from that line. */
function edgeOf(
  { arrow, role, route, look, label, labelAt }: DrawnArrow,
  centres: Map<string, Point>,
  shared: object,
): ElementDefinition {
  const [tail, head] = [route[0], route.at(-1)] as [Point, Point];
  const [dx, dy] = [head.x - tail.x, head.y - tail.y];
  const length = Math.hypot(dx, dy);
  const controls = route.slice(1, -1).map(({ x, y }) => ({ x: x - tail.x, y: y - tail.y }));
  const offset = (end: Point, centre = end): string =>
    `${(end.x - centre.x).toFixed(2)}px ${(end.y - centre.y).toFixed(2)}px`;
  const [source, target] = [arrow.from.key, arrow.to.key];
  return {
    data: {
      ...look,
      ...shared,
      id: arrow.key,
      source,
      target,
      role,
      tailLabel: labelAt === 'tail' ? label : '',
      middleLabel: labelAt === 'middle' ? label : '',
      headLabel: labelAt === 'head' ? label : '',
      layer: LAYERS[look.strength],
      tail: offset(tail, centres.get(source)),
      head: offset(head, centres.get(target)),
      weights: controls.map(({ x, y }) => (x * dx + y * dy) / length ** 2),
      distances: controls.map(({ x, y }) => (y * dx - x * dy) / length),
    },
    classes: `${strokeOf(arrow)}${arrow.inCycle ? ' cycle' : ''}${arrow.cut === undefined ? '' : ' cut'}${markClasses(arrow)}`,
  };
}

/** Changes the elements that are there, so that nothing flickers and a double click is not interrupted. */
export function showPicture(cy: Core, { boxes, arrows, palette }: Picture): void {
  const { font, background } = palette;
  const centres = new Map(boxes.map(({ box, rectangle }) => [box.key, rectangle]));
  const shared = { font, fontSize: CAPTION_FONT_SIZE, background: mixed(background, background) };
  const wanted = [
    ...boxes.flatMap((box) => nodesOf(box, font)),
    ...arrows.map((each) => edgeOf(each, centres, shared)),
  ];
  const ids = new Set(wanted.map(({ data }) => data.id));
  cy.batch(() => {
    cy.remove(cy.elements().filter((shown) => !ids.has(shown.id())));
    const added = wanted.filter(({ data, position, classes }) => {
      const shown = cy.getElementById(data.id ?? '');
      if (shown.empty()) return true;
      shown.data(data).classes(classes ?? '');
      if (position) shown.position(position);
      return false;
    });
    cy.add(added.map((definition) => ({ ...definition, pannable: true })));
  });
}
