import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitAll } from '../impact/repository';
import { GraphPage } from '../page/graph-page';
import { cloneOf, git } from '../project-set/git';
import { exampleWith, useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const editor = useEditor(() => {
  const folder = commitAll(cloneOf(exampleWith()));
  git(folder, 'tag', 'v1');
  git(folder, 'switch', '--create', 'work');
  rmSync(join(folder, 'tools/label-printer'), { recursive: true });
  return commitAll(folder);
});
const graph = () => new GraphPage(editor.webview);
const summary = () => editor.webview.locator('body').innerText();

test('Show Dependency Changes draws what a branch removed, and opens the line as it was', async () => {
  await editor.run('Buildmap: Show Dependency Changes');
  const labels = () => textsOf(editor.picks.locator('.label-name'));
  await expect.poll(labels, { timeout: 90_000 }).toEqual(['Uncommitted changes', 'main', 'v1', 'Another commit…']);
  await editor.pick('main');
  await expect.poll(summary, { timeout: 90_000 }).toContain('Since main: 1 project removed');
  await graph().details.getByText('label-printer → barcodes').click();
  await graph()
    .details.getByRole('button', { name: /MANIFEST\.MF/ })
    .click();
  await expect.poll(() => editor.lines.allInnerTexts().then(String)).toContain('Bundle-SymbolicName');
});

test('it follows an edit that is not saved', async () => {
  await editor.open('store/shipping/.classpath', '/inventory');
  await editor.page.keyboard.press('ControlOrMeta+d');
  await editor.page.keyboard.type('AdminWeb');
  await expect.poll(summary).toMatch(/1 new cycle.*1 dependency added/);
  expect(await graph().arrows()).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^shipping -> AdminWeb \(\+/),
      expect.stringMatching(/^shipping -> inventory \(−/),
    ]),
  );
  await editor.screenshot('changes');
});

test('Show Affected Projects takes a tag from the list, and counts unsaved text', async () => {
  await editor.run('Buildmap: Show Affected Projects');
  await editor.pick('Changes since a branch or tag…');
  await expect.poll(() => editor.picks.count()).toBe(3);
  await editor.pick('v1');
  await expect.poll(() => textsOf(editor.rows(editor.pane('Affected Projects')))).toContain('shipping changed');
});
