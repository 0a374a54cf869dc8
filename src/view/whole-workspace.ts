import { arrowsOf, boxesByMember, type Box, type Frame } from './boxes';
import { emphasisOf } from './emphasis';
import { fittingScene } from './fitting';
import { estimatedWidth } from './layout/cards';
import { layoutOf } from './layout/layout';
import { PAPER } from './look';
import { linksAmong, networkOf } from './network';
import { pictureOf, type Picture } from './picture';
import { extentOf } from './scope';
import type { Snapshot } from './snapshot';
import { FIRST_STATE } from './state';

const SHEET = { width: 1200, height: 1000 };

/** Every project and every edge, for formats that another tool lays out. */
export function unfoldedFrame(snapshot: Snapshot): Frame {
  const { vertices } = networkOf(snapshot, FIRST_STATE.filters);
  const boxes = vertices.map((vertex): Box => {
    const { id, cycle } = vertex;
    return { key: id, kind: 'project', name: id, label: id, members: [vertex], inCycle: cycle !== undefined };
  });
  return { boxes, arrows: arrowsOf(linksAmong(vertices), boxesByMember(boxes)) };
}

/** What the page opens on. */
export function firstPicture(snapshot: Snapshot): Picture {
  const { filters, place, plumbing } = FIRST_STATE;
  const network = networkOf(snapshot, filters);
  const extent = extentOf(network, place.scope, plumbing);
  const scene = fittingScene(network, extent, FIRST_STATE, SHEET, estimatedWidth);
  return pictureOf(
    scene,
    layoutOf(scene.root, SHEET, estimatedWidth, scene.detail.flat),
    emphasisOf(scene, place),
    PAPER,
  );
}
