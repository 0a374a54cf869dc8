import { expect, test } from 'vitest';
import { WorkspaceIndex } from '../../../src/indexer/workspace-index';
import { finish } from '../../../src/util/steps';
import { AliasedFiles } from '../../support/aliased-files';
import { pomFile } from '../ant/builds';
import { MemoryFiles, ROOT } from '../../support/memory-files';
import { edgesOf, ENVIRONMENT, indexOf, problemsOf, workspaceOf } from '../../support/workspace';
import { foldersOf, outcomeOf } from './builds';

const ON_DISK = { 'mods/a/build.gradle': '', 'mods/b/build.gradle': '', 'mods/notes/readme.txt': '' };
const IN_MODS = ['a mods/a', 'b mods/b'];

test.each([
  ['a list', "include 'mods:a',\n  ':mods:b'"],
  ['a loop with a template', 'for (name in ["a", "b"]) include "mods:${name}"'],
  [
    'a scan of folders',
    "file('mods').eachDir { if (new File(it, 'build.gradle').exists()) include \"mods:$it.name\" }",
  ],
  [
    'a file tree',
    "fileTree(rootDir) { include '**/b?ild.*le', 'mods/notes'; exclude '/o*t', '**/c/' }.each { include 'mods:' + it.parentFile.name }",
  ],
  [
    'a method',
    'def add(String name) { include name; project(":$name").projectDir = file("mods/$name") }\nadd "a"\nadd("b")',
  ],
  ['a property', 'names.split(\',\')*.trim().each { include "mods:$it" }'],
  ['a system property', "System.getProperty('listed').tokenize().each { include 'mods:' + it }"],
  ['a JSON file', 'new groovy.json.JsonSlurper().parse(file(\'list.json\')).mods.each { include "mods:$it" }'],
  ['an applied script', "apply from: 'gradle/more.gradle'"],
])('Groovy settings include projects by %s', (_, script) => {
  const workspace = workspaceOf({
    ...ON_DISK,
    'settings.gradle': script,
    'gradle.properties': 'names=a, b\nsystemProp.listed=a b',
    'list.json': '{ "mods": ["a", "b"] }',
    'out/d/build.gradle': '',
    'gradle/c/build.gradle': '',
    'gradle/more.gradle': "include 'mods:a', 'mods:b'",
  });
  expect([...foldersOf(workspace), ...problemsOf(workspace)]).toEqual(IN_MODS);
});

test.each([
  ['a list', 'include(":mods:a", ":mods:b")'],
  [
    'a scan of folders',
    'file("mods").listFiles()?.filter { it.resolve("build.gradle").isFile }?.forEach { include(":mods:${it.name}") }',
  ],
  [
    'a walk',
    'rootDir.walk().maxDepth(3).filter { it.name == "build.gradle" }.forEach { include(it.parentFile.relativeTo(rootDir).path.replace(File.separator, ":")) }',
  ],
  ['a delegated property', 'val names: String by settings\nnames.split(",").forEach { include("mods:$it") }'],
  [
    'a properties file',
    'val all = java.util.Properties().apply { file("all.properties").reader().use { load(it) } }\nall.forEach { name, dir -> include(name); project(":$name").projectDir = file(dir) }',
  ],
  [
    'a DSL of their own',
    `mods { +"a"; +"b" }
    class Group(private val base: String) { operator fun String.unaryPlus() { include("$base:\${this@unaryPlus}") } }
    fun mods(block: Group.() -> Unit) = Group("mods").block()`,
  ],
])('Kotlin settings include projects by %s', (_, script) => {
  const workspace = workspaceOf({
    ...ON_DISK,
    'settings.gradle.kts': script,
    'gradle.properties': 'names=a,b',
    'all.properties': 'a=mods/a\nb=mods/b',
  });
  expect([...foldersOf(workspace), ...problemsOf(workspace)]).toEqual(IN_MODS);
});

test('a new name changes the path and keeps the folder; folders and build files can be moved', () => {
  const workspace = workspaceOf({
    'settings.gradle': `include 'api', 'impl'
      project(':impl').projectDir = file('else/where')
      rootProject.children.each { it.name = "shop-$it.name"; it.buildFileName = "\${it.name}.gradle" }`,
    'else/where/shop-impl.gradle': "dependencies { api project(':shop-api') }",
    'else/where/build.gradle': "dependencies { api project(':absent') }",
  });
  expect(foldersOf(workspace)).toEqual(['shop-api api', 'shop-impl else/where']);
  expect(outcomeOf(workspace)).toEqual(['shop-impl -> shop-api']);
});

