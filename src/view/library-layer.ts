import { allBoxes, arrowKey, type Arrow, type Box } from './boxes';
import { NOT_A_PROJECT } from './folding/parts';
import { clipped } from './labels';
import type { Scene } from './scene';
import type { LibraryData } from './snapshot';

/** The nearest ones are drawn; the Libraries tree has them all. */
const MOST_LIBRARIES = 40;
const LAYER_KEY = `${NOT_A_PROJECT}libraries`;

function arrowBetween(from: Box, to: Box, testOnly: boolean): Arrow {
  return {
    key: arrowKey(from.key, to.key),
    from,
    to,
    links: [],
    testOnly,
    binding: true,
    inCycle: false,
    fansOut: from.pinned === true,
  };
}

function libraryBox({ name, coordinates, remarks }: LibraryData, place: number): Box {
  return {
    key: `${LAYER_KEY}/${place}`,
    kind: 'library',
    name: coordinates,
    label: clipped(name),
    caption: clipped(remarks, 60),
    members: [],
    inCycle: false,
  };
}

/** Hangs a frame with the library tree under the focused project. */
export function withLibraries(scene: Scene, id: string, libraries: readonly LibraryData[]): Scene {
  const project = scene.byKey.get(id);
  if (!project) return scene;
  const shown = libraries.slice(0, MOST_LIBRARIES);
  const boxes = shown.map(libraryBox);
  const arrows = shown.flatMap(({ broughtBy = -1, testOnly }, place) => {
    const [from, to] = [boxes[broughtBy], boxes[place]];
    return from && to ? arrowBetween(from, to, testOnly) : [];
  });
  const total = String(libraries.length || 'none');
  const layer: Box = {
    key: LAYER_KEY,
    kind: 'library',
    name: `Libraries of ${id}`,
    label: 'Libraries',
    caption: shown.length < libraries.length ? `the nearest ${shown.length} of ${total}` : total,
    members: [],
    inCycle: false,
    inside: boxes.length ? { boxes: boxes.toReversed(), arrows } : undefined,
  };
  const root = {
    boxes: [layer, ...scene.root.boxes],
    arrows: [...scene.root.arrows, arrowBetween(project, layer, false)],
  };
  return { ...scene, root, byKey: new Map(allBoxes(root).map((box) => [box.key, box])) };
}
