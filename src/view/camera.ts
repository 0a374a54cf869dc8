import { groupBy } from '../util/collections';
import type { Box } from './boxes';
import {
  boundsAround,
  clamp,
  READABLE_ZOOM,
  topOf,
  type Layout,
  type Point,
  type Rectangle,
  type Size,
} from './layout/geometry';
import type { Vertex } from './network';
import type { Scene } from './scene';
import type { Snapshot } from './snapshot';
import { isSameScope, type Camera, type Place } from './state';

const MARGIN = 14;
const LARGEST_FIRST_ZOOM = 1.2;
/** The room changes only when the panel's size crosses a step, so that dragging its border stays calm. */
const SIZE_STEP = 20;

/** One drawing of the graph. */
export interface Shown {
  readonly snapshot: Snapshot;
  readonly scene: Scene;
  readonly layout: Layout;
  readonly screen: Size;
  readonly place: Place;
  /** The projects of a cycle that the last edit closed. */
  readonly newCycle?: readonly Vertex[] | undefined;
}

/** The size of the largest picture that is whole and readable on `screen`. */
export function roomOn({ width, height }: Size): Size {
  const along = (size: number): number =>
    (Math.max(1, Math.floor((size - 2 * MARGIN - 1) / SIZE_STEP)) * SIZE_STEP) / READABLE_ZOOM;
  return { width: along(width), height: along(height) };
}

/** A picture that needs less than `leastZoom` is entered from its top. */
export function fitted(picture: Size, screen: Size, leastZoom = READABLE_ZOOM): Camera {
  const [across, down] = [(screen.width - 2 * MARGIN) / picture.width, (screen.height - 2 * MARGIN) / picture.height];
  const zoom = Math.max(leastZoom, Math.min(across, down, LARGEST_FIRST_ZOOM));
  const y = Math.max(MARGIN, (screen.height - picture.height * zoom) / 2);
  return { zoom, pan: { x: (screen.width - picture.width * zoom) / 2, y } };
}

export function seesAllOf({ zoom, pan }: Camera, picture: Size, screen: Size): boolean {
  const holds = (axis: 'x' | 'y', extent: 'width' | 'height'): boolean =>
    pan[axis] >= -1 && pan[axis] + picture[extent] * zoom <= screen[extent] + 1;
  return holds('x', 'width') && holds('y', 'height');
}

function seesAnyOf({ zoom, pan }: Camera, picture: Size, screen: Size): boolean {
  const meets = (axis: 'x' | 'y', extent: 'width' | 'height'): boolean =>
    pan[axis] < screen[extent] - MARGIN && pan[axis] + picture[extent] * zoom > MARGIN;
  return meets('x', 'width') && meets('y', 'height');
}

/**
 * Centres what is not at least `clearance` inside the screen, but never pans past the picture's border.
 * Of something too tall, it shows the top.
 */
function showing(
  { zoom, pan }: Camera,
  target: Rectangle,
  { layout: picture, screen }: Shown,
  clearance: number,
): Camera {
  const along = (axis: 'x' | 'y', extent: 'width' | 'height'): number => {
    const [start, size, room] = [(target[axis] - target[extent] / 2) * zoom, target[extent] * zoom, screen[extent]];
    if (pan[axis] + start >= clearance && pan[axis] + start + size <= room - clearance) return pan[axis];
    const slack = room - picture[extent] * zoom;
    const centred = Math.max(MARGIN, (room - size) / 2) - start;
    return slack >= 0 ? slack / 2 : clamp(centred, slack - MARGIN, MARGIN);
  };
  return { zoom, pan: { x: along('x', 'width'), y: along('y', 'height') } };
}

/** Around all of the boxes, or around the first where they do not fit on the screen together. */
function targetOf({ layout, screen }: Shown, boxes: readonly (Box | undefined)[], zoom: number): Rectangle | undefined {
  const rectangles = boxes.flatMap((box) => (box && layout.rectangles.get(box)) ?? []);
  const all = rectangles.length ? boundsAround(rectangles) : undefined;
  return all && all.width * zoom <= screen.width && all.height * zoom <= screen.height ? all : rectangles[0];
}