test('-D, the environment and the home folder decide conditions, as they do for Gradle', () => {
  const texts = {
    'settings.gradle': `include 'always'
      if (hasProperty('p')) include 'byProperty'
      if (Boolean.getBoolean('s')) include 'bySystem'
      if (System.getenv('E')) include 'byVariable'
      if (JavaVersion.current() >= JavaVersion.VERSION_21) include 'byJdk'`,
  };
  const idsOf = (...given: Parameters<typeof workspaceOf>) => workspaceOf(...given).projects.map(({ id }) => id);
  expect(idsOf(texts, { properties: new Map([['java.version', '17.0.2']]) })).toEqual(['always']);
  expect(
    idsOf(
      { ...texts, '/home/user/.gradle/gradle.properties': 'p=' },
      {
        properties: new Map([
          ['s', 'true'],
          ['java.version', '21'],
        ]),
      },
      { variables: { E: '1' } },
    ),
  ).toEqual(['always', 'byJdk', 'byProperty', 'bySystem', 'byVariable']);
  expect(problemsOf(workspaceOf(texts))).toEqual([
    expect.stringMatching(/^settings.gradle:5:\d+: info: :byJdk is listed, but may not be included/),
  ]);
});

test('where an include cannot be worked out, that is said, and folders with build scripts stand in', () => {
  const workspace = workspaceOf({
    ...ON_DISK,
    'settings.gradle': 'include Scanner.find(rootDir)',
    'mods/a/build.gradle': "dependencies { api project(':mods:b') }",
  });
  expect(outcomeOf(workspace)).toEqual([
    'a -> b',
    expect.stringMatching(/^settings.gradle:1:9: warning: .*\[not-worked-out\]/),
    expect.stringMatching(/^settings.gradle:1:9: warning: .*\[not-worked-out\]/),
  ]);
});

test("a settings plugin that puts the root's name before each project is followed, with a note", () => {
  const workspace = workspaceOf({
    'settings.gradle':
      "plugins { id 'org.example.shared-settings' }\nrootProject.name = 'shop-parent'\ninclude 'a', 'b'",
    'a/build.gradle': 'dependencies { api projects.shopB }',
  });
  expect(outcomeOf(workspace)).toEqual([
    'a -> b',
    expect.stringMatching(/info: The plugin org.example.shared-settings is taken to put "shop-"/),
  ]);
});

test('only the settings decide: a script that they do not include is no project, and one with no settings is', () => {
  const workspace = workspaceOf({
    'shop/settings.gradle': "include 'core'",
    'shop/retired/build.gradle': '',
    'shop/core/src/functional/settings.gradle': '',
    'shop/samples/settings.gradle.kts': 'rootProject.name = "demo"',
    'lone/build.gradle.kts': '',
  });
  expect(foldersOf(workspace)).toEqual(['lone lone', 'core shop/core', 'demo shop/samples']);
});

test('a folder inside a build is read with the settings above it', () => {
  const files = new MemoryFiles({
    'settings.gradle': "include 'mods:a', 'mods:b', 'app'",
    ...ON_DISK,
    'mods/a/build.gradle': "dependencies { api project(':mods:b'), project(':app') }",
  });
  const workspace = finish(new WorkspaceIndex({ roots: [`${ROOT}/mods`], files, environment: ENVIRONMENT }).read());
  expect(outcomeOf(workspace)).toEqual(['a -> b']);
});

test('projects of one name are told apart by their paths', () => {
  const workspace = workspaceOf({ 'settings.gradle': "include 'a:api', 'b:api', 'c'" });
  expect(workspace.projects.map(({ id }) => id)).toEqual([':a:api', ':b:api', 'c']);
});

test('a folder that is written in another case is the same folder', () => {
  const files = new AliasedFiles(
    {
      'settings.gradle': "include 'a', 'b'\nproject(':a').projectDir = file('MODS/A')",
      'mods/a/build.gradle': "dependencies { api project(':b') }",
    },
    {},
  );
  expect(edgesOf(finish(indexOf(files).read()))).toEqual(['a -> b']);
});

test('a folder with a POM and a Gradle script is one project with the id of the POM, and no id is lengthened for Gradle', () => {
  const workspace = workspaceOf({
    'settings.gradle': "include 'core', 'extra:shop-core'",
    'core/pom.xml': pomFile('org:shop-core:1'),
    'core/build.gradle': '',
    'core/src/test/resources/sample/settings.gradle': "include 'fixture'",
    'core/src/it/sample/build.gradle': '',
  });
  expect(foldersOf(workspace)).toEqual(['shop-core core', ':extra:shop-core extra/shop-core']);
  expect(workspace.projects[0]!.modules.map(({ system }) => system)).toEqual(['maven', 'gradle']);
});
