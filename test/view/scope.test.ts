import { expect, test } from 'vitest';
import { allBoxes } from '../../src/view/boxes';
import { emphasisOf } from '../../src/view/emphasis';
import { withLibraries } from '../../src/view/library-layer';
import { isFromPage } from '../../src/view/messages';
import { restoredState } from '../../src/view/saved-view';
import { search } from '../../src/view/search';
import {
  ANY_DEPTH,
  FIRST_STATE,
  goBack,
  goForward,
  goTo,
  type Filters,
  type Place,
  type Scope,
} from '../../src/view/state';
import { arrowsIn, namesIn, sceneFor, snapshotOf, stateWith } from './support';

const shop = snapshotOf({
  app: ['web', 'core'],
  web: ['service'],
  service: ['core', '?kit'],
  batch: ['core', '~bom'],
  core: [],
  kit: ['core'],
  bom: [],
});
const loop = snapshotOf({ top: ['a'], a: ['b'], b: ['c'], c: ['a', 'base'], base: [] });
const inScope = (scope: Scope, snapshot = shop) => sceneFor(snapshot, {}, { scope });
const filtered = (change: Partial<Filters>) =>
  sceneFor(shop, { filters: { ...FIRST_STATE.filters, ...change }, hideImplied: false, plumbing: ['test'] });

function roles(place: Partial<Place>) {
  const scene = sceneFor(shop, {}, place);
  const emphasis = emphasisOf(scene, stateWith({}, place).place);
  return Object.fromEntries(allBoxes(scene.root).map((box) => [box.name, emphasis.roleOfBox(box)]));
}

test.each([
  ['both', 1, ['core', 'kit', 'service', 'web']],
  ['dependents', 1, ['service', 'web']],
  ['dependents', ANY_DEPTH, ['app', 'service', 'web']],
  ['dependencies', 2, ['core', 'kit', 'service']],
] as const)('a focus on %s at depth %i', (direction, depth, names) => {
  expect(namesIn(inScope({ kind: 'focus', id: 'service', direction, depth }))).toEqual(names);
});

test('a focus on a project that is gone says so', () => {
  expect(inScope({ kind: 'focus', id: 'old', direction: 'both', depth: 1 }).extent.summary).toContain(
    'no longer in the workspace',
  );
});

test('paths are traced whichever end is named first', () => {
  expect(namesIn(inScope({ kind: 'paths', from: 'kit', to: 'app' }))).toEqual(['app', 'kit', 'service', 'web']);
  expect(inScope({ kind: 'paths', from: 'app', to: 'batch' }).extent.summary).toBe('No path joins app and batch');
});

test('cycles only', () => {
  expect(arrowsIn(inScope({ kind: 'cycles' }, loop))).toEqual(['a -> b', 'b -> c', 'c -> a']);
  expect(inScope({ kind: 'cycles' }).extent.summary).toBe('No cycles');
});

test('the longest chain, in which a cycle is one step', () => {
  expect(arrowsIn(inScope({ kind: 'chain' }))).toEqual([
    'app -> web',
    'kit -> core',
    'service -> kit',
    'web -> service',
  ]);
  expect(inScope({ kind: 'chain' }, loop).extent.summary).toContain('3 steps');
});

test.each([
  ['a', 'b'],
  ['b', 'c'],
  ['c', 'a'],
])('the cut %s -> %s is the arrow that points back', (from, to) => {
  const { boxes, arrows } = inScope(
    { kind: 'cut', ids: ['a', 'b', 'c'], cut: [{ from, to, cost: 'unused' }] },
    loop,
  ).root;
  const backward = arrows.filter((arrow) => boxes.indexOf(arrow.from) < boxes.indexOf(arrow.to));
  expect(backward.map((arrow) => [arrow.from.name, arrow.to.name, arrow.cut])).toEqual([[from, to, 'unused']]);
});

test('implied edges are hidden and counted, but none for a way that only tests take', () => {
  const scene = sceneFor(shop, { plumbing: ['test'] });
  expect(scene.implied).toBe(1);
  expect(arrowsIn(scene)).not.toContain('app -> core');
  expect(arrowsIn(scene)).toContain('service -> core');
  expect(arrowsIn(sceneFor(shop, { hideImplied: false }))).toContain('app -> core');
});

