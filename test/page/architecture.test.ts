import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { pageOf, useBrowser } from './browser';
import { CONNECTORS, server } from './workspaces';

const { open, openInEditor } = useBrowser();

test('each kind of plumbing has a switch, which brings back as many edges as it says', async () => {
  const graph = await open(await pageOf(resolve('examples')));
  expect(await graph.boxes()).not.toContain('shop-parent');
  expect(await graph.arrows('.dashed')).toEqual([]);
  await graph.toggle('implied edges');
  const labels = await graph.page.getByRole('group', { name: 'Also show' }).getByRole('checkbox').allInnerTexts();
  const ofEdges = labels.filter((label) => label.endsWith('edges'));
  expect(ofEdges.map((label) => label.split(' ')[1])).toEqual(['parent', 'BOM', 'test']);
  for (const label of ofEdges) {
    const before = (await graph.arrows()).length;
    await graph.toggle(label);
    expect([label, (await graph.arrows()).length - before]).toEqual([label, parseInt(label)]);
  }
  expect(await graph.boxes()).toEqual(expect.arrayContaining(['shop-parent', 'shop-bom']));
});

test('plumbing sets no level and leads no list, but a project lists its own', async () => {
  const graph = await openInEditor(server());
  const { v1, v2, v3, core } = await graph.drawn();
  expect([v2!.y, v3!.y]).toEqual([v1!.y, v1!.y]);
  expect(core!.y).toBeGreaterThan(v1!.y);
  expect(await graph.listed('Most needed')).toEqual([
    'connectors/api by 90',
    'core/http by 36',
    'core/util by 7',
    'core/io by 2',
  ]);
  await graph.search('v2/p3');
  expect(await graph.listed('Dependencies')).toEqual(['core/http', 'v1/p0 test', 'parent parent']);
  await graph.search('parent');
  expect(await graph.boxes('[role = "selected"]')).toEqual(['parent']);
});

test('a cycle through a test edge and a parent is drawn', async () => {
  const graph = await openInEditor(server({ parent: ['?v1/p5'] }));
  expect(await graph.arrows('.cycle')).toEqual([
    'core -> parent (3)',
    'parent -> v1',
    'v1 -> core (12)',
    'v1 -> parent',
  ]);
});

test('a large group opens into a grid of peers above what they stand on', async () => {
  const graph = await openInEditor(server(), { viewport: { width: 1090, height: 560 } });
  await graph.doubleClick('connectors');
  const boxes = await graph.drawn();
  const columns = new Set(CONNECTORS.map((id) => boxes[id]!.x));
  expect(columns.size).toBeGreaterThan(4);
  expect(columns.size).toBeLessThan(15);
  expect(boxes['connectors/api']!.y).toBeGreaterThan(Math.max(...CONNECTORS.map((id) => boxes[id]!.y)));
  expect((await graph.arrows()).filter((arrow) => arrow.includes('connectors/'))).toEqual([
    'Peers on connectors/api -> connectors/api (90)',
  ]);
});

test('an arrow between groups stays unless paths between projects imply it', async () => {
  const graph = await openInEditor(server({ assembly: ['v3/p1', 'core/util'] }));
  const fromAssembly = async () => (await graph.arrows()).filter((arrow) => arrow.startsWith('assembly'));
  expect(await fromAssembly()).toEqual(['assembly -> v3']);
  await graph.send({ type: 'snapshot', snapshot: server({ assembly: ['v3/p1', 'core/xml'], 'core/xml': [] }) });
  expect(await fromAssembly()).toEqual(['assembly -> core', 'assembly -> v3']);
});

test('direct and indirect relatives differ, and a group takes the colour of most of it', async () => {
  const graph = await openInEditor(server({ 'tools/t0': ['core/io'] }), { viewport: { width: 1090, height: 560 } });
  await graph.search('core/io');
  const boxes = await graph.drawn();
  expect(boxes).toMatchObject({
    'core/util': { role: 'dependency' },
    'core/http': { role: 'dependent' },
    v1: { role: 'indirectDependent' },
    connectors: { role: 'indirectDependent' },
    tools: { role: 'partly' },
  });
  expect(boxes['core/http']!.borderWidth).toBeGreaterThan(boxes.v1!.borderWidth);
  expect(new Set([boxes['core/http']!.fill, boxes.v1!.fill, boxes.tools!.fill]).size).toBe(3);
  expect(await graph.arrows('[strength = "strong"]')).toEqual([
    'connectors -> core/io',
    'core/http -> core/io',
    'core/io -> core/util',
    'tools -> core/io',
  ]);
});
