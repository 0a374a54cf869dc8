import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allBoxes, arrowLabel, isGrid } from '../../src/view/boxes';
import { isGroup, type Part } from '../../src/view/folding/parts';
import { partsInside } from '../../src/view/folding/splitting';
import { labeller } from '../../src/view/labels';
import { matrixOf } from '../../src/view/matrix';
import { arrowsIn, namesIn, numbered, sceneFor, snapshotOf } from './support';

const layers = snapshotOf(
  numbered(
    60,
    (n) => `${['base', 'service', 'web'][Math.floor(n / 20)]}/p${n}`,
    (n) => (n < 20 ? (n ? [0] : []) : [n - 20]),
  ),
  (id) => ({
    group: id.endsWith('0') ? 'org.shop.round' : 'org.shop.odd',
    workingSet: id.startsWith('web') ? 'Front' : undefined,
  }),
);

const folded: typeof sceneFor = (snapshot, change, place) => sceneFor(snapshot, change, place, { unfolded: false });

const widest = (parts: readonly Part[]): number =>
  Math.max(
    parts.length,
    ...parts
      .filter(isGroup)
      .slice(0, 1)
      .map((group) => widest(partsInside(group, () => true))),
  );

test('a small workspace is shown whole, unless a folding is chosen', () => {
  const small = snapshotOf({ 'a/x': ['b/x'], 'a/y': ['b/y'], 'b/x': [], 'b/y': [] });
  expect(namesIn(sceneFor(small))).toEqual(['a/x', 'a/y', 'b/x', 'b/y']);
  expect(namesIn(sceneFor(small, { grouping: 'folder' }))).toEqual(['a', 'b']);
});

test('a large one folds, and groups and arrows say how much they stand for', () => {
  const scene = folded(layers);
  expect(scene.root.boxes.map(({ name, caption }) => `${name}: ${caption}`)).toEqual([
    'base: 20 projects',
    'service: 20 projects',
    'web: 20 projects',
  ]);
  expect(scene.root.arrows.map(arrowLabel)).toEqual(['20', '20']);
});

test('it folds by Maven group or working set', () => {
  expect(namesIn(folded(layers, { grouping: 'group' }))).toEqual(['org.shop.odd', 'org.shop.round']);
  expect(namesIn(folded(layers, { grouping: 'workingSet' }))).toEqual(['(no working set)', 'Front']);
});

test('an open group keeps its arrows, and holds its own', () => {
  const scene = folded(layers, {}, { open: [folded(layers).root.boxes[0]!.key] });
  expect(allBoxes(scene.root).filter(({ kind }) => kind === 'project')).toHaveLength(20);
  expect(arrowsIn(scene)).toEqual(expect.arrayContaining(['service -> base', 'Peers on base/p0 -> base/p0']));
});

test('a folder that holds nearly everything gives way to its parts', () => {
  const nested = snapshotOf({ parent: [], ...numbered(60, (n) => `modules/${'abc'[n % 3]}/p${n}`) });
  expect(namesIn(folded(nested))).toEqual(['modules/a', 'modules/b', 'modules/c', 'parent']);
});

test('projects in one folder are gathered by their names', () => {
  const flat = snapshotOf(numbered(60, (n) => `com.shop.${['billing', 'stock', 'web'][n % 3]}.p${n}`));
  expect(namesIn(folded(flat))).toEqual(['com.shop.billing*', 'com.shop.stock*', 'com.shop.web*']);
});

test('namesakes never hold both the lowest and the highest', () => {
  const plugIns = numbered(60, (n) => `bundles/plug${n}`);
  const needs = {
    'com.util': [],
    'com.text': ['com.util'],
    'com.core': ['com.text'],
    ...Object.fromEntries(Object.keys(plugIns).map((id) => [id, ['com.core']])),
    'com.acceptance': Object.keys(plugIns),
    ...numbered(4, (n) => `x${n}`),
  };
  const scene = sceneFor(snapshotOf(needs), {}, {}, { most: 8, opens: 'none' });
  expect(arrowsIn(scene)).toEqual(['bundles -> com*', 'com.acceptance -> bundles']);
});

test('many peers become a grid whose common needs are drawn once, between an assembly and the foundations', () => {
  const peers = Array.from({ length: 70 }, (_, n) => `p${n}`);
  const needs = {
    util: [],
    api: ['util'],
    ...Object.fromEntries(peers.map((id, n) => [id, n % 5 ? ['api'] : ['util']])),
    assembly: peers.slice(0, 40),
  };
  const scene = sceneFor(snapshotOf(needs), {}, {}, { opens: 'peers' });
  expect(arrowsIn(scene)).toEqual([
    'Peers on api -> api',
    'Peers on api -> util',
    'api -> util',
    'assembly -> Peers on api',
  ]);
  expect(scene.root.boxes.find(isGrid)!.inside!.boxes).toHaveLength(70);
});

