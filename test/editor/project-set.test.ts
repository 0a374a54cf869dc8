import { expect, test } from 'vitest';
import { cloneOf } from '../project-set/git';
import { buildmap } from '../support/disk';
import { exampleWith, useEditor } from './harness/editor';
import { GraphPage } from '../page/graph-page';

const editor = useEditor(() => cloneOf(exampleWith(), 'https://me:secret@git.example.org/shop.git'));

const written = (path: string) => expect.poll(() => editor.read(path));
const printed = async (...args: string[]) => (await buildmap(editor.folder, 'psf', ...args)).stdout;

const entries = (...folders: string[]) =>
  `<psf version="2.0">\r\n<provider id="org.eclipse.egit.core.GitProvider">\r\n` +
  folders.map((folder) => `<project reference="1.0,https://git.example.org/shop.git,main,${folder}"/>\r\n`).join('') +
  '</provider>\r\n</psf>\r\n';

async function problemsIn(file: string) {
  const problems = await editor.problems();
  await editor.page
    .getByPlaceholder(/^Filter \(e\.g\. text/)
    .first()
    .fill(file);
  return problems;
}

test('a project set that is out of order has a diagnostic, whose quick fix sorts it as the command line does', async () => {
  const sorted = await printed('shop.psf');
  expect(sorted).not.toBe(editor.read('shop.psf'));

  const outOfOrder = expect.stringMatching(/not in build order: AdminWeb is listed before/);
  await expect.poll(await problemsIn('shop.psf')).toEqual([outOfOrder]);
  await editor.open('shop.psf', 'store/AdminWeb');
  await editor.screenshot('project set out of order');
  await editor.quickFix('Sort project set');
  await written('shop.psf').toBe(sorted);
  await editor.notification(/shop.psf is in build order now. Dependency cycle/).waitFor();
  await expect.poll(await problemsIn('shop.psf')).toEqual([]);
  await editor.screenshot('project set sorted');
});

test("the Explorer's menu sorts, prunes and syncs a file", async () => {
  editor.write({ 'a.psf': entries('platform/domain', 'retired', 'platform/money') });
  const row = await editor.explorerRow('a.psf');
  await editor.contextMenu(row, 'Sort Project Set in Build Order');
  await written('a.psf').toBe(entries('platform/money', 'platform/domain', 'retired'));
  await editor.notification('No project in the workspace fits retired').waitFor();
  await editor.contextMenu(row, 'Remove Gone Projects');
  await written('a.psf').toBe(entries('platform/money', 'platform/domain'));
  const synced = await printed('a.psf', '--sync');
  expect(synced).toContain('store/StoreEAR');
  await editor.contextMenu(row, 'Add Unlisted Projects');
  await written('a.psf').toBe(synced);
});

test('the palette generates a file for one project and all it needs, without the password', async () => {
  await editor.run('Buildmap: Generate Ordered Project Set (.psf)');
  await editor.picks.filter({ hasText: 'All projects' }).waitFor();
  await editor.screenshot('project set scope');
  await editor.pick('domain');
  await expect.poll(() => editor.inputBox.inputValue()).toMatch(/domain\.psf$/);
  await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
  await editor.notification('to domain.psf, in build order').waitFor();
  expect(editor.read('domain.psf')).toBe(await printed('--for', 'domain'));
  expect(editor.read('domain.psf')).toMatch(
    /"1.0,https:\/\/git.example.org\/shop.git,main,platform\/money"[^]*platform\/domain/,
  );
});

test('the graph shows what a set lacks, and adds that, sorts and syncs in one click each', async () => {
  editor.write({ 'shop.psf': entries('platform/domain', 'platform/money', 'store/orders') });
  await editor.run('View: Close All Editors');
  await editor.run('Buildmap: Show Dependency Graph');
  const graph = new GraphPage(editor.webview);
  const chip = (name: string) => graph.root.getByRole('group', { name, exact: true });
  await expect.poll(() => chip('shop.psf').innerText()).toContain('out of order');
  await editor.screenshot('project sets in the graph');
  await chip('shop.psf').getByRole('button', { name: 'Sort' }).click();
  await written('shop.psf').toBe(entries('platform/money', 'platform/domain', 'store/orders'));
  await expect.poll(() => chip('shop.psf').innerText()).toContain('in order');

  await chip('shop.psf').getByRole('button', { name: 'shop.psf' }).click();
  await chip('shop.psf').getByRole('button', { name: 'Add Lacking' }).click();
  await written('shop.psf').toContain('store/customers');
  expect(editor.read('shop.psf')).not.toContain('StoreEAR');
  await chip('shop.psf').getByRole('button', { name: 'Sync' }).click();
  await written('shop.psf').toContain('StoreEAR');
});

test('a project of the graph, and the view, are written with all that they need', async () => {
  await editor.run('View: Close All Editors');
  await editor.run('Buildmap: Reveal in Graph');
  await editor.pick('shipping');
  const graph = new GraphPage(editor.webview);
  const saveAs = async (name: string) => {
    await expect.poll(() => editor.inputBox.inputValue()).toMatch(/shipping\.psf$/);
    await editor.inputBox.fill(`${editor.folder}/${name}`);
    await editor.page.getByRole('button', { name: 'OK', exact: true }).click();
    await editor.notification(`to ${name}, in build order`).waitFor();
    await editor.page.getByRole('tab', { name }).click({ button: 'middle' });
    await editor.run('Notifications: Clear All Notifications');
  };
  await expect.poll(graph.heading).toBe('shipping');
  await graph.contextMenu('shipping', 'Write Project Set (.psf)…');
  await saveAs('box.psf');
  expect(editor.read('box.psf')).toBe(await printed('--for', 'shipping'));

  await graph.press('Focus');
  await graph.press('Export');
  await graph.menuItem('Project Set (.psf)');
  await saveAs('view.psf');
  expect(editor.read('view.psf')).toMatch(/platform\/money[^]*store\/shipping[^]*store\/AdminWeb/);
});
