import { expect, test, vi } from 'vitest';
import { finish } from '../../../src/util/steps';
import { parseXml } from '../../../src/xml/parse';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles, ROOT } from '../../support/memory-files';
import { eclipseProjects, edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { buildFile, buildOf, gav, pomFile } from './builds';

vi.mock('../../../src/xml/parse', { spy: true });

const needs = (id: string, more = '') =>
  `<artifact:dependencies><dependency ${gav(id)} ${more}/></artifact:dependencies>`;
const installs = (id: string) => `<artifact:install file="a.jar"><pom ${gav(id)}/></artifact:install>`;

const BUILDERS = {
  install: { 'core/build.xml': buildFile(installs('g:core:1'), 'core') },
  write: { 'core/build.xml': buildFile('<merc:write name="g:core:1" file="a.jar"/>', 'core') },
  'a POM': { 'core/pom.xml': pomFile('g:core:1') },
  'an Ivy publication': {
    'core/ivy.xml': '<ivy-module version="2.0"><info organisation="g" module="core" revision="1"/></ivy-module>',
  },
};

const ASKERS = [
  needs('g:core:[1,2)'),
  '<mvn:resolve><dependencies><dependency coords="g:core:1"/></dependencies></mvn:resolve>',
  '<merc:dep><merc:dependency name="g:core:1"/></merc:dep>',
  '<libraries><library project="g" archive="core" version="LATEST"/></libraries>',
  '<libraryDef><library><lib-entry project="g" artifact="core"/></library></libraryDef>',
  '<ivy:retrieve inline="true" organisation="g" module="core" revision="1+"/>',
];

test.each(Object.entries(BUILDERS))('each dialect links to what %s builds', (_, builder) => {
  for (const asker of ASKERS) {
    const workspace = workspaceOf({ 'app/build.xml': buildFile(asker), ...builder });
    expect(edgesOf(workspace), asker).toEqual(['app -> core']);
    expect(workspace.edges[0]!.declarations).toMatchObject([{ system: 'ant', removable: true }]);
  }
});

test('builds form cycles, and a Maven project may need what Ant installs', () => {
  const workspace = workspaceOf({
    'a/build.xml': buildFile(installs('g:a:1') + needs('g:b:1', 'scope="test"'), 'a'),
    'b/pom.xml': pomFile('g:b:1', ['g:a:1']),
  });
  expect(workspace.cycles).toHaveLength(1);
  expect(workspace.edges[0]!.declarations[0].testOnly).toBe(true);
});

test('another version is a near miss', () => {
  const workspace = workspaceOf({ 'app/build.xml': buildFile(needs('g:core:2')), ...BUILDERS.install });
  expect([edgesOf(workspace), problemsOf(workspace)]).toEqual([[], [expect.stringContaining('[near-miss]')]]);
});

test.each(['deps.xml', 'pom.xml'])('the needs in a loaded %s count once', (name) => {
  const workspace = workspaceOf({
    'app/build.xml': buildFile(`<artifact:dependencies><pom file="${name}"/></artifact:dependencies>`.repeat(2)),
    [`app/${name}`]: pomFile('g:app:1', ['g:core:1']),
    ...BUILDERS.install,
  });
  expect(workspace.edges.flatMap((edge) => edge.declarations.map(({ location }) => location.source.path))).toEqual([
    `${ROOT}/app/${name}`,
  ]);
});

test("a macro's call is not offered for removal", () => {
  const macro = `<macrodef name="use"><attribute name="a"/><sequential>${needs('g:@{a}:1')}</sequential></macrodef><use a="core"/>`;
  const [declaration] = workspaceOf({ 'app/build.xml': buildFile(macro), ...BUILDERS.install }).edges[0]!.declarations;
  expect([textAt(declaration.location), declaration.removable]).toEqual(['<use a="core"/>', false]);
});

test('buildmap.json maps jar names to projects, and so makes one of a plain build', () => {
  const workspace = workspaceOf({
    'buildmap.json': '{ "jars": { "tools.jar": "toolbox", "lost.jar": "nobody" } }',
    'app/build.xml': buildFile('<libraries><library project="old" archive="tools" version="3"/></libraries>'),
    'tools/build.xml': '<project name="toolbox"/>',
    ...eclipseProjects({ ide: [] }),
    'ide/.classpath': '<classpath><classpathentry kind="lib" path="lib/tools-3.jar"/></classpath>',
  });
  expect(edgesOf(workspace)).toEqual(['app -> toolbox', 'ide -> toolbox']);
  expect(problemsOf(workspace)).toEqual([expect.stringMatching(/^buildmap.json:1:37: .*\[unknown-jar-project\]/)]);
});

test('a plain build and its imports are never parsed', () => {
  vi.mocked(parseXml).mockClear();
  const workspace = workspaceOf({
    'a/build.xml': '<project><import file="${basedir}/../common.xml"/><ivy:retrieve/><include name="*.jar"/>',
    'common.xml': '<project><import file="a/build.xml"/></project>',
  });
  expect([workspace.projects, workspace.problems, vi.mocked(parseXml).mock.calls]).toEqual([[], [], []]);
});

test.each(['../common.xml', '${up}/common.xml'])('a library in the import %s is found, also after an edit', (path) => {
  const files = new MemoryFiles({
    'app/build.xml': `<project name="app"><property name="up" value=".."/><import file="${path}"/></project>`,
    'common.xml': '<project/>',
    ...BUILDERS.install,
  });
  const index = indexOf(files);
  expect(finish(index.read()).projects).toHaveLength(1);
  files.write('common.xml', buildFile(needs('g:core:1'), 'common'));
  index.changed(`${ROOT}/common.xml`);
  expect(edgesOf(finish(index.read()))).toEqual(['app -> core']);
});

const doubling = (count: number, level: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => level(n)).join('');

test.each([
  ['a macro that calls itself', '<macrodef name="m"><sequential><m/><m/></sequential></macrodef><m/>'],
  [
    'properties that double',
    '<property name="p0" value="x"/>' + doubling(40, (n) => `<property name="p${n + 1}" value="\${p${n}}\${p${n}}"/>`),
  ],
  [
    'a chain of mappers that doubles its names',
    `<pathconvert property="p"><path location="a"/><chainedmapper>${'<mapper><flattenmapper/><flattenmapper/></mapper>'.repeat(40)}</chainedmapper></pathconvert>`,
  ],
  [
    'a pattern that backtracks',
    `<condition property="p"><matches string="${'a'.repeat(60)}!" pattern="^(a+)+$"/></condition>`.repeat(20),
  ],
])('%s ends at a named limit', (_, body) => {
  const { problems, sets } = buildOf(needs('g:a:1') + body);
  expect(sets).toHaveLength(1);
  expect(problems.join()).toMatch(/past the limit of [\d,]+ .*\[build-too-large\]/);
});

test('a long chain of targets is followed', () => {
  const chain = doubling(20_000, (n) => `<target name="t${n}" depends="t${n + 1}"/>`);
  expect(buildOf(`${chain}<target name="t20000">${needs('g:a:1')}</target>`).sets).toHaveLength(1);
});

test('a long chain of targets that all set one property is followed', () => {
  const link = (n: number) => `<target name="t${n + 1}" depends="t${n}"><property name="v" value="\${v}"/></target>`;
  const first = '<target name="t0"><property name="v" value="1"/></target>';
  const { set } = buildOf(
    `${first}${doubling(20_000, link)}<target name="z" depends="t9">${needs('g:a:${v}')}</target>`,
  );
  expect(set.pom.dependencies).toMatchObject([{ version: '1' }]);
});

test('no damage to a build makes the readers throw', () => {
  const macro = '<macrodef name="m"><attribute name="a"/><element name="e"/><sequential><e/></sequential></macrodef>';
  const sample = buildFile(
    `<property name="v" value="1"/><import file="\${v}.xml"/>${macro}<target name="t" depends="t"><m><e>${ASKERS.join('')}</e></m>${installs('g:a:${v}')}</target>`,
  );
  fuzz(sample, (bytes) => {
    const problems = workspaceOf({ 'build.xml': bytes }).problems;
    expect(problems.filter(({ severity }) => severity === 'error').length).toBeLessThan(2);
  });
});