test('a selected project shows all its own edges, and lights up both sides', () => {
  const { extraArrows } = emphasisOf(sceneFor(shop), stateWith({}, { selection: { key: 'core' } }).place);
  expect(extraArrows.map(({ from }) => from.name)).toEqual(['app']);
  expect(roles({ selection: { key: 'service' } })).toMatchObject({
    app: 'indirectDependent',
    web: 'dependent',
    service: 'selected',
    core: 'dependency',
    kit: 'indirectDependency',
    batch: 'faded',
  });
});

test('affected projects are lit', () => {
  const scope: Scope = { kind: 'affected', changed: ['web'], ids: ['web', 'app'] };
  expect(roles({ scope })).toMatchObject({ web: 'changed', app: 'affected', core: 'faded' });
});

test('filters take out edges and projects', () => {
  for (const change of [{ withoutTests: true }, { withoutKinds: ['conf'] }, { withoutSystems: ['ivy'] }])
    expect(arrowsIn(filtered(change))).toEqual(arrowsIn(filtered({})).filter((arrow) => arrow !== 'service -> kit'));
  expect(namesIn(filtered({ hidden: ['core'] }))).not.toContain('core');
  expect(namesIn(filtered({ withoutSystems: ['maven'] }))).toEqual([]);
});

test('libraries hang under their project, and only the nearest are drawn', () => {
  const library = (n: number) => ({
    name: `l${n}`,
    coordinates: `g:l${n}`,
    remarks: '1.0',
    broughtBy: n ? 0 : undefined,
    testOnly: false,
  });
  const scene = withLibraries(
    sceneFor(shop),
    'core',
    Array.from({ length: 50 }, (_, n) => library(n)),
  );
  expect(arrowsIn(scene)).toEqual(expect.arrayContaining(['core -> Libraries of core', 'g:l0 -> g:l39']));
  expect(scene.root.boxes[0]!.caption).toBe('the nearest 40 of 50');
});

test('search looks at every name, and puts the closest first', () => {
  const { projects } = snapshotOf({ score: [], 'core-api': [], core: [], 'web-core': [], x: [] }, (id) => ({
    names: [`org.${id.length}:${id}`],
  }));
  expect(search(projects, 'CORE').map(({ name }) => name)).toEqual(['core', 'core-api', 'web-core', 'score']);
  expect(search(projects, 'org.1 x').map(({ project }) => project.id)).toEqual(['x']);
});

test('back and forward; a new step drops what lay ahead', () => {
  const back = goBack(goTo(goTo(FIRST_STATE, { kind: 'cycles' }), { kind: 'chain' }));
  expect([back, goForward(back), goBack(goBack(back))].map(({ place }) => place.scope.kind)).toEqual([
    'cycles',
    'chain',
    'all',
  ]);
  expect(goTo(back, { kind: 'all' }).future).toEqual([]);
});

test('a saved view of an unknown version is dropped', () => {
  const saved = stateWith({ mode: 'matrix' });
  expect(restoredState(JSON.parse(JSON.stringify(saved)))).toEqual(saved);
  for (const other of [{ ...saved, version: 0 }, null, 'text']) expect(restoredState(other)).toBe(FIRST_STATE);
});

test('a message from the page is checked', () => {
  const isTaken = (message: unknown) => isFromPage(message, ['a/pom.xml']);
  const open = { type: 'open', file: 'a/pom.xml', line: 1, column: 1 };
  expect([open, { type: 'ready' }, { type: 'export', format: 'dot', content: '' }].every(isTaken)).toBe(true);
  const bad = [
    null,
    'ready',
    { type: 'constructor' },
    { ...open, line: -1 },
    { ...open, file: '../private.txt' },
    { ...open, file: ['a'] },
    { type: 'export', format: 'toString', content: '' },
  ];
  expect(bad.filter(isTaken)).toEqual([]);
});
