import { expect, test } from 'vitest';
import { GraphPage } from '../page/graph-page';
import { folderWith } from '../support/disk';
import { pomFile } from '../systems/ant/builds';
import { useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const users = Array.from({ length: 20 }, (_, number) => [
  `apps/app${number}/pom.xml`,
  pomFile(`org:app${number}:1`, ['org:core:1']),
]);

const editor = useEditor(() => {
  const folder = folderWith({
    'both.code-workspace': JSON.stringify({ folders: [{ path: 'apps' }, { path: 'platform' }] }),
    'platform/core/pom.xml': pomFile('org:core:1', ['org:logging:1', 'org:codecs:2']),
    ...Object.fromEntries(users),
  });
  return `${folder}/both.code-workspace`;
});

const status = () => editor.page.locator('.statusbar-item').filter({ hasText: 'projects' });
const views = () => editor.page.locator('.sidebar .pane-header .title').allTextContents();

test('the status bar counts projects and cycles, and only views with something to say are shown', async () => {
  await expect.poll(() => textsOf(status())).toEqual(['21 projects, no cycles']);
  await editor.view('Build Order');
  await expect.poll(views).toEqual(['Overview', 'Build Order', 'Libraries']);
  await expect.poll(() => editor.rows(editor.pane('Build Order')).count()).toBe(21);
  await editor.page.mouse.move(900, 400);
  await expect
    .poll(() => editor.pane('Overview').getByRole('button', { name: 'Show Dependency Graph' }).isVisible())
    .toBe(true);
});

test('a project of another folder is named by that folder, and its dependents get room', async () => {
  await editor.pane('Overview').getByRole('button', { name: 'Show Dependents' }).click();
  await editor.inputBox.fill('core');
  await expect.poll(() => textsOf(editor.picks)).toContainEqual(expect.stringMatching(/^core platform\/core /));
  await editor.pick('core');
  await expect.poll(() => editor.rows(editor.pane('Dependents')).count()).toBeGreaterThan(12);
});

test('a click on the status item opens the graph', async () => {
  await status().click();
  await expect.poll(() => new GraphPage(editor.webview).boxes()).toContain('core');
  await editor.screenshot('first minute');
});

test('with an empty local repository, Libraries offers the download once', async () => {
  await editor.run('Buildmap: Show Libraries');
  await editor.pick('core');
  await expect
    .poll(() => textsOf(editor.rows(editor.pane('Libraries'))))
    .toEqual(['core', 'Download 2 missing libraries not on this machine yet', 'logging 1 org', 'codecs 2 org']);
});

test('a new cycle is counted, and brings its view', async () => {
  editor.write({ '../platform/core/pom.xml': pomFile('org:core:1', ['org:app0:1']) });
  await expect.poll(() => textsOf(status())).toEqual(['21 projects, 1 cycle']);
  await expect.poll(views).toContain('Cycles');
});

test('the walkthrough has the four main uses', async () => {
  await editor.run('Buildmap: Get Started');
  await expect
    .poll(() => editor.page.locator('.getting-started-step .step-title').allTextContents())
    .toEqual([
      'See the architecture',
      'Learn what a change reaches',
      'Break a cycle',
      'Write a project set in build order',
    ]);
  await editor.page
    .frameLocator('iframe.webview.ready')
    .last()
    .frameLocator('#active-frame')
    .getByText('catalog')
    .waitFor();
  await editor.screenshot('walkthrough');
});
