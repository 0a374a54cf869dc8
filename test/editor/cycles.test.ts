import { expect, test } from 'vitest';
import { eclipseProject, mainClass } from '../cycle-fix/projects';
import { exampleWith, useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const RULES = '{\n  // Ours.\n  "rules": [{ "from": "shipping", "mayNotNeed": "orders" }]\n}\n';
const TASK = { label: 'Rebuild the top', type: 'buildmap', project: 'atop', goals: ['all'] };
const antProject = (name: string, needs: string) => ({
  [`built/${name}/.project`]: `<projectDescription><name>${name}</name><projects>${needs}</projects></projectDescription>`,
  [`built/${name}/build.xml`]: `<project default="all"><target name="all"><echo file="../log" append="true">${name};</echo></target></project>`,
});
const editor = useEditor(() =>
  exampleWith({
    'buildmap.json': RULES,
    '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: [TASK] }),
    'built/log': '',
    ...antProject('zbase', ''),
    ...antProject('atop', '<project>zbase</project>'),
  }),
);

const DESCRIPTORS = ['store/customers/.project', 'store/customers/.classpath'];
const descriptors = () => DESCRIPTORS.map((path) => editor.read(path));
const rowsIn = (title: string) => () => textsOf(editor.rows(editor.pane(title)));
const CYCLE = 'Dependency cycle: customers -> invoicing -> orders -> customers. It breaks Eclipse';

test('the quick fixes are ranked, and a used edge shows the types that hold it', async () => {
  await editor.open('store/orders/.classpath', '/customers');
  const fixes = await textsOf(await editor.quickFixes('Accept this cycle'));
  await editor.screenshot('cycle quick fixes');
  expect(fixes.slice(0, 3)).toEqual([
    'Remove the dependency of customers on invoicing (no source uses it)',
    'Show what holds it: Customer',
    'Remove the dependency on customers (breaks 2 files)',
  ]);
  await editor.quickFix('Show what holds it');
  await editor.picks.filter({ hasText: 'Customer.java' }).waitFor();
  await editor.screenshot('cycle holding types');
  await editor.picks.filter({ hasText: 'Order.java' }).click();
  await editor.page.locator('.monaco-editor.focused[data-uri$="Order.java"]').waitFor();
});

test("the Cycles view lists the cut, and the graph's leads to it", async () => {
  const pane = await editor.view('Cycles');
  await editor.expand(editor.rows(pane).first());
  await expect.poll(rowsIn('Cycles')).toContain('customers → invoicing no source uses it');
  await editor.run('Buildmap: Show Dependency Graph');
  await editor.webview.getByRole('group', { name: 'Projects to show' }).getByText('Cycles').click();
  await editor.webview.getByTitle('show the dependencies to remove').click();
  await expect.poll(() => editor.webview.locator('body').innerText()).toMatch(/customers.*invoicing.*unused/s);
  await editor.screenshot('cycle cut');
});

test('the quick fix removes the edge from both descriptors, and one undo brings it back', async () => {
  const before = descriptors();
  const problems = await editor.problems();
  const cycleProblems = async () => (await problems()).filter((text) => text.includes(CYCLE));
  await expect.poll(cycleProblems).toHaveLength(2);
  await editor.open('store/customers/.classpath', '/invoicing');
  await editor.quickFix('Remove the dependency on invoicing (no source uses it)');
  await expect.poll(cycleProblems).toHaveLength(0);
  await expect.poll(editor.afterSaving(descriptors)).toEqual(before.map((text) => text.replace(/.*invoicing.*\n/, '')));

  await editor.open('store/customers/.classpath');
  await editor.page.keyboard.press('ControlOrMeta+z');
  await expect.poll(cycleProblems).toHaveLength(2);
  await expect.poll(editor.afterSaving(descriptors)).toEqual(before);
});

test('Ctrl+. and Enter take back a wrong dependency in a POM', async () => {
  const pom = 'platform/domain/pom.xml';
  const before = editor.read(pom);
  const problems = await editor.problems();
  const inCycle = async () => (await problems()).filter((text) => /Dependency cycle.*catalog/.test(text));
  await editor.open(pom, '<dependencies>');
  await editor.page.keyboard.press('End');
  await editor.page.keyboard.press('Enter');
  await editor.page.keyboard.insertText(
    '<dependency><groupId>com.example.shop</groupId><artifactId>catalog</artifactId><version>2.3.0</version></dependency>',
  );
  await expect.poll(inCycle).not.toEqual([]);
  const fixes = await textsOf(await editor.quickFixes('Accept this cycle'));
  await editor.screenshot('cycle in a POM');
  expect(fixes[0]).toBe('Remove the dependency on catalog (no source uses it)');
  await editor.page.keyboard.press('Enter');
  await expect.poll(inCycle).toEqual([]);
  await expect.poll(editor.afterSaving(() => editor.read(pom))).toBe(before);
});

test('a cut of several edges is one action and one Undo, and a part of it says what is left', async () => {
  const knot = {
    ...eclipseProject('hub', 'left', 'right'),
    ...eclipseProject('left', 'hub'),
    ...eclipseProject('right', 'hub'),
    ...mainClass('hub', ['left.LEFT']),
    ...mainClass('left'),
    ...mainClass('right', ['hub.HUB']),
  };
  const paths = ['hub', 'left'].map((name) => `${name}/.classpath`);
  const classpaths = editor.afterSaving(() => paths.map((path) => editor.read(path)));
  editor.write(knot);
  await editor.run('Buildmap: Read the Workspace Again');
  await editor.open('hub/.classpath', '/right');
  await editor.quickFix('Remove 2 dependencies to end the cycle (unused)');
  const cut = { ...eclipseProject('hub', 'left'), ...eclipseProject('left') };
  await expect.poll(classpaths).toEqual(paths.map((path) => cut[path]));

  await editor.open('hub/.classpath');
  await editor.page.keyboard.press('ControlOrMeta+z');
  await expect.poll(classpaths).toEqual(paths.map((path) => knot[path]));

  await editor.open('hub/.classpath', '/right');
  await editor.quickFix('Remove the dependency on right');
  await editor.notification(/A cycle of 2 projects is left.*Still to cut: left -> hub \(unused\)/).waitFor();
  await editor.screenshot('cycle partly fixed');
  await editor.run('File: Save All Files');
});

test('accepting a cycle records it beside the rules', async () => {
  await editor.open('store/customers/.classpath', '/invoicing');
  await editor.quickFix('Accept this cycle');
  const problems = await editor.problems();
  await expect.poll(problems).toContainEqual(expect.stringContaining('Accepted dependency cycle'));
  await expect
    .poll(() => editor.read('buildmap.json'))
    .toMatch(/Ours.*rules.*acceptedCycles.*customers.*invoicing.*orders/s);
});

test('a declaration that breaks a rule is marked, and shows the files behind it', async () => {
  await editor.open('store/shipping/.classpath', '/orders');
  await editor.page.locator('.monaco-editor.focused .squiggly-error').first().waitFor({ state: 'attached' });
  expect((await textsOf(await editor.quickFixes('Show what')))[0]).toMatch(/^Show what holds it: Order/);
  await editor.page.keyboard.press('Escape');
});

test('Show Affected Projects lists them in build order', async () => {
  await editor.contextMenu(await editor.explorerRow('store/shipping/src'), 'Show Affected Projects');
  await expect.poll(rowsIn('Affected Projects')).toEqual(['shipping changed', 'AdminWeb', 'StoreEAR']);
  await expect.poll(() => editor.webview.locator('body').innerText()).toMatch(/affected/i);
  await editor.screenshot('affected');
  // The page may take the focus late, which would shut the next test's pick list.
  await editor.run('View: Close All Editors');
});

test('a task builds a project with its dependents', async () => {
  await editor.run('Buildmap: Build Project with Its Dependents');
  await editor.pick('zbase');
  await expect.poll(() => editor.read('built/log')).toBe('zbase;atop;');
});

test('the task can stand in tasks.json, with goals', async () => {
  editor.write({ 'built/log': '' });
  await editor.run('Tasks: Run Task');
  await editor.pick(TASK.label);
  await expect.poll(() => editor.read('built/log')).toBe('atop;');
});
