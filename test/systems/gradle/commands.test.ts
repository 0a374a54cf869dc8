import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { removalEdits, removalOf } from '../../../src/cycle-fix/removal';
import { impactOf } from '../../../src/impact/affected';
import { buildCommand } from '../../../src/impact/build-command';
import { gradleList } from '../../../src/impact/gradle-list';
import { findProject } from '../../../src/indexer/lookup';
import { editedText } from '../../../src/model/source';
import { finish } from '../../../src/util/steps';
import { commitAll, repositoryWith } from '../../impact/repository';
import { buildmap, folderWith, writeTexts } from '../../support/disk';
import { ROOT } from '../../support/memory-files';
import { workspaceOf } from '../../support/workspace';
import { buildOf, SETTINGS } from './builds';

describe('removing a dependency', () => {
  const edgeIn = (script: string) => {
    const workspace = buildOf({ 'app/build.gradle': script });
    return { workspace, edge: workspace.edges.find(({ to }) => to.id === 'core')! };
  };

  test.each([
    ["dependencies {\r\n  api project(':core')\r\n  api 'a:b:1'\r\n}", "dependencies {\r\n  api 'a:b:1'\r\n}"],
    ["dependencies {\n  api(project(':core')) {\n    exclude module: 'x'\n  };\n}", 'dependencies {\n}'],
    [
      "dependencies { api project(':core'); api project(':util') } // why",
      "dependencies {  api project(':util') } // why",
    ],
  ])('takes the whole statement and nothing else: %j', (before, after) => {
    const { workspace, edge } = edgeIn(before);
    expect(removalOf(workspace, edge).obstacle).toBeUndefined();
    expect(editedText(before, removalEdits([edge]))).toBe(after);
  });

  test.each([
    "api project(':core'), project(':util')",
    "api([project(':core'), 'a:b:1'])",
    "if (name == 'app') api project(':core')\napi 'a:b:1'",
    "def added = api project(':core')",
    "[':core', ':util'].each { api project(it) }",
    "def both = { api it; api 'a:b:1' }\nboth(project(':core'))",
  ])('is not offered where more would change: %j', (statements) => {
    const { workspace, edge } = edgeIn(`dependencies {\n${statements}\n}`);
    expect(removalOf(workspace, edge).obstacle).toMatch(/cannot simply be deleted/);
  });
});

describe('a change', () => {
  const workspace = buildOf({
    'buildSrc/src/main/groovy/shop.web.gradle': "apply plugin: 'war'",
    'buildSrc/src/main/groovy/shop.docs.gradle': '',
    'buildSrc/src/main/groovy/DocsTask.groovy': 'class DocsTask {}',
    'gradle/libs.versions.toml': '[libraries]\nlog = "a:log:1"',
    'gradle/versions.gradle': 'ext.level = 1',
    'gradle/wrapper/gradle-wrapper.properties': '',
    'build.gradle': "apply from: 'gradle/versions.gradle'",
    'app/build.gradle': "plugins { id 'shop.web' }\ndependencies { api project(':core') }",
    'core/build.gradle': 'dependencies { api libs.log }',
    'util/build.gradle': "plugins { id 'shop.docs' }",
  });
  const tasksFor = (file: string) =>
    gradleList(workspace, finish(impactOf(workspace, { given: [`${ROOT}/${file}`] })).affected).taskPaths;
  const ALL = [':core:build', ':app:build', ':libs:data-test:build', ':util:build'];

  test.each([
    ['buildSrc/src/main/groovy/shop.web.gradle', [':app:build']],
    ['buildSrc/src/main/groovy/DocsTask.groovy', [':app:build', ':util:build']],
    ['gradle/libs.versions.toml', [':core:build', ':app:build']],
    ['core/src/main/java/Core.java', [':core:build', ':app:build']],
    ['core/src/test/java/CoreTest.java', [':core:build']],
    ['gradle/versions.gradle', ALL],
    ['settings.gradle', ALL],
    ['gradle/wrapper/gradle-wrapper.properties', ALL],
  ])('to %s reaches those that use it', (file, tasks) => {
    expect(tasksFor(file)).toEqual(tasks);
  });
});

test("the build task runs the wrapper, and names an included build's tasks through that build", () => {
  const workspace = workspaceOf(
    {
      gradlew: '',
      'settings.gradle': "include 'app'\nincludeBuild 'library'",
      'app/build.gradle': "dependencies { api 'org:core:1' }",
      'library/settings.gradle': "include 'core'",
      'library/core/build.gradle': "group = 'org'",
    },
    { properties: new Map([['k', 'v']]) },
  );
  const request = { tool: 'gradle' as const, goals: ['--offline', 'test'], scratchFolder: '/scratch' };
  expect(buildCommand(workspace, findProject(workspace, 'core'), request)).toEqual({
    program: `${ROOT}/gradlew`,
    args: ['-Dk=v', '-p', ROOT, '-Pk=v', '--offline', ':library:core:test', ':app:test'],
    leftOut: [],
  });
});

test('cycles --fix reads Kotlin sources, and removes the dependency that none uses', async () => {
  const folder = folderWith({
    ...SETTINGS,
    'app/build.gradle.kts': 'dependencies {\n    implementation(projects.core)\n}\n',
    'app/src/main/kotlin/App.kt': 'package app\n\nimport core.Store\n\nclass App(val store: Store)\n',
    'core/build.gradle.kts':
      'dependencies {\n    implementation(projects.app)\n    testImplementation(projects.util)\n}\n',
    'core/src/main/kotlin/Store.kt': 'package core\n\nclass Store\n',
  });
  expect(await buildmap(folder, 'order')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('It breaks Gradle'),
  });
  expect((await buildmap(folder, 'cycles', '--fix')).status).toBe(0);
  expect(readFileSync(join(folder, 'core/build.gradle.kts'), 'utf8')).toBe(
    'dependencies {\n    testImplementation(projects.util)\n}\n',
  );
});

test('diff, rules and affected answer for Gradle projects', async () => {
  const folder = repositoryWith({
    ...SETTINGS,
    'buildmap.json': '{ "rules": [{ "from": "core", "mayNotNeed": "util" }] }',
  });
  writeTexts(folder, { 'app/build.gradle': "dependencies { api project(':core') }" });
  commitAll(folder);
  writeTexts(folder, { 'core/build.gradle': "dependencies { api project(':util') }" });
  const { edges } = JSON.parse((await buildmap(folder, 'diff', '--format', 'json')).stdout);
  expect(edges).toMatchObject({ added: [{ from: 'core', to: 'util' }], removed: [] });
  const { stdout, stderr } = await buildmap(folder, 'check');
  expect(stdout + stderr).toMatch(/core\/build.gradle:1:16: error: /);
  expect((await buildmap(folder, 'affected', '--since', 'HEAD', '--format', 'gradle', '--task', 'test')).stdout).toBe(
    ':core:test :app:test\n',
  );
});

test.each([['libraries'], ['fetch', '--offline'], ['pom'], ['publish', '--file', 'settings.gradle']])(
  "%s says that it does not cover Gradle's resolution",
  async (command, ...options) => {
    expect(await buildmap(folderWith(SETTINGS), command, 'core', ...options)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining("core is built by Gradle, and Buildmap does not cover Gradle's resolution"),
    });
  },
);
