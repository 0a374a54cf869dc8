import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allBoxes } from '../../src/view/boxes';
import { fitted, nearestToward } from '../../src/view/camera';
import { estimatedWidth } from '../../src/view/layout/cards';
import { detourRouter } from '../../src/view/layout/detours';
import { bottomOf, topOf, type Point, type Rectangle } from '../../src/view/layout/geometry';
import { layoutOf } from '../../src/view/layout/layout';
import type { Scene } from '../../src/view/scene';
import { numbered, sceneFor, snapshotOf } from './support';

const ROOM = { width: 800, height: 600 };
const laidOut = (scene: Scene) => layoutOf(scene.root, ROOM, estimatedWidth);
const holds = (box: Rectangle, { x, y }: Point) =>
  Math.abs(x - box.x) < box.width / 2 - 0.5 && Math.abs(y - box.y) < box.height / 2 - 0.5;
const overlap = (a: Rectangle, b: Rectangle) =>
  holds({ ...a, width: a.width + b.width, height: a.height + b.height }, b);

const graphs = (acyclic: boolean) =>
  fc.array(fc.array(fc.nat(), { maxLength: 4 }), { minLength: 2, maxLength: 30, size: 'max' }).map((lists) => {
    const needsOf = (n: number) =>
      [...new Set(lists[n]!.map((to) => to % (acyclic ? n || 1 : lists.length)))].filter((to) => to !== n);
    return snapshotOf(numbered(lists.length, (n) => `g${n % 3}/p${n}`, needsOf));
  });
const SEEDED = { seed: 4, numRuns: 40 };

test('without a cycle every arrow points down, and the reduction loses no way', () => {
  fc.assert(
    fc.property(graphs(true), (snapshot) => {
      const scene = sceneFor(snapshot);
      const { rectangles } = laidOut(scene);
      for (const { from, to } of sceneFor(snapshot, { hideImplied: false }).root.arrows) {
        const reached = new Set([scene.byKey.get(from.key)!]);
        for (const box of reached) for (const arrow of scene.root.arrows) if (arrow.from === box) reached.add(arrow.to);
        expect(reached.has(scene.byKey.get(to.key)!)).toBe(true);
      }
      for (const { from, to } of scene.root.arrows)
        expect(bottomOf(rectangles.get(from)!)).toBeLessThan(topOf(rectangles.get(to)!));
    }),
    SEEDED,
  );
});

test('boxes never overlap, an open group holds its own, and no route enters a box', () => {
  fc.assert(
    fc.property(graphs(false), (snapshot) => {
      const open = sceneFor(snapshot, { grouping: 'folder' })
        .root.boxes.slice(1)
        .map(({ key }) => key);
      const scene = sceneFor(snapshot, { grouping: 'folder', hideImplied: false }, { open });
      const { rectangles, routes } = laidOut(scene);
      const leaves = allBoxes(scene.root)
        .filter(({ inside }) => !inside)
        .map((box) => rectangles.get(box)!);
      expect(leaves.filter((a) => leaves.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      for (const group of scene.root.boxes)
        expect(group.inside?.boxes.filter((box) => !holds(rectangles.get(group)!, rectangles.get(box)!)) ?? []).toEqual(
          [],
        );
      const detours = leaves.slice(1).map((to) => detourRouter(leaves)(leaves[0]!, to));
      const points = [...routes.values(), ...detours].flat();
      expect(points.filter((point) => !Number.isFinite(point.x + point.y))).toEqual([]);
      expect([...routes.values()].flat().filter((point) => leaves.some((box) => holds(box, point)))).toEqual([]);
    }),
    SEEDED,
  );
});

test('a wide level wraps, and is readable when fitted', () => {
  const layout = laidOut(
    sceneFor(
      snapshotOf(
        numbered(
          40,
          (n) => `project-${n}`,
          (n) => (n ? [0] : []),
        ),
      ),
    ),
  );
  expect(layout.width).toBeLessThanOrEqual(ROOM.width);
  expect(new Set([...layout.rectangles.values()].map(({ y }) => y)).size).toBeGreaterThan(5);
  expect(fitted({ width: 500, height: 9000 }, ROOM).zoom).toBeGreaterThanOrEqual(0.8);
});

test('arrows that need not cross do not', () => {
  const scene = sceneFor(snapshotOf({ a: ['z', 'x'], b: ['w', 'y'], c: ['y', 'z'], w: [], x: [], y: [], z: [] }));
  const ends = [...laidOut(scene).routes.values()].map((route) => [route[0]!.x, route.at(-1)!.x] as const);
  expect(ends.filter(([top, bottom]) => ends.some((other) => other[0] < top && other[1] > bottom))).toEqual([]);
});

test('a detour goes round a box in its way', () => {
  const [top, middle, bottom] = [0, 100, 200].map((y) => ({ x: 0, y, width: y === 100 ? 200 : 80, height: 30 }));
  const beside = detourRouter([top!, middle!, bottom!])(top!, bottom!).filter(({ y }) => Math.abs(y - 100) <= 15);
  expect(Math.min(...beside.map(({ x }) => Math.abs(x)))).toBeGreaterThan(100);
  expect(beside).not.toEqual([]);
});

test('an arrow key goes to the next row before a nearer box further down', () => {
  const stops = new Map([
    ['far side', { x: 600, y: 60 }],
    ['straight below', { x: 0, y: 120 }],
  ]);
  expect(nearestToward({ x: 0, y: 0 }, { x: 0, y: 1 }, stops)).toBe('far side');
  expect(nearestToward({ x: 0, y: 0 }, { x: 0, y: -1 }, stops)).toBeUndefined();
});
