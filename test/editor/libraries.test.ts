import { expect, test } from 'vitest';
import { folderWith } from '../support/disk';
import { pomFile, repository } from '../systems/ant/builds';
import { useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const editor = useEditor(() =>
  folderWith({
    'buildmap.json': '{ "localRepositories": ["repository"] }',
    ...repository('repository', {
      'org:client:4': ['org:sockets:2', 'org:logging:1'],
      'org:sockets:2': ['org:codecs:9'],
      'org:codecs:9': [],
      'org:logging:1': [],
      'org:logging:2': [],
    }),
    'shop/pom.xml': pomFile('org:shop:1', ['org:client:4', 'org:logging:2', 'org:missing:1:test']),
    'batch/pom.xml': pomFile('org:batch:1', ['org:client:4']),
  }),
);

const pane = () => editor.pane('Libraries');
const labels = () => textsOf(pane().locator('.label-name'));
const rows = () => textsOf(editor.rows(pane()));

test('search opens the tree down to a deep library, whose row says why it is there', async () => {
  await editor.run('Buildmap: Show Libraries');
  await editor.pick('shop');
  await editor.pane('Build Order').locator('.twisty-container').click();
  await expect.poll(labels).toEqual(['shop', 'Download 1 missing library', 'client 4', 'logging 2', 'missing 1']);
  expect(await rows()).toContain('missing 1 test · org');
  await editor.run('Buildmap: Search Libraries');
  await editor.pick('codecs 9', 'codec');
  await expect.poll(() => textsOf(pane().getByRole('treeitem', { selected: true }))).toEqual(['codecs 9 org']);
  expect(await rows()).toContainEqual(expect.stringMatching(/^logging 1 omitted: 2 is nearer/));

  await editor.contextMenu(editor.rows(pane(), 'codecs 9'), 'Why Is This Library Here?');
  await expect
    .poll(() => textsOf(editor.picks))
    .toEqual([
      'shop needs client 4 shop/pom.xml:4',
      'client needs sockets 2 repository/org/client/4/client-4.pom:4',
      'sockets needs codecs 9 repository/org/sockets/2/sockets-2.pom:4',
    ]);
  await editor.screenshot('libraries why');
  await editor.picks.last().click();
  await expect.poll(() => textsOf(editor.lines)).toContainEqual(expect.stringContaining('codecs'));
});

test('a quick fix excludes a transitive library', async () => {
  await editor.open('shop/pom.xml', 'client');
  await editor.quickFix('Exclude org:codecs');
  await expect
    .poll(labels)
    .toEqual(['shop', 'Download 1 missing library', 'client 4', 'sockets 2', 'logging 1', 'logging 2', 'missing 1']);
});

test('the libraries in several versions are listed, and one can be pinned from there', async () => {
  await editor.run('Buildmap: Show Libraries Used in Several Versions');
  await expect.poll(rows).toEqual(['logging 2, 1']);
  await editor.expand(editor.rows(pane(), 'logging'));
  await expect.poll(rows).toEqual(['logging 2, 1', '2 1 project', 'shop direct', '1 1 project', 'batch transitive']);
  await editor.contextMenu(editor.rows(pane(), 'batch'), 'Pin Library Version');
  await expect.poll(() => textsOf(editor.lines)).toContain('<artifactId>logging</artifactId>');
  await editor.screenshot('libraries versions');
});
