import { expect, test } from 'vitest';
import { numbered, snapshotOf } from '../view/support';
import { useBrowser, type BrowserGraph } from './browser';
import { server, tower } from './workspaces';

const { openInEditor } = useBrowser();
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000 });
const LOW = { viewport: { width: 1090, height: 560 } };

const outOfSight = async (graph: BrowserGraph) =>
  Object.entries(await graph.drawn()).flatMap(([name, { inSight }]) => (inSight ? [] : name));

/** The boxes that an edit moves on the screen. */
async function movedBy(graph: BrowserGraph, snapshot: ReturnType<typeof server>) {
  const before = await graph.drawn();
  await graph.send({ type: 'snapshot', snapshot });
  return Object.entries(await graph.drawn()).flatMap(([name, { x, y }]) =>
    before[name] && Math.hypot(before[name].x - x, before[name].y - y) > 1.5 ? name : [],
  );
}

test('the first picture is whole and readable, and folds more in a smaller panel', async () => {
  const graph = await openInEditor(tower(), { viewport: { width: 1400, height: 1400 } });
  expect(await graph.boxes()).toHaveLength(44);
  for (const viewport of [
    { width: 1090, height: 810 },
    { width: 540, height: 560 },
  ]) {
    const before = (await graph.boxes()).length;
    await graph.page.setViewportSize(viewport);
    await eventually(async () => (await graph.boxes()).length).toBeLessThan(before);
    expect(await outOfSight(graph)).toEqual([]);
    expect(await graph.smallestText()).toBeGreaterThanOrEqual(10);
  }
});

test('a minimap shows once the picture is larger than the panel, and moves it', async () => {
  const graph = await openInEditor(server(), LOW);
  const minimap = graph.page.getByRole('img', { name: 'Minimap' });
  expect(await minimap.isVisible()).toBe(false);
  await graph.doubleClick('connectors');
  expect(await outOfSight(graph)).toContain('core');
  const { width, height } = (await minimap.boundingBox())!;
  await minimap.click({ position: { x: width / 2, y: height - 8 } });
  expect(await outOfSight(graph)).not.toContain('core');
  await graph.press('Fit to panel');
  expect(await minimap.isVisible()).toBe(false);
});

test('a command brings what it is about into sight', async () => {
  const graph = await openInEditor(server(), LOW);
  await graph.send({ type: 'reveal', id: 'connectors/c89' });
  expect((await graph.drawn())['connectors/c89']).toMatchObject({ role: 'selected', inSight: true });
  for (const changed of ['core/util', 'parent']) {
    await graph.send({ type: 'scope', scope: { kind: 'affected', changed: [changed], ids: [changed, 'core/io'] } });
    expect((await graph.drawn())[changed]).toMatchObject({ role: 'changed', inSight: true });
  }
  expect(await graph.spoken()).toContain('2 projects affected by changes in 1 project.');
});

test('an edit moves only the boxes that must move', async () => {
  const shop = {
    util: [],
    db: ['util'],
    mail: ['util'],
    orders: ['db'],
    stock: ['db'],
    web: ['orders', 'stock', 'mail'],
    report: ['util'],
  };
  const graph = await openInEditor(snapshotOf(shop));
  expect(await movedBy(graph, snapshotOf({ ...shop, audit: ['db'] }))).toEqual([]);
  expect(await graph.arrows()).toContain('audit -> db');
  expect(await movedBy(graph, snapshotOf({ ...shop, report: ['orders'] }))).toEqual(['report']);
  const { report, orders } = await graph.drawn();
  expect(report!.y).toBeLessThan(orders!.y);
  expect(await movedBy(graph, snapshotOf({ ...shop, report: ['orders'], db: ['util', 'web'] }))).toEqual([]);
  expect(await graph.arrows('.cycle')).toContain('db -> web');
});

test('a new cycle inside a closed group is opened, brought into sight and named', async () => {
  const graph = await openInEditor(server(), LOW);
  await graph.send({ type: 'snapshot', snapshot: server({ 'core/util': ['core/io'] }) });
  expect(await graph.arrows('.cycle')).toEqual(['core/io -> core/util', 'core/util -> core/io']);
  expect(await graph.drawn()).toMatchObject({ 'core/io': { inSight: true }, 'core/util': { inSight: true } });
  expect(await graph.page.getByRole('alert').innerText()).toMatch(/New cycle: core\/\w+ and core\/\w+/);
  await graph.send({ type: 'snapshot', snapshot: server() });
  expect(await graph.page.getByRole('alert').isVisible()).toBe(false);
});

test('the matrix zooms and fits', async () => {
  const snapshot = snapshotOf(
    numbered(
      500,
      (n) => `p${n}`,
      (n) => (n ? [n >> 1] : []),
    ),
  );
  const graph = await openInEditor(snapshot, { saved: { version: 2, grouping: 'none', mode: 'matrix' } });
  const matrix = graph.page.locator('#matrix');
  const overflow = () =>
    matrix.evaluate((each) => Math.max(each.scrollHeight - each.clientHeight, each.scrollWidth - each.clientWidth));
  const first = await overflow();
  await graph.press('Zoom out');
  expect(await overflow()).toBeLessThan(first * 0.85);
  await graph.press('Fit to panel');
  expect(await overflow()).toBe(0);
  const canvas = matrix.locator('canvas');
  await canvas.click({ position: { x: 4, y: (await canvas.boundingBox())!.height - 2 } });
  expect(snapshot.projects.slice(-3).map(({ id }) => id)).toContain(await graph.heading());
  await matrix.press('+');
  expect(await overflow()).toBeGreaterThan(0);
});

test('a view saved by version 1 opens with its scope, selection, open groups and filters', async () => {
  const filters = { hidden: ['assembly'], withoutSystems: [], withoutKinds: [], withoutTests: true };
  const place = {
    scope: { kind: 'affected', changed: ['core/util'], ids: ['core/util', 'core/io'] },
    open: ['\0folder/v2', '\0folder/connectors', '\0folder/connectors/#3'],
    selection: { key: 'v2/p4' },
    camera: { zoom: 1, pan: { x: -5000, y: 0 } },
  };
  const past = [{ scope: { kind: 'all' }, open: ['\0folder/tools'] }];
  const saved = { version: 1, mode: 'graph', grouping: 'auto', filters, hideImplied: true, place, past, future: [] };
  const graph = await openInEditor(server(), { saved });
  const boxes = await graph.drawn();
  expect(boxes['v2/p4']).toMatchObject({ role: 'selected', inSight: true });
  expect(Object.keys(boxes)).toEqual(expect.arrayContaining(['connectors/c40', 'parent', 'v1']));
  expect(['assembly', 'v1/p0', 'tools/t0'].filter((name) => name in boxes)).toEqual([]);
  expect(await graph.listed('Dependencies')).toEqual(['core/http', 'parent parent']);
  expect(await graph.page.getByRole('region', { name: 'Scope' }).innerText()).toContain('2 projects affected');
  await graph.press('Back');
  expect(await graph.boxes()).toContain('tools/t0');
});
