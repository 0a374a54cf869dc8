import { expect, test } from 'vitest';
import { finish } from '../../../src/util/steps';
import { AliasedFiles } from '../../support/aliased-files';
import { fuzz } from '../../support/fuzz';
import { MemoryFiles, ROOT, type FileTexts } from '../../support/memory-files';
import { eclipseProjects, edgesOf, indexOf, problemsOf, textAt, workspaceOf } from '../../support/workspace';
import { pomFile } from './builds';
import { classpath, jarOf, javac, library, project } from './plain';

const UTIL = { 'util/build.xml': library('util') };
const withApp = (build: string, more: FileTexts = {}) => workspaceOf({ ...UTIL, 'app/build.xml': build, ...more });
const idsOf = (texts: FileTexts) => workspaceOf(texts).projects.map(({ id }) => id);

test.each([
  '<pathelement location="..\\util\\dist\\util.jar"/>',
  '<pathelement path="lib/a.jar;../util/build/classes/"/>',
  '<pathelement location="../util/dist/*"/>',
  '<pathelement location="../util/dist/ut${unset}.jar"/>',
  '<fileset dir="../util/dist"/>',
  '<fileset dir=".." includes="**/dist/u*.jar"/>',
  '<fileset file="../util/dist/util.jar"/>',
  '<fileset dir="../util"><patternset refid="jars"/></fileset>',
  '<dirset dir=".." includes="util/build/classes"/>',
  '<filelist dir="../util/dist"><file name="util.jar"/></filelist>',
  '<path refid="later"/>',
  '<pathelement path="${as.text}"/>',
  '<pathelement path="${toString:later}"/>',
])('%s names an output', (entry) => {
  const more = `<patternset id="jars" includes="**/*.jar"/><path id="later" location="${jarOf('util')}"/><property name="as.text" refid="later"/>`;
  expect(edgesOf(withApp(library('app', `<classpath>${entry}</classpath>`, { more })))).toEqual(['app -> util']);
});

test.each([
  ['a library in its folder', { before: javac(classpath('../util/lib/log4j.jar')) }],
  ['a fileset that excludes it', { after: '<copy todir="x"><fileset dir="../util/dist" excludes="util.jar"/></copy>' }],
  ['a release of all sources', { after: '<zip destfile="src.zip" basedir=".."/>' }],
  ['a deletion', { after: `<delete file="${jarOf('util')}"/>` }],
  ['a path that no task takes', { more: `<path id="unused" location="${jarOf('util')}"/>` }],
])('%s is no need', (_, parts) => {
  expect(edgesOf(withApp(library('app', '', parts)))).toEqual([]);
});

test('what the default target needs binds, and what only another takes does not', () => {
  const war = '<war destfile="app.war"><lib dir="../util/dist"/></war>';
  expect(edgesOf(withApp(project('app', `<target name="jar">${war}</target>`)))).toEqual(['app -> util']);
  expect(edgesOf(withApp(library('app', '', { more: `<target name="ship">${war}</target>` })))).toEqual([
    'app ~> util',
  ]);
});

test('a need points at its entry, which can be removed where it is the project’s own', () => {
  const { declarations } = withApp(library('app', classpath(jarOf('util')))).edges[0]!;
  expect(declarations).toMatchObject([{ system: 'ant', kind: 'classpath', onClasspath: true, removable: true }]);
  expect(textAt(declarations[0].location)).toBe(`<pathelement location="${jarOf('util')}"/>`);
});

test('main code that needs each other is a cycle; tests and runs that need the other way are none', () => {
  const app = library('app', classpath(jarOf('util')));
  const withUtil = (build: string) => withApp(app, { 'util/build.xml': build });
  expect(withUtil(library('util', classpath(jarOf('app')))).cycles).toHaveLength(1);

  const tested = withUtil(library('util', '', { after: javac(classpath(jarOf('app')), 'srcdir="test" destdir="t"') }));
  expect(edgesOf(tested)).toEqual(['app -> util', 'util ~> app']);
  expect(tested.edges[1]!.declarations[0].testOnly).toBe(true);
  const run = withUtil(
    library('util', '', { more: `<target name="run"><java>${classpath(jarOf('app'))}</java></target>` }),
  );
  expect([run.cycles, run.order.map(({ id }) => id)]).toEqual([[], ['util', 'app']]);
});

test.each([
  ['one list of all outputs', classpath(jarOf('a'), jarOf('b'))],
  ['one fileset of all outputs', '<classpath><fileset dir=".." includes="*/dist/*.jar"/></classpath>'],
])('%s is no cycle', (_, entries) => {
  const importer = (name: string) => project(name, '<import file="../common.xml"/>');
  const workspace = workspaceOf({
    'common.xml': library('${ant.project.name}', entries),
    'a/build.xml': importer('a'),
    'b/build.xml': importer('b'),
  });
  expect([workspace.projects.length, edgesOf(workspace)]).toEqual([2, []]);
});

test("a root's pattern that catches its child's jar is no cycle", () => {
  const root = project(
    'root',
    `<target name="jar">${javac('<classpath><fileset dir="." includes="**/*.jar"/></classpath>')}</target>`,
  );
  const workspace = workspaceOf({ 'build.xml': root, 'app/build.xml': library('app', classpath('../build/classes')) });
  expect(edgesOf(workspace)).toEqual(['root ~> app', 'app -> root']);
});

