import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GraphPage } from '../page/graph-page';
import { folderWith } from '../support/disk';
import { useEditor } from './harness/editor';
import { textsOf } from './harness/workbench';

const CORE_SCRIPT = 'dependencies {\n    implementation(projects.app)\n    testImplementation(projects.testkit)\n}\n';
const editor = useEditor(() => {
  const folder = folderWith({
    'settings.gradle.kts': 'include("app", "core", "testkit")\n',
    gradlew: '#!/bin/sh\nshift 2\necho "$@" > tasks.log\n',
    'tasks.log': '',
    'app/build.gradle': "// The application.\ndependencies {\n    implementation project(':core')\n}\n",
    'app/src/main/kotlin/App.kt': 'package app\n\nimport core.Store\n\nclass App(val store: Store)\n',
    'core/build.gradle.kts': CORE_SCRIPT,
    'core/src/main/kotlin/Store.kt': 'package core\n\nclass Store\n',
  });
  chmodSync(`${folder}/gradlew`, 0o755);
  return folder;
});

const shownLines = () => textsOf(editor.lines);

test('a dependency and an include have a hover and a definition', async () => {
  // A hover that is asked for before the extension has started is never answered.
  await editor.page.locator('.statusbar-item').filter({ hasText: '3 projects' }).waitFor({ timeout: 90_000 });
  await editor.open('app/build.gradle', ':core');
  expect((await textsOf(await editor.hover())).join()).toMatch(/core in core.*Needed by app/);
  await editor.screenshot('gradle hover');
  await editor.run('Go to Definition');
  await expect.poll(shownLines).toContainEqual(expect.stringContaining('projects.testkit'));
  await editor.open('settings.gradle.kts', 'app');
  await editor.run('Go to Definition');
  await expect.poll(shownLines).toContainEqual(expect.stringContaining('The application.'));
});

test('the quick fix removes one statement, and the cycle goes before the file is saved', async () => {
  const problems = await editor.problems();
  await expect.poll(problems).toContainEqual(expect.stringContaining('It breaks Gradle'));
  await editor.open('core/build.gradle.kts', 'projects.app');
  await editor.quickFix('Remove the dependency on app (no source uses it)');
  await expect.poll(problems).toEqual([]);
  await expect
    .poll(editor.afterSaving(() => editor.read('core/build.gradle.kts')))
    .toBe(CORE_SCRIPT.replace(/.*projects.app.*\n/, ''));
});

test('Show Dependents and the graph know the projects, also one with no script', async () => {
  await editor.contextMenu(await editor.explorerRow('core/build.gradle.kts'), 'Show Dependents');
  await expect
    .poll(() => textsOf(editor.rows(editor.pane('Dependents'))))
    .toContainEqual(expect.stringMatching(/^app/));
  await editor.run('Buildmap: Show Dependency Graph');
  await expect.poll(() => new GraphPage(editor.webview).boxes()).toEqual(['app', 'core', 'testkit']);
  await editor.screenshot('gradle graph');
});

test("the build task runs the build's wrapper on a project and its dependents", async () => {
  await editor.run('Buildmap: Build Project with Its Dependents');
  await editor.pick('core');
  await expect.poll(() => editor.read('tasks.log')).toBe(':core:build :app:build\n');
});
