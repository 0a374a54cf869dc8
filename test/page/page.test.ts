import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { makeWorkspace } from '../../scripts/bench/make-workspace.mjs';
import { buildmap, folderWith, runProgram } from '../support/disk';
import { pageOf, useBrowser } from './browser';

/** The example's 28 projects, less its parent, its BOM and an aggregator. */
const SHOWN = 25;
const { open } = useBrowser();
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 20_000 });

describe('the example', () => {
  let example: string;
  beforeAll(async () => {
    example = await pageOf(resolve('examples'));
  });

  test('opens whole and readable, with its cycle marked and a legend', async () => {
    const graph = await open(example);
    expect(await graph.boxes()).toHaveLength(SHOWN);
    expect((await graph.camera()).zoom).toBeGreaterThanOrEqual(0.8);
    expect(await graph.boxes('[label ^= "↻"]')).toEqual(['customers', 'invoicing', 'orders']);
    await graph.toggle('test edges', 'BOM edges');
    expect(await graph.arrows('.dashed')).toContain('pricing -> testkit');
    expect(await graph.arrows('.dotted')).toContain('shop-services -> shop-bom');
    expect(await graph.page.getByRole('list', { name: 'Legend' }).innerText()).toMatch(/test only\s+non-binding/);
  });

  test('a click lights up both sides and fills the details; an arrow lists its declarations', async () => {
    const graph = await open(example);
    await graph.click('shipping');
    expect(await graph.boxes('[role = "dependent"]')).toEqual(['AdminWeb']);
    expect(await graph.boxes('[role = "dependency"]')).toEqual(['domain', 'inventory', 'orders']);
    expect(await graph.listed('Dependents')).toEqual(['AdminWeb']);
    expect(await graph.details.innerText()).toMatch(/Wave \d/);
    await graph.click('customers');
    expect(await graph.listed('Problems')).toEqual([expect.stringContaining('Dependency cycle')]);
    await graph.clickArrow('customers', 'invoicing');
    expect((await graph.listed('Declarations')).sort()).toEqual([
      expect.stringMatching(/^store\/customers\/\.classpath:\d+ eclipse/),
      expect.stringMatching(/^store\/customers\/\.project:\d+ eclipse/),
    ]);
  });

  test('the switch says how many implied edges it hides; a selected project shows its own', async () => {
    const graph = await open(example);
    const reduced = await graph.arrows();
    const hiding = graph.page.getByRole('checkbox', { name: /implied edges/ });
    expect(reduced).not.toContain('AdminWeb -> orders');
    await graph.click('AdminWeb');
    expect(await graph.arrows()).toContain('AdminWeb -> orders');
    await hiding.click();
    expect(await hiding.innerText()).toBe(`Hide ${(await graph.arrows()).length - reduced.length} implied edges`);
  });

  test('filters for test scope, kind and system; hiding a project', async () => {
    const graph = await open(example);
    await graph.toggle('test edges', 'BOM edges', 'parent edges');
    await graph.press('Filters');
    await graph.menuItem('Test-only edges');
    expect(await graph.arrows('.dashed')).toEqual([]);
    await graph.menuItem('bom-import');
    expect(await graph.arrows('.dotted')).toEqual([]);
    await graph.menuItem('eclipse');
    expect(await graph.boxes()).not.toContain('orders');
    await graph.page.keyboard.press('Escape');
    await graph.contextMenu('shop-parent', 'Hide');
    expect(await graph.boxes()).not.toContain('shop-parent');
    await graph.press('Show again');
    expect(await graph.boxes()).toContain('shop-parent');
  });

  test('focus by direction and depth, with back and forward', async () => {
    const graph = await open(example);
    await graph.contextMenu('shipping', 'Focus');
    expect(await graph.boxes()).toEqual(['AdminWeb', 'domain', 'inventory', 'orders', 'shipping']);
    await graph.choose('Direction', 'Dependents');
    await eventually(graph.boxes).toEqual(['AdminWeb', 'shipping']);
    await graph.choose('Depth', 'Any depth');
    await eventually(graph.boxes).toEqual(['AdminWeb', 'StoreEAR', 'shipping']);
    await graph.press('Back');
    expect(await graph.boxes()).toHaveLength(SHOWN);
    await graph.press('Forward');
    expect(await graph.boxes()).toHaveLength(3);
  });

  test('paths, cycles only and the longest chain', async () => {
    const graph = await open(example);
    await graph.contextMenu('StoreEAR', 'Trace Paths…');
    await graph.click('shipping');
    expect(await graph.arrows()).toEqual(['AdminWeb -> shipping', 'StoreEAR -> AdminWeb']);
    await graph.press('Cycles');
    expect(await graph.boxes()).toEqual(['customers', 'invoicing', 'orders']);
    await graph.press('Longest Chain');
    const waves = (await buildmap('examples', 'order', '--waves')).stdout.trim().split('\n');
    expect(await graph.spoken()).toContain(`fewer than ${waves.length} steps`);
  });

  test('search suggests by any name, and brings back what is out of sight', async () => {
    const graph = await open(example);
    await graph.contextMenu('money', 'Hide');
    await graph.press('Cycles');
    await graph.searchBox.pressSequentially(':mon');
    await graph.page.getByRole('option', { name: /^money .*:money/ }).click();
    expect(await graph.boxes('[role = "selected"]')).toEqual(['money']);
  });

  test('pan, zoom and the view outlive a reload', async () => {
    const graph = await open(example);
    await graph.click('orders');
    const first = await graph.camera();
    await graph.page.mouse.move(40, 120);
    await graph.page.mouse.down();
    await graph.page.mouse.move(90, 160, { steps: 3 });
    await graph.page.mouse.up();
    expect((await graph.camera()).pan.x).toBeGreaterThan(first.pan.x + 20);
    await graph.press('Zoom in');
    const moved = await graph.camera();
    expect(moved.zoom).toBeGreaterThan(first.zoom);
    await eventually(() => graph.page.evaluate(() => history.state.place.camera)).toEqual(moved);
    await graph.page.reload();
    await eventually(graph.camera).toEqual(moved);
    expect(await graph.heading()).toBe('orders');
  });

  test('the keyboard alone does it, and each step is spoken', async () => {
    const graph = await open(example);
    const keys = async (...names: string[]) => {
      for (const name of names) await graph.page.keyboard.press(name);
    };
    for (let tabs = 0; tabs < 20 && !(await graph.page.locator('#graph:focus').count()); tabs++) await keys('Tab');
    await keys('ArrowDown', 'ArrowDown');
    expect(await graph.spoken()).toMatch(/^StoreWeb, wave \d+, needs \d+, needed by 1$/);
    await keys('/', 'b', 'a', 'r', 'Enter', 'f');
    expect(await graph.boxes()).toEqual(['barcodes', 'label-printer']);
    await keys('Shift+F10', 'ArrowUp', 'Enter');
    expect(await graph.spoken()).toContain('barcodes is hidden');
    await keys('Alt+ArrowLeft');
    expect(await graph.boxes()).toHaveLength(SHOWN - 1);
    expect(await graph.page.locator('body').ariaSnapshot()).not.toMatch(
      /- (button|combobox|checkbox|application)(:|$| \[)/m,
    );
  });

  test('light, dark and high contrast', async () => {
    const graph = await open(example);
    const look = () =>
      graph.canvas.evaluate(({ _cyreg: { cy } }: any) => [cy.$id('money').data('text'), cy.$id('money').data('fill')]);
    const [darkText] = await look();
    await graph.page.emulateMedia({ colorScheme: 'dark' });
    await eventually(async () => (await look())[0] > '#a' && darkText < '#5').toBe(true);
    await graph.page.emulateMedia({ contrast: 'more' });
    await eventually(look).toEqual(['#ffffff', '#000000']);
  });

  test('a narrow panel keeps every control and readable labels', async () => {
    const graph = await open(example, { viewport: { width: 380, height: 700 } });
    const rightmost = await graph.page
      .locator('button, vscode-button, input, vscode-dropdown')
      .evaluateAll((all) => Math.max(...all.map((each) => each.getBoundingClientRect().right)));
    expect(rightmost).toBeLessThanOrEqual(380);
    expect((await graph.camera()).zoom).toBeGreaterThanOrEqual(0.8);
    await graph.search('money');
    await graph.contextMenu('money', 'Focus');
    expect(await graph.spoken()).toMatch(/^money/);
  });

  test('the matrix is in build order, and a cell lists its declarations', async () => {
    const graph = await open(example);
    const order = (await buildmap('examples', 'order')).stdout.trim().split('\n');
    await graph.toggle('parent edges', 'BOM edges');
    await graph.press('Matrix');
    await graph.page.locator('#matrix canvas').click({ position: { x: 20, y: 400 } });
    const row = order.indexOf(await graph.heading());
    await graph.page.keyboard.press('n');
    expect(await graph.heading()).toBe(order[row + 1]);
    await graph.search('customers');
    await graph.page.keyboard.press('ArrowRight');
    expect(await graph.spoken()).toBe('customers needs invoicing, 1 edge');
    expect(await graph.listed('Declarations')).toHaveLength(2);
  });

  test('exports hold the current view', async () => {
    const graph = await open(example);
    await graph.press('Cycles');
    expect((await graph.exported('PNG')).subarray(1, 4).toString()).toBe('PNG');
    for (const format of ['SVG', 'DOT', 'Mermaid', 'GraphML']) {
      const text = String(await graph.exported(format));
      expect([format, text.includes('invoicing'), text.includes('shipping')]).toEqual([format, true, false]);
    }
  });
});

describe('2,000 projects', () => {
  let large: string;
  beforeAll(async () => {
    const folder = folderWith();
    makeWorkspace({ system: 'eclipse', count: 2000, shape: 'ordinary', folder });
    large = await pageOf(folder);
  });

  test('open folded; a group opens and closes in place; search unfolds down to a project', async () => {
    const graph = await open(large);
    const groups = await graph.boxes();
    expect(groups).toHaveLength(8);
    const [lowest] = groups.filter((name) => name.startsWith('area0, '));
    expect(await graph.arrows()).toContainEqual(expect.stringMatching(/ -> area0, area1 and \d+ more \(\d+\)$/));
    const drawings = await graph.drawings();
    await graph.doubleClick(lowest!);
    expect(await graph.boxes()).toEqual(expect.arrayContaining([...groups, 'area0', 'area1']));
    await eventually(graph.drawings).toBeGreaterThan(drawings);
    await graph.press('Fold');
    expect(await graph.boxes()).toEqual(groups);
    await graph.search('area42-m');
    expect(await graph.boxes('[role = "selected"]')).toEqual([expect.stringMatching(/^area42-m/)]);
    expect((await graph.boxes('.project')).length).toBeLessThanOrEqual(25);
    const dot = join(folderWith(), 'view.dot');
    writeFileSync(dot, await graph.exported('DOT'));
    expect(await runProgram('dot', ['-Tcanon', dot])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('subgraph'),
    });
  });

  test('the matrix folds too, and unfolded scrolls to its end on a canvas no larger than the panel', async () => {
    const graph = await open(large);
    await graph.press('Matrix');
    const canvas = graph.page.locator('#matrix canvas');
    await canvas.dblclick({ position: { x: 20, y: (await canvas.boundingBox())!.height - 10 } });
    expect(await graph.spoken()).toMatch(/^area\d+, .* more, open group/);
    await graph.choose('Folding', 'Do not fold');
    await canvas.hover();
    await graph.page.mouse.wheel(60_000, 60_000);
    await eventually(() => graph.page.locator('#matrix').evaluate((matrix) => matrix.scrollTop)).toBeGreaterThan(
      47_000,
    );
    expect((await canvas.boundingBox())!.height).toBeLessThan(800);
    await canvas.click({ position: { x: 20, y: 600 } });
    expect(await graph.heading()).toMatch(/^area\d+-m\d+$/);
  });
});