test('a long chain falls into layers, each named by its leading projects', () => {
  const chain = numbered(
    64,
    (n) => `p${n}`,
    (n) => (n ? [n - 1] : []),
  );
  const { boxes, arrows } = sceneFor(snapshotOf(chain)).root;
  expect(boxes.map(({ label }) => label).slice(0, 2)).toEqual(['p0, p1 +6', 'p8, p9 +6']);
  expect(arrows.map(({ from, to }) => boxes.indexOf(from) - boxes.indexOf(to))).toEqual(Array(7).fill(1));
});

test('an arrow between groups is implied only by paths between their projects', () => {
  const base = { 'c/x': [], 'c/y': [], 'b/x': ['c/x'], 'b/y': [], 'a/y': [] };
  const arrowsWith = (needs: string[]) =>
    arrowsIn(sceneFor(snapshotOf({ ...base, 'a/x': needs }), { grouping: 'folder' }));
  expect(arrowsWith(['b/x', 'c/x'])).toEqual(['a -> b', 'b -> c']);
  expect(arrowsWith(['b/x', 'c/y'])).toEqual(['a -> b', 'a -> c', 'b -> c']);
  expect(arrowsWith(['b/y', 'c/x'])).toEqual(['a -> b', 'a -> c', 'b -> c']);
});

test('implied edges are found among more projects than one pass holds', () => {
  const ladder = numbered(
    5000,
    (n) => `${'abcde'[Math.floor(n / 1000)]}/p${n}`,
    (n) => [n - 1, n - 2500].filter((to) => to >= 0),
  );
  expect(arrowsIn(sceneFor(snapshotOf(ladder)))).toEqual(['b -> a', 'c -> b', 'd -> c', 'e -> d']);
});

test('however a graph is folded, each project is in one box and no level has too many', () => {
  const graphs = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 20, maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(graphs, fc.integer({ min: 3, max: 30 }), (lists, most) => {
      const needsOf = (n: number) =>
        [...new Set(lists[n]!.map((to) => (to % (n + 2)) % lists.length))].filter((to) => to !== n);
      const snapshot = snapshotOf(numbered(lists.length, (n) => `${n % 4 ? `w${n % 7}-` : ''}p${n}`, needsOf));
      const { root } = sceneFor(snapshot, {}, {}, { unfolded: false, most });
      expect(root.boxes.length).toBeLessThanOrEqual(most);
      expect(root.boxes.flatMap(({ members }) => members)).toHaveLength(lists.length);
      expect(new Set(allBoxes(root).map(({ key }) => key)).size).toBe(allBoxes(root).length);
    }),
    { seed: 7, numRuns: 30 },
  );
});

test('no level of 20,000 projects in one cycle has more than 40 parts', () => {
  const ring = snapshotOf(
    numbered(
      20_000,
      (n) => `p${n}`,
      (n) => [(n + 1) % 20_000],
    ),
  );
  for (const kind of ['all', 'chain'] as const) {
    const scene = sceneFor(ring, {}, { scope: { kind } });
    expect(widest(scene.parts)).toBeLessThanOrEqual(40);
    expect(scene.boxOf.size).toBe(20_000);
    expect(allBoxes(scene.root).every(({ inCycle }) => inCycle)).toBe(true);
  }
});

test('a long shared prefix is shortened, and short names stay', () => {
  const labels = (...names: string[]) => names.map(labeller(names));
  expect(labels('org.shop.billing.invoices.api', 'org.shop.billing.core', 'junit')).toEqual([
    '…invoices.api',
    '…core',
    'junit',
  ]);
  expect(labels('shop-api', 'shop-core')).toEqual(['shop-api', 'shop-core']);
  expect(labels('a.very.long.name.that.fits.no.card.at.all', 'two\nlines')).toEqual([
    '…long.name.that.fits.no.card.at.all',
    'two lines',
  ]);
});

test('in the matrix only a cycle lies above the diagonal', () => {
  const { lines, cellsByRow } = matrixOf(
    sceneFor(snapshotOf({ app: ['a'], a: ['b'], b: ['a', 'base'], base: [] }), { mode: 'matrix' }),
  );
  expect(lines.map(({ box }) => box.name)).toEqual(['base', 'a', 'b', 'app']);
  const above = [...cellsByRow].flatMap(([row, cells]) => cells.filter(({ column }) => column > row));
  expect(above.map(({ arrow }) => [arrow.from.name, arrow.to.name, arrow.inCycle])).toEqual([['a', 'b', true]]);
});
