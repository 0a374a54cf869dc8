// Takes the README's pictures in real VS Code, on the harness of the editor's tests. JETTY names a checkout of
// jetty/jetty.project, the large workspace:
//   JETTY=../jetty.project npx vitest run --config scripts/screenshots/vitest.config.mjs
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exampleWith, useEditor } from '../../test/editor/harness/editor';
import type { Workbench } from '../../test/editor/harness/workbench';
import { GraphPage } from '../../test/page/graph-page';

const SETTINGS = { 'window.commandCenter': false, 'window.title': '${rootName}', 'breadcrumbs.enabled': false };
const graphIn = (editor: Workbench) => new GraphPage(editor.webview);

async function take(editor: Workbench, name: string) {
  await editor.page.mouse.move(700, 10);
  // Hovers fade, and the canvas redraws its labels sharply once it is at rest.
  await editor.page.waitForTimeout(2000);
  await editor.page.screenshot({ path: `media/${name}.png` });
}

describe('the example', () => {
  const editor = useEditor(exampleWith, SETTINGS);

  test('the whole workspace', async () => {
    await editor.view('Build Order');
    await editor.run('Buildmap: Show Dependency Graph');
    await expect.poll(() => graphIn(editor).boxes()).toContain('orders');
    await take(editor, 'graph');
  });

  test('a selected project and its dependents', async () => {
    await editor.useTheme('dark');
    await graphIn(editor).contextMenu('inventory', 'Show Dependents');
    await editor.rows(editor.pane('Dependents'), 'shipping').waitFor();
    await take(editor, 'dependents');
  });

  test('a cycle, its cut and the quick fix', async () => {
    await editor.useTheme('light');
    await editor.run('Buildmap: Show Cheapest Cut in the Graph');
    await expect.poll(() => graphIn(editor).arrows('.cut')).toHaveLength(1);
    await graphIn(editor).details.getByRole('button', { name: 'customers → invoicing' }).click();
    await graphIn(editor)
      .details.getByRole('button', { name: /\.project/ })
      .click();
    await editor.lines.filter({ hasText: '<project>invoicing' }).waitFor();
    await editor.run('View: Toggle Primary Side Bar Visibility');
    await editor.quickFixes('Remove');
    await take(editor, 'cycle');
  });
});

describe('Jetty', () => {
  const editor = useEditor(() => resolve(process.env.JETTY ?? '../jetty.project'), SETTINGS);

  test('a large workspace', async () => {
    await editor.view('Build Order');
    await editor.run('Buildmap: Show Dependency Graph');
    await expect.poll(() => graphIn(editor).boxes(), { timeout: 90_000 }).toContain('jetty-core');
    await take(editor, 'large');
  });
});
