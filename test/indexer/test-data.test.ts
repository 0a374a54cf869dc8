import { expect, test } from 'vitest';
import { allProblems } from '../../src/checks/all-problems';
import type { Overrides } from '../../src/indexer/settings';
import { classpath, ivyModule, javaProject } from '../support/descriptors';
import { ROOT } from '../support/memory-files';
import { eclipseProjects, problemsOf, workspaceOf } from '../support/workspace';
import { AGGREGATOR, modules, parent, pom, profile, profiles } from '../systems/maven/poms';

const idsOf = (files: Record<string, string>, overrides?: Overrides) =>
  workspaceOf(files, overrides).projects.map(({ id }) => id);
const inFolder = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

const REACTOR = {
  'pom.xml': pom('root:1', AGGREGATOR, modules('tool'), profiles(profile('its', '', modules('its')))),
  'tool/pom.xml': pom('tool:1'),
  'its/pom.xml': pom('its:1'),
};

test('whatever lies below a module that can have no modules is data, and one note says so', () => {
  const workspace = workspaceOf({
    ...REACTOR,
    'its/projects/one/pom.xml': pom('tool:1', AGGREGATOR, modules('inner', 'absent')),
    'its/projects/one/inner/pom.xml': pom('inner:1'),
    'its/projects/two/.project': javaProject('tool'),
    'its/projects/three/ivy.xml': '',
    'its/projects/one/team.psf': '',
    'its/testdata/team.psf': '',
    'tool/sets/team.psf': '',
  });
  expect(workspace.projects.map(({ id }) => id)).toEqual(['root', 'its', 'tool']);
  expect(workspace.projectSets).toEqual([`${ROOT}/tool/sets/team.psf`]);
  expect(problemsOf(workspace)).toEqual([
    'its/projects/one/inner/pom.xml:1:1: info: What lies in its/projects is taken for test data, and left out. List a folder under "include" in buildmap.json to read it, or under "exclude" to confirm this [test-data]',
  ]);
});

test('real projects outside the reactor stay', () => {
  expect(idsOf({ ...REACTOR, 'demo/pom.xml': pom('demo:1'), 'tests/load/pom.xml': pom('load:1') })).toEqual([
    'root',
    'demo',
    'its',
    'load',
    'tool',
  ]);
  expect(idsOf({ 'pom.xml': pom('lib:1'), 'examples/hello/pom.xml': pom('hello:1') })).toEqual(['lib', 'hello']);
});

test('what a build names stays, with its other descriptors, wherever the naming build lies', () => {
  const files = {
    'z/pom.xml': pom('root:1', AGGREGATOR, modules('../a', '../a/testdata/b')),
    'a/pom.xml': pom('a:1', parent('base:1', 'base')),
    'a/base/pom.xml': pom('base:1', AGGREGATOR),
    'a/testdata/b/pom.xml': pom('b:1'),
    'a/testdata/b/.project': javaProject('b-in-eclipse'),
    'a/other/pom.xml': pom('other:1', AGGREGATOR, modules('c')),
    'a/other/c/pom.xml': pom('c:1'),
  };
  expect(idsOf(files)).toEqual(['a', 'base', 'b-in-eclipse', 'root']);
});

test.each([
  'testdata/x',
  'data/test-resources/x',
  'fixtures/x',
  'src/test/x',
  'src/functionalTest/x',
  'src/main/resources/x',
  'test/resources/x',
])('a folder name marks data for any system: %s', (folder) => {
  expect(idsOf({ 'a/ivy.xml': ivyModule('a'), [`a/${folder}/ivy.xml`]: ivyModule('a') })).toEqual(['a']);
});

test("a project's test tree is data, and a group of test projects is not", () => {
  const files = { 'ivy.xml': ivyModule('a'), 'test/loop/ivy.xml': ivyModule('b') };
  expect(idsOf(files)).toEqual(['a', 'b']);
  expect(idsOf({ ...files, 'test/java/A.java': '' })).toEqual(['a']);
});

test('a project may be called like a folder of data, and a workspace of nothing else is meant', () => {
  expect(idsOf({ 'ivy.xml': ivyModule('a'), 'test-fixtures/ivy.xml': ivyModule('b') })).toEqual(['a', 'b']);
  expect(idsOf({ 'fixtures/a/ivy.xml': ivyModule('a') })).toEqual(['a']);
});

test("with Eclipse's systems alone, every project that Eclipse can read stays", () => {
  const files = { ...eclipseProjects({ a: [] }), ...inFolder('a/testdata', eclipseProjects({ a: [], b: [] })) };
  expect(idsOf(files)).toEqual(['a']);
  expect(idsOf(files, { systems: ['eclipse'] })).toEqual(['a@a', 'a@a/testdata/a', 'b']);
});

test('in a project of tests only importable Eclipse projects stay, and their cycle says how to exclude them', () => {
  const workspace = workspaceOf({
    'tool.tests/.project': javaProject('tool.tests'),
    'tool.tests/.classpath': classpath([], '<classpathentry kind="src" path="src"/>'),
    'tool.tests/src/A.java': '',
    'tool.tests/input/broken/.project': '<',
    'tool.tests/input/maven/pom.xml': pom('sample:1'),
    ...inFolder('tool.tests/input', eclipseProjects({ a: ['b'], b: ['a'] })),
  });
  expect(workspace.projects.map(({ id }) => id)).toEqual(['tool.tests', 'a', 'b']);
  expect(allProblems(workspace).at(-1)?.message).toContain(
    'Its projects lie inside tool.tests; if they are test data, list tool.tests/input under "exclude" in buildmap.json',
  );
});

test('"include" brings back a folder, also from among the sources, but no copy in the output', () => {
  const files = {
    ...REACTOR,
    'its/projects/one/pom.xml': pom('one:1'),
    'its/projects/two/pom.xml': pom('two:1'),
    'tool/src/it/three/pom.xml': pom('three:1'),
    'tool/src/it/four/pom.xml': pom('four:1'),
    'tool/target/it/three/pom.xml': pom('three:1'),
    'buildmap.json': '{ "include": ["its/projects/one", "three"] }',
  };
  expect(idsOf(files)).toEqual(['root', 'its', 'one', 'tool', 'three']);
});

test("a POM's copy in a build folder of any name is no project", () => {
  const core = pom('core:1', '<build><directory>${basedir}/out</directory></build>');
  const files = { 'pom.xml': core, 'out/it/pom.xml': core, 'unpacked/META-INF/maven/g/core/pom.xml': core };
  expect(idsOf(files)).toEqual(['core']);
});
