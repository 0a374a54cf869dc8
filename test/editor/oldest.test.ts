import { afterAll, expect, test } from 'vitest';
import { engines } from '../../package.json';
import { CODE_SERVERS } from '../../scripts/setup/code-server.mjs';
import { GraphPage } from '../page/graph-page';
import { startNginx } from '../repositories/support/nginx';
import { buildmap } from '../support/disk';
import { exampleWith, useEditor } from './harness/editor';
import { proxiedProjects } from './proxied-projects';

const nginx = await startNginx();
afterAll(() => nginx.stop());
const proxied = await proxiedProjects(nginx);
const editor = useEditor(() => exampleWith(proxied.files), proxied.editorSettings, { oldest: true });

test('this is the oldest VS Code that the manifest claims', () => {
  expect(CODE_SERVERS.oldest.version.split('.')[1]).toBe(engines.vscode.split('.')[1]);
});

test('the dependents of a project are listed', async () => {
  await editor.contextMenu(await editor.explorerRow('store/shipping/.classpath'), 'Show Dependents');
  await editor.rows(editor.pane('Dependents'), 'StoreEAR').waitFor();
});

test('the graph is drawn', async () => {
  const graph = new GraphPage(editor.webview);
  await editor.contextMenu(await editor.explorerRow('store/shipping'), 'Reveal in Graph');
  await expect.poll(graph.heading, { timeout: 90_000 }).toBe('shipping');
  expect(await graph.arrows('.cycle')).toContain('orders -> customers');
  await editor.screenshot('oldest editor');
});

test('a project set is sorted as on the command line', async () => {
  const { stdout: sorted } = await buildmap(editor.folder, 'psf', 'shop.psf');
  expect(sorted).not.toBe(editor.read('shop.psf'));
  await editor.contextMenu(await editor.explorerRow('shop.psf'), 'Sort Project Set in Build Order');
  await expect.poll(() => editor.read('shop.psf')).toBe(sorted);
});

test('a quick fix cuts the cycle', async () => {
  await editor.open('store/customers/.classpath', '/invoicing');
  await editor.quickFix('Remove the dependency on invoicing');
  await expect.poll(editor.afterSaving(() => editor.read('store/customers/.classpath'))).not.toContain('/invoicing');
});

proxied.testIn(editor);
