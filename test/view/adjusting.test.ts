import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allArrows, allBoxes } from '../../src/view/boxes';
import { adjustedLayout } from '../../src/view/layout/adjusting';
import { estimatedWidth } from '../../src/view/layout/cards';
import { boundsAround, type Rectangle } from '../../src/view/layout/geometry';
import { layoutOf } from '../../src/view/layout/layout';
import { numbered, sceneFor, snapshotOf } from './support';

const STYLE = { flat: false, textWidth: estimatedWidth };
const overlap = (a: Rectangle, b: Rectangle) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

function frameOf(lists: number[][]) {
  const needsOf = (n: number) => (n ? [...new Set(lists[n]!.map((to) => to % n))] : []);
  const snapshot = snapshotOf(numbered(lists.length, (n) => `g${Math.floor(n / 9)}/p${n}`, needsOf));
  return sceneFor(snapshot, { grouping: 'folder' }, { open: ['\0folder/g0', '\0folder/g1'] }).root;
}

test('after any edit, boxes do not overlap, groups hold their own and arrows point down', () => {
  const needs = fc.array(fc.nat(), { maxLength: 3 });
  let adjusted = 0;
  fc.assert(
    fc.property(
      fc.array(needs, { minLength: 12, maxLength: 24, size: 'max' }),
      fc.nat(),
      needs,
      (lists, at, edited) => {
        const last = frameOf(lists);
        const frame = frameOf(lists.toSpliced(at % (lists.length + 1), 1, edited));
        const layout = adjustedLayout(
          frame,
          { frame: last, layout: layoutOf(last, { width: 800, height: 600 }, estimatedWidth) },
          STYLE,
        );
        if (!layout) return;
        adjusted++;
        const placeOf = (box: (typeof frame.boxes)[number]) => layout.rectangles.get(box)!;
        for (const { boxes } of [frame, ...allBoxes(frame).flatMap(({ inside }) => inside ?? [])])
          expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(placeOf(a), placeOf(b))))).toEqual([]);
        for (const group of allBoxes(frame).filter(({ inside }) => inside)) {
          const bounds = boundsAround([group, ...group.inside!.boxes].map(placeOf));
          expect(bounds.width + bounds.height).toBeCloseTo(placeOf(group).width + placeOf(group).height);
        }
        expect(allArrows(frame).filter(({ from, to }) => placeOf(from).y >= placeOf(to).y)).toEqual([]);
      },
    ),
    { seed: 3, numRuns: 60 },
  );
  expect(adjusted).toBeGreaterThan(40);
});

test('the same workspace keeps every box and every route', () => {
  const lists = Array.from({ length: 24 }, (_, n) => [n * 7, n * 3 + 1]);
  const [last, frame] = [frameOf(lists), frameOf(lists)];
  const before = layoutOf(last, { width: 800, height: 600 }, estimatedWidth);
  const after = adjustedLayout(frame, { frame: last, layout: before }, STYLE)!;
  const places = ({ rectangles }: typeof after) =>
    Object.fromEntries([...rectangles].map(([{ key }, { x, y }]) => [key, [x.toFixed(1), y.toFixed(1)]]));
  expect(places(after)).toEqual(places(before));
  expect(after.routes.size).toBe(before.routes.size);
});
