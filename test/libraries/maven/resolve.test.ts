import { expect, test } from 'vitest';
import { resolveMaven } from '../../../src/libraries/maven/resolve';
import type { Places } from '../../../src/model/library';
import type { LibraryTree } from '../../../src/model/library-tree';
import { wholeFile } from '../../../src/model/source';
import { finish } from '../../../src/util/steps';
import { MemoryFiles } from '../../support/memory-files';
import { indexOf, problemsOf, workspaceOf } from '../../support/workspace';
import {
  bomImport,
  coordinates,
  dependencies,
  dependency,
  exclusions,
  managed,
  parent,
} from '../../systems/maven/poms';
import { pom, repository, scoped, tag } from '../../systems/maven/poms';

const LOCAL = '/home/user/.m2/repository';
const USUAL: Places = { localRepositories: [], repositories: [] };

function treeOf(app: string, libraries: Record<string, string>, files = {}, places = USUAL) {
  const workspace = workspaceOf({ 'app/pom.xml': pom('app:1', app), ...repository(LOCAL, libraries), ...files });
  return resolveMaven(workspace, { path: '/workspace/app/pom.xml', profiles: [], properties: new Map() }, places);
}

const classpathOf = ({ classpath }: LibraryTree) =>
  classpath.map(({ id }) => id.replace(/^g:|:jar|:compile$/g, '')).join(' ');
const relocation = (name: string) => tag('distributionManagement', tag('relocation', coordinates(name)));
const X = { 'x:1': '', 'x:2': '', 'x:10': '' };

test.each([
  ['the nearest wins', dependencies('a:1', 'x:1'), { 'a:1': dependencies('x:2') }, 'a:1 x:1'],
  [
    'then the first',
    dependencies('a:1', 'b:1'),
    { 'a:1': dependencies('x:1'), 'b:1': dependencies('x:2') },
    'a:1 x:1 b:1',
  ],
  ["the root's management overrides", managed('x:2') + dependencies('a:1'), { 'a:1': dependencies('x:1') }, 'a:1 x:2'],
  [
    'also from a BOM',
    managed(bomImport('bom:1')) + dependencies('a:1'),
    { 'bom:1': managed('x:2'), 'a:1': dependencies('x:1') },
    'a:1 x:2',
  ],
  ['provided is not passed on', dependencies('a:1'), { 'a:1': dependencies(scoped('x:1', 'provided')) }, 'a:1'],
  ['nor optional', dependencies('a:1'), { 'a:1': dependencies(dependency('x:1', tag('optional', 'true'))) }, 'a:1'],
  [
    'the widest scope stands',
    dependencies(scoped('a:1', 'test'), scoped('b:1', 'runtime')),
    { 'a:1': dependencies('x:1'), 'b:1': dependencies('x:2') },
    'a:1:test x:1:runtime b:1:runtime',
  ],
  ['a wildcard excludes', dependencies(dependency('a:1', exclusions('*:*'))), { 'a:1': dependencies('x:1') }, 'a:1'],
  [
    'a war brings nothing',
    dependencies(dependency('a:1', tag('type', 'war'))),
    { 'a:1': dependencies('x:1') },
    'a:war:1',
  ],
  [
    'a test-jar is a library of its own',
    dependencies('x:1', dependency('x:2', tag('type', 'test-jar'))),
    {},
    'x:1 x:test-jar:tests:2',
  ],
  ['a range takes its highest', dependencies('x:[1,)'), {}, 'x:10'],
  ['a far range beats a near version', dependencies('x:10', 'a:1'), { 'a:1': dependencies('x:[1,3)') }, 'a:1 x:2'],
  ['a relocation is followed', dependencies('old:1'), { 'old:1': relocation('x:2') }, 'x:2'],
  ['a relocation that loops ends', dependencies('old:1'), { 'old:1': relocation('old:1') }, 'old:1'],
  ['an invalid POM brings nothing', dependencies('a:1'), { 'a:1': dependencies('x:1', 'versionless') }, 'a:1'],
])('%s', (_, app, libraries, expected) => {
  expect(classpathOf(treeOf(app, { ...X, ...libraries }))).toBe(expected);
});

test('each loser says why it lost', () => {
  const tree = treeOf(dependencies('a:1', 'x:1', 'b:1'), {
    ...X,
    'a:1': dependencies('x:2', 'b:1', 'c:1'),
    'b:1': '',
    'c:1': dependencies('a:1'),
  });
  const [x, b, c] = tree.nodes[0]!.children;
  expect([x!.loss, b!.loss, c!.children[0]!.loss]).toMatchObject([
    { reason: 'conflict', message: '1 is nearer' },
    { reason: 'duplicate' },
    { reason: 'loop' },
  ]);
});

