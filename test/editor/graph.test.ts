import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GraphPage } from '../page/graph-page';
import { useEditor } from './harness/editor';

const editor = useEditor();
const graph = () => new GraphPage(editor.webview);
const cursor = () => editor.page.locator('[id="status.editor.selection"]').innerText();
const closeTab = () => editor.page.locator('.editor-group-container.active .tab.active').click({ button: 'middle' });

test('Reveal in Graph opens the whole example on that project', async () => {
  await editor.run('Buildmap: Reveal in Graph');
  await editor.pick('money');
  await expect.poll(graph().heading, { timeout: 90_000 }).toBe('money');
  await editor.contextMenu(await editor.explorerRow('store/shipping'), 'Reveal in Graph');
  await expect.poll(graph().heading).toBe('shipping');
  expect(await graph().boxes()).toHaveLength(25);
  expect(await graph().arrows('.cycle')).toEqual([
    'customers -> invoicing',
    'invoicing -> orders',
    'orders -> customers',
  ]);
});

test('a double click opens the descriptor, and a declaration its line', async () => {
  await graph().doubleClick('pricing');
  await expect.poll(editor.activeTab.bind(editor)).toMatch(/^(pom\.xml|\.project)/);
  await closeTab();

  await graph().search('shipping');
  await graph().press('Declarations of shipping needs orders');
  await graph()
    .details.getByRole('button', { name: /\.classpath/ })
    .click();
  const line = editor
    .read('store/shipping/.classpath')
    .split('\n')
    .findIndex((text) => text.includes('"/orders"'));
  await expect.poll(cursor).toContain(`Ln ${line + 1},`);
  await closeTab();
});

test('the menu shows dependents in the tree', async () => {
  await graph().search('shipping');
  await graph().contextMenu('shipping', 'Show Dependents');
  await editor.rows(editor.pane('Dependents'), 'AdminWeb').waitFor();
});

test('libraries are a layer under the focused project', async () => {
  await graph().search('payments');
  await graph().press('Focus');
  await editor.webview.getByRole('checkbox', { name: 'Libraries' }).click();
  await expect.poll(() => graph().boxes('.library')).toContainEqual(expect.stringContaining(':logging-api:'));
  expect(await graph().arrows()).toContain('payments -> Libraries of payments');
  await editor.screenshot('libraries layer');
  await editor.webview.getByRole('checkbox', { name: 'Libraries' }).click();
  await expect.poll(() => graph().boxes('.library')).toEqual([]);
});

test('a changed descriptor updates the picture and keeps the view', async () => {
  await graph().press('Zoom out');
  const [{ zoom }, position] = [await graph().camera(), await graph().positionOf('payments')];
  const needsPayments = '<projects><project>payments</project></projects>';
  editor.write({ 'refunds/.project': `<projectDescription><name>refunds</name>${needsPayments}</projectDescription>` });
  await expect.poll(() => graph().arrows()).toContain('refunds -> payments');
  expect((await graph().camera()).zoom).toBe(zoom);
  expect(await graph().positionOf('payments')).toEqual({
    x: expect.closeTo(position.x),
    y: expect.closeTo(position.y),
  });
});

test('the view survives hiding the tab and reloading the window', async () => {
  const view = async () => ({
    boxes: await graph().boxes(),
    camera: await graph().camera(),
    of: await graph().heading(),
  });
  const before = await view();
  await editor.open('shop.psf');
  await editor.run('Buildmap: Show Dependency Graph');
  await expect.poll(view).toEqual(before);
  const reloaded = editor.page.waitForEvent('load');
  await editor.run('Developer: Reload Window');
  await reloaded;
  await expect.poll(view, { timeout: 120_000 }).toEqual(before);
});

test('it follows the theme', async () => {
  const text = () =>
    graph().canvas.evaluate(({ _cyreg: { cy } }: any) => parseInt(cy.$id('payments').data('text').slice(1, 3), 16));
  await editor.useTheme('dark');
  await expect.poll(text).toBeGreaterThan(150);
  await editor.useTheme('light');
  await expect.poll(text).toBeLessThan(100);
});

test('an export is written where the user says', async () => {
  await graph().press('Export');
  await graph().menuItem('Interactive HTML');
  await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect.poll(() => existsSync(join(editor.folder, 'dependency-graph.html'))).toBe(true);
  expect(editor.read('dependency-graph.html')).toContain('"id":"refunds"');
});

test('a diagnostic offers Reveal in Graph', async () => {
  await editor.open('store/customers/.project', '<project>invoicing');
  await editor.quickFix('Reveal in Graph');
  await expect.poll(graph().heading).toBe('customers');
});

test('the cheapest cut is drawn', async () => {
  await editor.run('Buildmap: Show Cheapest Cut in the Graph');
  await expect.poll(() => graph().arrows('.cut')).toEqual([expect.stringMatching(/^customers -> invoicing \(cut: /)]);
});
