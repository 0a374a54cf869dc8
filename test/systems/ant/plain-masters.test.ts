import { expect, test } from 'vitest';
import type { FileTexts } from '../../support/memory-files';
import { eclipseProjects, edgesOf, workspaceOf } from '../../support/workspace';
import { classpath, jarOf, javac, library, project } from './plain';

const CHILDREN = Object.fromEntries(['a', 'b', 'c'].map((name) => [`${name}/build.xml`, library(name)]));
const withMaster = (body: string, more: FileTexts = {}) =>
  workspaceOf({ ...CHILDREN, 'build.xml': project('all', body), ...more });
const orderOf = (...args: Parameters<typeof withMaster>) =>
  withMaster(...args)
    .order.map(({ id }) => id)
    .join(' ');

const calls = (names: string, more = '') => [...names].map((name) => `<ant dir="${name}" ${more}/>`).join('');
const target = (name: string, body: string, depends = '') =>
  `<target name="${name}" depends="${depends}">${body}</target>`;
const ONE = target('one', '<ant antfile="${name}/build.xml"/>');

test.each([
  ['calls', target('jar', calls('cab'))],
  ['a list of dependencies', target('jar', '', 'c,a,b') + [...'abc'].map((name) => target(name, calls(name))).join('')],
  ['a build path', target('jar', '<subant buildpath="c:a/build.xml:b"/>')],
  [
    'a file list',
    '<filelist id="all" dir="." files="c,a,b"/>' + target('jar', '<subant><filelist refid="all"/></subant>'),
  ],
  [
    'a macro',
    '<macrodef name="m"><attribute name="d"/><sequential><ant dir="@{d}"/></sequential></macrodef>' +
      target('jar', '<m d="c"/><m d="a"/><m d="b"/>'),
  ],
  [
    'parameters',
    ONE +
      target(
        'jar',
        [...'cab'].map((name) => `<antcall target="one"><param name="name" value="${name}"/></antcall>`).join(''),
      ),
  ],
  ['for', target('jar', '<for list="c, a, b" param="d"><sequential><ant dir="@{d}"/></sequential></for>')],
  ['foreach', ONE + target('jar', '<foreach list="c a b" delimiter=" " param="name" target="one"/>')],
  ['a target that is not the default', target('jar', '') + target('two', calls('ba')) + target('build', calls('cab'))],
  [
    'a build that cleans first',
    target('clean', calls('bac')) + target('jar', calls('abc', 'target="clean"') + calls('cab'), 'clean'),
  ],
])('a master orders by %s', (_, body) => {
  const workspace = withMaster(body);
  expect([orderOf(body), edgesOf(workspace)]).toEqual(['c a b', ['a ~> c', 'b ~> a']]);
});

test('targets with dependencies of their own follow only those', () => {
  const body =
    target('jar', '', 'a,b') + target('c', calls('c')) + target('a', calls('a'), 'c') + target('b', calls('b'), 'c');
  expect(edgesOf(withMaster(body))).toEqual(['a ~> c', 'b ~> c']);
});

test('a master below a master is followed, and a fileset has no order', () => {
  const inner = { 'group/build.xml': project('group', target('jar', '<ant dir="../c"/><ant dir="../a"/>')) };
  expect(edgesOf(withMaster(target('jar', '<ant dir="group"/>' + calls('b')), inner))).toEqual(['a ~> c', 'b ~> a']);
  expect(edgesOf(withMaster(target('jar', '<subant><fileset dir="." includes="*/build.xml"/></subant>')))).toEqual([]);
});

test('where paths tell the needs, the list orders but gives no edge', () => {
  const more = { 'a/build.xml': library('a', classpath(jarOf('c'))) };
  const body = target('jar', calls('cba'));
  expect([orderOf(body, more), edgesOf(withMaster(body, more))]).toEqual(['c b a', ['a -> c']]);
});

test('a list that a path contradicts gives way, and one of projects that Eclipse links adds nothing', () => {
  const body = target('jar', calls('abc'));
  expect(orderOf(body, { 'a/build.xml': library('a', classpath(jarOf('b'))) })).toBe('b a c');
  expect(edgesOf(withMaster(body, eclipseProjects({ a: [], b: [], c: ['a'] })))).toEqual(['c -> a']);
});

test('class paths that name each other are no cycle where a master builds one first', () => {
  const mutual = {
    'a/build.xml': library('a', classpath(jarOf('b'))),
    'b/build.xml': library('b', classpath(jarOf('a'))),
  };
  expect(edgesOf(withMaster(target('jar', calls('ba')), mutual))).toEqual(['a -> b', 'b ~> a']);
});

test('projects that compile into one folder follow the list', () => {
  const shared = (name: string) =>
    project(name, target('jar', javac(classpath('../classes', jarOf('c')), 'srcdir="src" destdir="../classes"')));
  const workspace = withMaster(target('jar', calls('cba')), { 'a/build.xml': shared('a'), 'b/build.xml': shared('b') });
  expect(edgesOf(workspace)).toEqual(['a -> c', 'a ~> b', 'b -> c']);
});

test('a root has no edge to what it calls, but a project has one to a sibling', () => {
  const workspace = withMaster(target('jar', javac() + calls('a')), {
    'src/Main.java': '',
    'a/build.xml': library('a', '', { before: '<ant dir="../c"/><ant dir="../b"/><ant dir=".." target="x"/>' }),
  });
  expect([workspace.projects.length, edgesOf(workspace)]).toEqual([4, ['a ~> c', 'a ~> b']]);
});

test('a child is read with the properties that its master hands down', () => {
  const body = '<property name="top" location="."/>' + target('jar', calls('a'));
  expect(edgesOf(withMaster(body, { 'a/build.xml': library('a', classpath('${top}/b/dist/b.jar')) }))).toEqual([
    'a -> b',
  ]);
});
