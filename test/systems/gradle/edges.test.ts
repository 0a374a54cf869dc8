import { describe, expect, test } from 'vitest';
import { pomFile } from '../ant/builds';
import { edgesOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { buildOf, outcomeOf, scopesOf } from './builds';

const inGroovy = (body: string) => buildOf({ 'app/build.gradle': body });
const inKotlin = (body: string) => buildOf({ 'app/build.gradle.kts': body });

test.each([
  "implementation project(':core')",
  "implementation(project(path: ':core', configuration: 'shadow')) { transitive = false }",
  "implementation 'a:b:1',\n  project(':core')",
  "implementation (project(':core')), 'a:b:1'",
  "implementation([project(':core')])",
  'implementation projects.core',
  "implementation testFixtures(project(':core'))",
  "implementation project(':core').sourceSets.main.output",
  "implementation files(project(':core').tasks.jar)",
  "implementation rootProject.project('core')",
  'implementation parent.childProjects.core',
  "def added = implementation project(':core')",
  "add 'implementation', project(/:core/)",
  'def kind = \'implementation\'; "$kind" project(":${\'CORE\'.toLowerCase()}")',
  "implementation wrap(project(':core'))",
  'rootProject.subprojects.findAll { it.name ==~ /c.*e/ }.each { implementation it }',
  "switch (name) { case 'web': api project(':util'); break; case ['app', 'cli']: implementation project(':core'); break; default: api project(':util') }",
])('Groovy: %s', (statement) => {
  const workspace = inGroovy(`dependencies {\n${statement}\n}`);
  expect([...outcomeOf(workspace), ...scopesOf(workspace)]).toEqual(['app -> core', 'implementation core']);
});

test.each([
  'implementation(project(":core"))',
  '"implementation"(project(path = ":core", configuration = "default"))',
  'implementation(project(mapOf("path" to ":core")))',
  'add("implementation", projects.core)',
  'listOf("core").forEach { name -> implementation(project(":$name")) }',
  'val implementation by configurations\nimplementation(project(":core"))',
  'when { name.startsWith("x") -> api(projects.util)\n name in setOf("app") -> implementation(projects.core)\n else -> {} }',
  '/* /* nested */ api(projects.util) */ implementation(projects.core)',
])('Kotlin: %s', (statement) => {
  const workspace = inKotlin(`dependencies {\n${statement}\n}`);
  expect([...outcomeOf(workspace), ...scopesOf(workspace)]).toEqual(['app -> core', 'implementation core']);
});

test('an accessor is the path in camel case, and a path without a colon is relative', () => {
  const workspace = buildOf({
    'app/build.gradle.kts': 'dependencies { api(projects.libs.dataTest) }',
    'libs/build.gradle': "dependencies { api project('data-test') }",
  });
  expect(outcomeOf(workspace)).toEqual(['app -> data-test', 'libs -> data-test']);
});

test('a Kotlin lambda with a receiver sees the `it` around it', () => {
  expect(outcomeOf(inKotlin('listOf(":core").forEach { dependencies { api(project(it)) } }'))).toEqual(['app -> core']);
});

test('source sets, test suites and Android give their own configurations', () => {
  const workspace = inKotlin(`
    kotlin { sourceSets {
      commonMain.dependencies { api(projects.core) }
      val jvmTest by getting { dependencies { implementation(projects.core) } }
    } }
    testing.suites.register<JvmTestSuite>("smokeTest") { dependencies { implementation.add(projects.core) } }
    android { dynamicFeatures += setOf(":util"); targetProjectPath = ":util" }`);
  expect(scopesOf(workspace)).toEqual([
    'commonMainApi core',
    'jvmTestImplementation core',
    'smokeTestImplementation core',
    'dynamicFeatures util',
    'testedApks util',
  ]);
  expect(outcomeOf(workspace)).toEqual(['app -> core', 'app ~> util']);
});

test("a loop over Kotlin's targets runs, and one over something unknown proves nothing", () => {
  const inLoopOver = (items: string) =>
    inKotlin(`dependencies { for (target in ${items}) add("ksp$target", projects.core) }`);
  expect(scopesOf(inLoopOver('kotlin.targets.names'))).toEqual(['ksp${…} core']);
  expect(outcomeOf(inLoopOver('custom.targets'))).toEqual([
    expect.stringContaining('The dependency on :core is left out'),
  ]);
});

test.each([
  "dependencies { constraints { api project(':core') } }",
  "shadowJar { dependencies { include(project(':core')) } }",
  "task copy(type: Copy) { from project(':core').jar; dependsOn project(':core').tasks.jar }",
  "task late { doLast { dependencies { api project(':core') } } }",
  "group = 'shop'; project(':core').group = 'shop'; dependencies { api 'shop:core:1' }",
  'dependencies { api files("${project(\':core\').projectDir}/lib/a.jar") }',
  "// dependencies { api project(':core') }\ndef text = '''api project(':core')'''",
  "if (findProperty('withCore')) dependencies { api project(':core') }",
  "plugins.withId('war') { dependencies { api project(':core') } }",
  "if (extensions.findByName('android') != null) dependencies { api project(':core') }",
])('no edge: %s', (script) => {
  expect(outcomeOf(inGroovy(script))).toEqual([]);
});

test('the root configures others: by path, by filter, through a script, and after they have run', () => {
  const workspace = buildOf({
    'build.gradle': `ext { shared = ':util' }
      def testkit() { project(':libs:data-test') }
      project(':app') { dependencies { api project(':core') } }
      configure(subprojects - project(shared)) { if (!childProjects) apply from: rootProject.file('gradle/util.gradle') }
      subprojects { afterEvaluate { if (it.hasProperty('android')) it.dependencies.add('testImplementation', testkit()) } }`,
    'gradle/util.gradle': 'dependencies { implementation project(shared) }',
    'core/build.gradle': "apply plugin: 'com.android.library'",
  });
  expect(outcomeOf(workspace)).toEqual([
    'app -> core',
    'app -> util',
    'core -> util',
    'core ~> data-test',
    'data-test -> util',
  ]);
  expect(workspace.edges[1]!.declarations[0].location.source.path).toBe('/workspace/gradle/util.gradle');
});

describe('only the main compile class path binds', () => {
  const loop = (script: string) =>
    buildOf({ 'app/build.gradle': "dependencies { api project(':core') }", 'core/build.gradle': script });
  const by = (configuration: string) => `dependencies { ${configuration} project(':app') }`;

  test.each([
    ...['api', 'implementation', 'compileOnly', 'annotationProcessor', 'commonMainImplementation'].map(by),
    `configurations { shaded; compileOnly.extendsFrom shaded }\n${by('shaded')}`,
    `sourceSets.main.compileClasspath += configurations.plugins\n${by('plugins')}`,
  ])('a cycle: %s', (script) => {
    expect(loop(script).cycles.map((cycle) => cycle.map(({ id }) => id).sort())).toEqual([['app', 'core']]);
  });

  test.each([
    ...['testImplementation', 'testFixturesApi', 'runtimeOnly', 'docs'].map(by),
    "dependencies { api platform(project(':app')) }",
    "dependencies { api project(path: ':app', configuration: 'schemas') }",
  ])('legal: %s', (script) => {
    expect([edgesOf(loop(script)), loop(script).cycles]).toEqual([['app -> core', 'core ~> app'], []]);
  });
});

test('a declaration tells its exact place, and what travels with it', () => {
  const { edges } = inGroovy(`dependencies {
    api(project(':core')) { exclude group: 'org', module: 'log' }
    testImplementation testFixtures(project(':util')), 'a:b:1'
  }`);
  expect(edges.map(({ declarations: [each] }) => ({ ...each, location: textAt(each.location) }))).toMatchObject([
    {
      location: "api(project(':core')) { exclude group: 'org', module: 'log' }",
      exported: true,
      testOnly: false,
      usesTests: false,
      exclusions: [{ group: 'org', artifact: 'log' }],
    },
    {
      location: "testFixtures(project(':util'))",
      exported: false,
      testOnly: true,
      usesTests: true,
      kind: 'test-fixtures',
    },
  ]);
});

describe('what cannot be worked out is a problem on its line, and no edge', () => {
  test.each([
    ['dependencies {\n  api project(lookUp())\n}', 'This may be a dependency on a project'],
    [
      "if (git.isDirty()) dependencies {\n  api project(':core')\n}",
      'The dependency on :core is left out: it depends on line 1,',
    ],
    [
      "if (git.isDirty()) return\ndependencies { api project(':core') }",
      'The dependency on :core is left out: it depends on line 1,',
    ],
    [
      "def path = ':core'; if (git.isDirty()) path = ':util'\ndependencies { api project(path) }",
      'This may be a dependency',
    ],
    [
      "def all = [project(':core')].findAll { git.has(it) }\ndependencies { api all }",
      'The dependency on :core is left out',
    ],
    ["custom {\n  implementation project(':core')\n}", 'This may be a dependency'],
    ['\napply from: git.script()', 'This script may add projects or dependencies'],
    ["dependencies {\n  api ~~ > project(':core')\n}", 'This statement may hide a project or a dependency'],
  ])('%s', (script, message) => {
    expect(outcomeOf(inGroovy(script))).toEqual([
      expect.stringMatching(new RegExp(`^app/build.gradle:2:\\d+: warning: ${message}.*\\[not-worked-out\\]$`)),
    ]);
  });

  test('a condition that cannot matter is none', () => {
    const script =
      "if (git.isDirty()) throw new GradleException('no')\nif (git.isDirty() || true) dependencies { api project(':core'), \"a:b:${git.version}\" }";
    expect(outcomeOf(inGroovy(script))).toEqual(['app -> core']);
  });

  test('a path that names no project is missing', () => {
    expect(problemsOf(inKotlin('dependencies {\n  api(project(":cor"))\n  api(projects.libs.nothing)\n}'))).toEqual([
      'app/build.gradle.kts:2:7: warning: The build has no project :cor [missing-project]',
      'app/build.gradle.kts:3:7: warning: The build has no project for projects.libs.nothing [missing-project]',
    ]);
  });
});

describe('coordinates', () => {
  const library = {
    'library/settings.gradle': "include 'core'",
    'library/build.gradle': "allprojects { group = 'org'; version = '2.1' }",
  };
  const asking = (version: string, settings = '') =>
    workspaceOf({
      ...library,
      'app/settings.gradle': settings,
      'app/build.gradle': `dependencies { api 'org:core:${version}' }`,
    });

  test('name a project of an included build whatever the version, and of a separate build at its version', () => {
    expect(outcomeOf(asking('1', "includeBuild '../library'"))).toEqual(['app -> core']);
    expect(outcomeOf(asking('2.+'))).toEqual(['app -> core']);
    expect(outcomeOf(asking('1'))).toEqual([expect.stringContaining('[near-miss]')]);
  });

  test('follow a substitution', () => {
    const settings =
      "includeBuild('../library') { dependencySubstitution { substitute module('org:core') using project(':') } }";
    expect(outcomeOf(asking('1', settings))).toEqual(['app -> library']);
  });

  test('link Gradle and Maven projects both ways', () => {
    const workspace = workspaceOf({
      'base/pom.xml': pomFile('org:base:1'),
      'top/pom.xml': pomFile('org:top:1', ['org:shop-middle:3']),
      'middle/gradle.properties': 'group=org\nversion=3',
      'middle/gradle/libs.versions.toml':
        '[versions]\nbase = "1"\n[libraries]\nthe-base = { module = "org:base", version.ref = "base" }\n[bundles]\nall = ["the-base"]',
      'middle/build.gradle.kts':
        'dependencies { api(libs.bundles.all) }\npublishing { publications { create<MavenPublication>("main") { artifactId = "shop-$name".replace("main", "middle") } } }',
    });
    expect(outcomeOf(workspace)).toEqual(['middle -> base', 'top -> middle']);
  });
});