test('the workspace comes first, whichever system describes the project', () => {
  const ivy =
    '<ivy-module><info organisation="g" module="old" revision="1"/><dependencies><dependency org="g" name="x" rev="2"/></dependencies></ivy-module>';
  const tree = treeOf(
    dependencies('a:1'),
    { ...X, 'a:1': '' },
    { 'a/pom.xml': pom('a:1', dependencies('old:1')), 'old/ivy.xml': ivy },
  );
  expect(classpathOf(tree)).toBe('a:1 old:1 x:2');
  expect(tree.classpath.map(({ project }) => project)).toEqual([
    '/workspace/a/pom.xml',
    '/workspace/old/ivy.xml',
    undefined,
  ]);
  expect(tree.wanted.map(({ artifact }) => artifact.artifact)).toEqual(['x']);
});

test('a missing or broken POM leaves its library in the tree', () => {
  const tree = treeOf(dependencies('gone:1', 'a:1'), { 'a:1': '<broken>' });
  expect(tree.classpath.map(({ incomplete }) => incomplete)).toMatchObject([
    { searched: [`${LOCAL}/g/gone/1/gone-1.pom`] },
    { message: expect.stringContaining('broken') },
  ]);
  expect(tree.problems.map(({ code }) => code)).toEqual(['missing-pom', 'invalid-pom']);
});

test('what is lacking is wanted from the repositories on the way to it', () => {
  const declares = (id: string) => tag('repositories', tag('repository', tag('id', id) + tag('url', `file:/${id}`)));
  const tree = treeOf(declares('ours') + dependencies('a:1'), {
    'a:1': parent('base:1') + declares('theirs') + dependencies('y:[1,2)'),
  });
  const wanted = tree.wanted.map(
    ({ role, artifact, repositories }) => `${role} ${artifact.artifact} ${repositories.map(({ id }) => id)}`,
  );
  expect(wanted).toEqual([
    'descriptor a ours,central',
    'descriptor base ours,theirs,central',
    'versions y ours,theirs,central',
  ]);
});

test('ranges that do not overlap name their declarations', () => {
  const tree = treeOf(dependencies('x:[1]', 'a:1'), { ...X, 'a:1': dependencies('x:[2,)') });
  expect(problemsOf(tree)).toEqual([expect.stringContaining('g:app:1 asks for [1] and g:a:1 asks for [2,)')]);
});

test('several repositories are searched, in either layout, and a snapshot is found under its timestamp', () => {
  const files = {
    '/one/g/poms/a-1.pom': pom('a:1', dependencies('s:1-SNAPSHOT')),
    '/one/g/jars/a-1.jar': '',
    '/two/g/s/1-SNAPSHOT/s-1-20240101.120000-9.pom': pom('s:1-SNAPSHOT'),
    '/two/g/s/1-SNAPSHOT/s-1-20240101.120000-10.pom': pom('s:1-SNAPSHOT', dependencies('x:1')),
  };
  const localRepositories = [
    { path: '/two', layout: 'maven2' },
    { path: '/one', layout: 'maven1' },
  ] as const;
  const tree = treeOf(dependencies('a:[1,2)'), {}, files, { ...USUAL, localRepositories });
  expect(classpathOf(tree)).toBe('a:1 s:1-SNAPSHOT x:1');
  expect(tree.classpath[0]!.files).toMatchObject([
    { path: '/one/g/jars/a-1.jar', wanted: { foundAt: '/one/g/jars/a-1.jar' } },
  ]);
});

test('coordinates do not lead out of the repository', () => {
  const [node] = treeOf(dependencies('..:../..'), {}).nodes;
  expect(node!.incomplete!.searched[0]).not.toContain('/../');
});

test('a list from a build file is a root too', () => {
  const location = wholeFile('/workspace/build.xml');
  const inline = {
    dependencies: [{ group: 'g', artifact: 'x', version: '(,3)', exclusions: [], location }],
    managed: [],
    location,
  };
  expect(classpathOf(resolveMaven(workspaceOf(repository(LOCAL, X)), inline, USUAL))).toBe('x:2');
});

test('a chain of any length is resolved', () => {
  const location = wholeFile('/workspace/build.xml');
  const chain = Array.from(
    { length: 12_000 },
    (_, i) => [`${LOCAL}/g/c${i}/1/c${i}-1.pom`, pom(`c${i}:1`, dependencies(`c${i + 1}:1`))] as const,
  );
  const texts = new Map(chain);
  const files = Object.assign(new MemoryFiles(Object.fromEntries(chain)), {
    kindOf: (path: string) => (texts.has(path) ? 'file' : undefined),
  });
  const first = { group: 'g', artifact: 'c0', version: '1', exclusions: [], location };
  const tree = resolveMaven(finish(indexOf(files).read()), { dependencies: [first], managed: [], location }, USUAL);
  expect(tree.classpath).toHaveLength(12_001);
});