/** Moves with `anchor`, or else with most of the boxes, which so keep their places on the screen. */
function following({ zoom, pan }: Camera, last: Shown, next: Shown, anchor?: Box): Camera {
  const shiftOf = (box: Box): Point | [] => {
    const earlier = last.scene.byKey.get(box.key);
    const [before, after] = [earlier && last.layout.rectangles.get(earlier), next.layout.rectangles.get(box)];
    return before && after ? { x: before.x - after.x, y: topOf(before) - topOf(after) } : [];
  };
  const shifts = groupBy(
    (anchor ? [anchor] : [...next.scene.byKey.values()]).flatMap(shiftOf),
    ({ x, y }) => `${Math.round(x)} ${Math.round(y)}`,
  );
  const { x = 0, y = 0 } = [...shifts.values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? {};
  return { zoom, pan: { x: pan.x + x * zoom, y: pan.y + y * zoom } };
}

/** The picture is fitted until the user moves it. A change to the workspace moves nothing that can stay. */
export function cameraFor(next: Shown, last: Shown | undefined, current: Camera): Camera {
  const { scene, layout, screen, place, newCycle = [] } = next;
  const { pinned = [], about = [] } = scene.extent;
  const boxesOf = (vertices: readonly Vertex[]): (Box | undefined)[] =>
    vertices.map((vertex) => scene.boxOf.get(vertex));
  const selected = [place.selection?.key, place.selection?.to].flatMap((key) => scene.byKey.get(key ?? '') ?? []);
  const isNewLayout = last?.layout !== layout;
  // What was clicked must stay under the pointer, but what a new layout brings needs room around it.
  const roomy = isNewLayout ? Math.min(screen.width, screen.height) / 6 : 0;
  const toward = (boxes: readonly (Box | undefined)[], camera: Camera, clearance = roomy): Camera => {
    const target = targetOf(next, boxes, camera.zoom);
    return target ? showing(camera, target, next, clearance) : camera;
  };
  const afresh = toward(selected.length ? selected : boxesOf([...pinned, ...about]), fitted(layout, screen));
  const unlessLost = (camera: Camera): Camera => (seesAnyOf(camera, layout, screen) ? camera : afresh);

  if (!last || !isSameScope(last.place.scope, place.scope)) return unlessLost(place.camera ?? afresh);
  if (last.snapshot !== next.snapshot) {
    const kept = following(current, last, next);
    const isCutOff = !place.camera && seesAllOf(current, last.layout, last.screen) && !seesAllOf(kept, layout, screen);
    return unlessLost(toward(boxesOf(newCycle), isCutOff ? afresh : kept, 0));
  }
  const isResized = last.screen.width !== screen.width || last.screen.height !== screen.height;
  if (!place.camera && (isNewLayout || isResized)) return afresh;
  const kept = following(current, last, next, selected[0]);
  const isNewBox = last.place.selection !== place.selection && selected.length === 1;
  return isNewLayout || isNewBox ? unlessLost(toward(selected, kept)) : kept;
}

/** Which of `others` an arrow key leads to: the nearest in that direction, where straying sideways counts more. */
export function nearestToward<T>(from: Point, direction: Point, others: Iterable<readonly [T, Point]>): T | undefined {
  let best: { item: T; cost: number } | undefined;
  for (const [item, { x, y }] of others) {
    const [dx, dy] = [x - from.x, y - from.y];
    // Rows count far more than columns, so that every box can be reached row by row.
    const cost = Math.abs(dx) + Math.abs(dy) * 100;
    if (dx * direction.x + dy * direction.y > 1 && (!best || cost < best.cost)) best = { item, cost };
  }
  return best?.item;
}
