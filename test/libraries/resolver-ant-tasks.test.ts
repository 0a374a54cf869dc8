import { expect, test } from 'vitest';
import { findProject } from '../../src/indexer/lookup';
import { fixesFor } from '../../src/libraries/fixes';
import { resolveLibraries } from '../../src/libraries/resolve';
import { editedText } from '../../src/model/source';
import { edgesOf, workspaceOf } from '../support/workspace';
import { buildFile, pomFile, repository } from '../systems/ant/builds';

const AROUND = {
  ...repository('/home/user/.m2/repository', {
    'g:a:1': ['g:x:1'],
    'g:b:1': [],
    'g:b:2': [],
    'g:c:1': ['g:x:1'],
    'g:x:1': [],
  }),
  'app/deps.xml': pomFile('g:app:1', ['g:a:1', 'g:b:2:test']),
};

const POM = '<pom file="deps.xml"/>';

function resolved(inside: string, more: Record<string, string> = {}) {
  const text = buildFile(`<mvn:resolve><dependencies>${inside}</dependencies><path refid="cp"/></mvn:resolve>`);
  const workspace = workspaceOf({ ...AROUND, ...more, 'app/build.xml': text });
  const sets = resolveLibraries(workspace, findProject(workspace, 'app'));
  const classpaths = sets.map(({ classpath }) => classpath.map((one) => one.artifact + one.version).join(' '));
  return { workspace, set: sets[0]!, classpaths };
}

test.each([
  ['a dependency comes first', '<dependency coords="g:c:1"/>', 'c1 x1 a1 b2'],
  ["a dependency hides the POM's own", '<dependency coords="g:b:1"/>', 'b1 a1 x1'],
  ["an exclusion reaches what the POM's dependencies bring", '<exclusion coords="g:x"/>', 'a1 b2'],
  ["an exclusion spares the POM's dependencies themselves", '<exclusion coords="g:a"/>', 'a1 x1 b2'],
])('beside a POM, %s', (_, added, classpath) => {
  expect(resolved(POM + added).classpaths).toEqual([classpath]);
});

test.each([
  ['coords="g:x:jar"', 'a1'],
  ['coords="g:x:jar:"', 'a1'],
  ['coords="g:x:*:*"', 'a1'],
  ['coords="g:x:war"', 'a1 x1'],
  ['coords="g:x:jar:tests"', 'a1 x1'],
  ['artifactId="x" extension="zip"', 'a1 x1'],
  ['artifactId="x" classifier="tests"', 'a1 x1'],
])('an exclusion with %s leaves %s', (attributes, classpath) => {
  expect(resolved(`<dependency coords="g:a:1"><exclusion ${attributes}/></dependency>`).classpaths).toEqual([
    classpath,
  ]);
});

test('a narrow exclusion does not replace a wide one of the same library', () => {
  const exclusions = '<exclusion coords="g:x"/><exclusion coords="g:x:war"/>';
  expect(resolved(`<dependency coords="g:a:1">${exclusions}</dependency>`).classpaths).toEqual(['a1']);
});

test('a dependency beside a POM is an edge', () => {
  const { workspace } = resolved(`${POM}<dependency coords="g:lib:1"/>`, { 'lib/pom.xml': pomFile('g:lib:1') });
  expect(edgesOf(workspace)).toEqual(['app -> lib']);
});

test('excluding edits the task and the POM, each in its own spelling', () => {
  const { workspace, set } = resolved(`${POM}<dependency coords="g:c:1"/>`);
  const [exclude] = fixesFor(workspace, set, set.classpath[1]!);
  const [task, pom] = exclude!.edits.map((edit) => editedText(edit.source.text, [edit]));
  expect(task).toContain('<exclusion groupId="g" artifactId="x"/>');
  expect(pom).toMatch(/<exclusion>\s*<groupId>g<\/groupId>\s*<artifactId>x</);
});
