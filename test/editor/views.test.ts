import { expect, test } from 'vitest';
import { buildmap } from '../support/disk';
import { useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const editor = useEditor();

const rowsIn = (title: string) => () => textsOf(editor.rows(editor.pane(title)));
const headingOf = (title: string) => () => textsOf(editor.pane(title).locator('.pane-header .description'));

async function tick(label: string) {
  await editor.pick(label);
  await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
}

test('Build Order lists the projects as the command line does', async () => {
  const { stdout } = await buildmap(editor.folder, 'order');
  const pane = await editor.view('Build Order');
  await expect.poll(headingOf('Build Order')).toEqual(['28 projects']);
  await expect.poll(rowsIn('Build Order')).toContain('shop-parent wave 1 · maven');
  const shown = await textsOf(pane.locator('.label-name'));
  expect(shown).toEqual(stdout.split('\n').slice(0, shown.length));
});

test('Show Dependencies on a row of a tree', async () => {
  await editor.contextMenu(editor.rows(editor.pane('Build Order'), 'events'), 'Show Dependencies');
  await expect.poll(rowsIn('Dependencies')).toEqual(['Direct 1', 'shop-parent']);
});

test('Show Dependents in the Explorer tells direct, indirect and top-level ones apart', async () => {
  await editor.contextMenu(await editor.explorerRow('store/shipping/.classpath'), 'Show Dependents');
  await expect
    .poll(rowsIn('Dependents'))
    .toEqual([
      'Direct 1',
      'AdminWeb',
      'Indirect 1',
      'StoreEAR top-level · through AdminWeb',
      expect.stringMatching(/^Published/),
    ]);
});

test('a click on a dependent shows its declaration', async () => {
  await editor.rows(editor.pane('Dependents'), 'AdminWeb').click();
  await expect.poll(() => textsOf(editor.lines)).toContainEqual(expect.stringContaining('path="/shipping"'));
});

test('Show Dependents in the editor', async () => {
  await editor.contextMenu(editor.lines.first(), 'Show Dependents');
  await expect.poll(headingOf('Dependents')).toEqual(['AdminWeb']);
});

test('from the palette it asks which project, and follows the chosen profiles', async () => {
  await editor.run('Buildmap: Show Dependents');
  await editor.pick('events');
  await expect.poll(rowsIn('Dependents')).toContain('Direct 2');
  await editor.run('Buildmap: Choose Maven Profiles');
  await tick('audit');
  await expect.poll(rowsIn('Dependents')).toEqual(expect.arrayContaining(['Direct 3', 'payments']));
  await expect.poll(headingOf('Build Order')).toEqual(['28 projects · -P audit']);
});

test('the users of a library are found in the workspace and in configured repositories', async () => {
  await editor.run('Buildmap: Show Dependents');
  await editor.inputBox.fill('org.example.http:http-client:4.5');
  await editor.picks.filter({ hasText: 'A library or a published module' }).click();
  await expect
    .poll(rowsIn('Dependents'))
    .toEqual(expect.arrayContaining(['Direct 2', 'payments 4.5', 'stock-sync 4.5']));
  await editor.rows(editor.pane('Dependents'), 'Indirect').click();
  await editor.rows(editor.pane('Dependents'), 'Published modules').click();
  await expect.poll(rowsIn('Dependents')).toContain('partner-feed 3.2');
});

test('a dependency has a hover, a definition and references', async () => {
  await editor.open('services/pricing/pom.xml', 'testkit');
  expect((await textsOf(await editor.hover())).join()).toMatch(
    /testkit in platform\/testkit.*Needed by catalog and pricing/,
  );
  await editor.useTheme('dark');
  await editor.screenshot('views dark');
  await editor.useTheme('light');
  await editor.screenshot('views light');

  await editor.run('Go to Definition');
  await expect.poll(() => textsOf(editor.lines)).toContainEqual(expect.stringContaining('unit-test'));
  await editor.run('References: Find All References');
  await expect
    .poll(() => textsOf(editor.page.locator('.sidebar [role=treeitem][aria-level="1"]')))
    .toEqual(['pom.xml services/catalog', 'pom.xml services/pricing']);
  // The view takes the focus a moment later, which would shut the next test's pick list.
  await editor.page.locator('.sidebar .monaco-list:focus [role=treeitem][aria-level="2"].focused').waitFor();
});

test('a system can be switched off', async () => {
  await editor.run('Buildmap: Choose Build Systems');
  await tick('ant');
  await editor.view('Build Order');
  await expect
    .poll(headingOf('Build Order'))
    .toEqual(['27 projects · only eclipse, wtp, osgi, maven, ivy, bnd, gradle, intellij · -P audit']);
});