test("a jar that a build copies into another's library folder is its output there", () => {
  const workspace = withApp(library('app', '<classpath><fileset dir="lib" includes="**/*.jar"/></classpath>'), {
    'util/build.xml': library('util', '', { after: '<copy todir="../app/lib"><fileset dir="dist"/></copy>' }),
  });
  expect(edgesOf(workspace)).toEqual(['app -> util']);
});

test('a build file that is run as a part of the build counts with its properties', () => {
  const app = project(
    'app',
    '<target name="jar"><ant antfile="../module.xml"><property name="on" value="util"/></ant></target>',
  );
  expect(edgesOf(withApp(app, { 'module.xml': library('module', classpath('../${on}/dist/${on}.jar')) }))).toEqual([
    'app -> util',
  ]);
});

test("an unset property is reported only before the name of a sibling's jar", () => {
  const workspace = withApp(library('app', classpath('${util.home}/util.jar', '${tomcat}/lib/servlet.jar')));
  expect(problemsOf(workspace)).toEqual([expect.stringMatching(/util\.home is not set.*\[unknown-name\]/)]);
});

test('a shared build file and a master are no projects, although they have the task that compiles', () => {
  const importer = (name: string, more = '') =>
    project(name, `<import file="${more ? '' : '../'}common/build.xml"/>${more}`);
  expect(
    idsOf({
      'build.xml': importer('all', '<target name="all"><ant dir="app"/></target>'),
      'common/build.xml': library('common'),
      'app/build.xml': importer('app'),
      'docs/build.xml': project('docs', '<target name="jar"><javadoc/></target>'),
    }),
  ).toEqual(['app']);
});

test('a plain build changes no id, and makes no cycle, among projects that other files describe', () => {
  const workspace = workspaceOf({
    ...eclipseProjects({ a: ['b'], b: [] }),
    'a/build.xml': library('first'),
    'b/build.xml': library('second', classpath('../a/dist/first.jar')),
    'core/pom.xml': pomFile('g:core:1'),
    'tool/build.xml': library('core'),
  });
  expect([workspace.projects.map(({ id }) => id), edgesOf(workspace)]).toEqual([
    ['a', 'b', 'core', 'core@tool'],
    ['a -> b', 'b ~> a'],
  ]);
});

test('the outputs of a build beside a linked POM are found when another names them', () => {
  const poms = { 'util/pom.xml': pomFile('g:util:1', ['g:core:1']), 'core/pom.xml': pomFile('g:core:1') };
  expect(edgesOf(withApp(library('app', classpath(jarOf('util'))), poms))).toEqual(['app -> util', 'util -> core']);
});

test('a broken build is an error, but beside another descriptor only a warning', () => {
  const severityWith = (more: FileTexts) => withApp('<project><javac/>', more).problems.map(({ severity }) => severity);
  expect([severityWith({}), severityWith(eclipseProjects({ app: [] }))]).toEqual([['error'], ['warning']]);
});

test('a broken build inside a project is an error only if a build starts it', () => {
  const severityWith = (before: string) =>
    withApp(library('app', '', { before }), { 'app/template/build.xml': '<project><javac/>' }).problems[0]!.severity;
  expect([severityWith(''), severityWith('<ant dir="template"/>')]).toEqual(['warning', 'error']);
});

test('a path in other case is found where the disk ignores case', () => {
  const files = new AliasedFiles({ ...UTIL, 'app/build.xml': library('app', classpath('../UTIL/dist/util.jar')) });
  expect(edgesOf(finish(indexOf(files).read()))).toEqual(['app -> util']);
});

test('an edit of a shared properties file moves the edge', () => {
  const app = library('app', classpath('${needed}'), { more: '<property file="../paths.properties"/>' });
  const files = new MemoryFiles({ ...UTIL, 'app/build.xml': app });
  const index = indexOf(files);
  expect(edgesOf(finish(index.read()))).toEqual([]);
  files.write('paths.properties', `needed=${jarOf('util')}`);
  index.changed(`${ROOT}/paths.properties`);
  expect(edgesOf(finish(index.read()))).toEqual(['app -> util']);
});

test('references, calls and patterns that never end are cut short', () => {
  const more = `<path id="p"><path refid="p"/><fileset dir=".." includes="${'**/*u'.repeat(200)}x*"/><path location="${jarOf('util')}"/></path>
    <target name="again"><antcall target="again"><param name="n" value="\${n}x"/></antcall><ant target="again"/><jar/></target>`;
  expect(edgesOf(withApp(library('app', '<classpath refid="p"/>', { more })))).toEqual(['app -> util']);
});

test('a damaged build costs no other project', () => {
  const before =
    '<for list="a,b" param="p"><sequential><ant dir="@{p}"/></sequential></for><subant buildpath="../util"/>';
  fuzz(library('app', classpath(jarOf('util')), { before }), (bytes) =>
    expect(idsOf({ ...UTIL, 'app/build.xml': bytes })).toContain('util'),
  );
});
