import { expect, test } from 'vitest';
import { scriptAt } from '../../../src/systems/ant/script';
import { ROOT } from '../../support/memory-files';
import { buildFile, buildOf, gav, idsOf, pomFile } from './builds';

const needs = (id: string, path = 'cp') =>
  `<artifact:dependencies pathId="${path}"><dependency ${gav(id)}/></artifact:dependencies>`;

const call = (target: string, parameters: Record<string, string> = {}, more = '') =>
  `<antcall target="${target}" ${more}>${Object.entries(parameters)
    .map(([name, value]) => `<param name="${name}" value="${value}"/>`)
    .join('')}</antcall>`;

const target = (name: string, body: string, more = '') => `<target name="${name}" ${more}>${body}</target>`;

function read(...parts: string[]) {
  const { sets, workspace } = buildOf(parts.join('\n'));
  return {
    sets: sets.map((set: any) => `${set.name} ${idsOf(set.pom.dependencies)}`),
    problems: workspace.problems.map(({ message }: any) => message),
    script: scriptAt(workspace, `${ROOT}/build.xml`).value!,
  };
}

test('a set that every call completes is listed once for each value', () => {
  const calls = ['1', '2', '1'].map((v) => call('get', { v })).join('');
  const { sets, script } = read(target('get', needs('g:a:${v}')), target('all', calls));
  expect(sets).toEqual(['cp g:a:1', 'cp#2 g:a:2']);
  expect(script.properties.has('v')).toBe(false);
});

test('a target that only passes a value on leaves no open set behind', () => {
  const { sets } = read(
    target('get', needs('g:a:${v}')),
    target('inner', call('get', { v: '${wanted}' })),
    target('middle', call('inner')),
    target('all', call('middle', { wanted: '1' }) + call('middle', { wanted: '2' })),
  );
  expect(sets).toEqual(['cp g:a:1', 'cp#2 g:a:2']);
});

test('a set stays open where one call leaves it so', () => {
  const { sets } = read(target('get', needs('g:a:${v}')), target('all', call('get', { v: '1' }) + call('get')));
  expect(sets).toEqual(['cp g:a:${v}', 'cp#2 g:a:1']);
});

test('a call takes no name from a set that exists without it', () => {
  const { sets } = read(
    '<property name="v" value="0"/>',
    target('all', call('unnamed', { n: 'c' }) + call('get', { v: '1' }) + call('get')),
    target('unnamed', needs('g:${n}:1')),
    target('get', needs('g:a:${v}')),
    target('other', needs('g:b:1')),
  );
  expect(sets).toEqual(['cp g:a:0', 'cp#2 g:b:1', 'cp#3 g:c:1', 'cp#4 g:a:1']);
});

test('a parameter may name the library and the path, and then nothing is reported', () => {
  const found = read(target('get', needs('g:${n}:1', '${n}.path')), target('all', call('get', { n: 'a' })));
  expect(found).toMatchObject({ sets: ['a.path g:a:1'], problems: [] });
});

test('the user comes before a parameter', () => {
  const body = target('get', needs('g:a:${v}')) + target('all', call('get', { v: '1' }));
  const { sets } = buildOf(body, {}, { properties: new Map([['v', '9']]) });
  expect(sets.map((set: any) => idsOf(set.pom.dependencies))).toEqual([['g:a:9']]);
});

test('a call that skips a target counts only where it supplies a missing value', () => {
  const { sets } = read(
    '<property name="w" value="0"/>',
    target('open', needs('g:a:${v}', 'open'), 'if="online"'),
    target('whole', needs('g:b:${w}', 'whole'), 'if="online"'),
    target('all', call('open', { v: '1' }) + call('whole', { w: '1' })),
  );
  expect(sets).toEqual(['open g:a:1', 'whole g:b:0']);
});

test('a POM file is another set only where a parameter changes what it says', () => {
  const { sets } = buildOf(
    '<property name="v" value="1"/>' +
      target('get', '<artifact:dependencies pathId="cp"><pom file="deps.xml"/></artifact:dependencies>') +
      target('all', call('get', { unused: 'x' }) + call('get', { v: '2' })),
    { 'deps.xml': pomFile('g:app:1', ['g:a:${v}']) },
  );
  expect(sets.map((set: any) => `${set.name} ${set.pom.properties.get('v')}`)).toEqual(['cp 1', 'cp#2 2']);
});

test('a called target finds the ids and the settings that other targets declare', () => {
  const { sets, problems } = buildOf(
    target('init', '<artifact:remoteRepository id="r" url="file:/r"/><ivy:settings file="s.xml"/>') +
      target(
        'get',
        `<artifact:dependencies><remoteRepository refid="r"/><dependency ${gav('g:a:1')}/></artifact:dependencies>
        <ivy:cachepath inline="true" organisation="o" module="m" revision="1" pathid="tool"/>`,
      ) +
      target('all', call('get'), 'depends="init"'),
  );
  expect(sets.map((set: any) => set.name)).toEqual(['get', 'tool']);
  expect(problems).toEqual([]);
});

test('a problem is reported once, however many calls meet it', () => {
  const { problems } = read(
    '<import file="absent.xml"/>',
    target('get', needs('g:${n}:1')),
    target('all', call('get', { v: '1' }) + call('get', { v: '2' })),
  );
  expect(problems).toEqual([expect.stringContaining('absent.xml'), expect.stringContaining('property n is not set')]);
});

test('only calls that can lead to a library task are followed', () => {
  const { script, sets } = read(
    `<import file="absent.xml" optional="true"/><macrodef name="get"><sequential>${needs('g:a:${v}')}</sequential></macrodef>`,
    target('clean', '<delete dir="out"/><ivy:retrieve/>'),
    target('inner', '<get/>'),
    target('outer', '', 'depends="inner"'),
    target('all', call('clean').repeat(50) + call('absent') + call('outer', { v: '1' })),
  );
  expect(script.calls).toHaveLength(1);
  expect(sets).toEqual(['cp g:a:1']);
});

test('a call reaches an overridden target by its long name', () => {
  const { sets } = buildOf(`<import file="base.xml"/>${target('get', call('base.get', { v: '1' }))}`, {
    'base.xml': buildFile(target('get', needs('g:a:${v}')) + target('unused', ''), 'base'),
  });
  expect(sets.map((set: any) => idsOf(set.pom.dependencies))).toEqual([['g:a:1']]);
});

test('targets that call each other with the same values end without a warning', () => {
  const found = read(target('a', needs('g:a:1') + call('b')), target('b', call('a', { v: '1' })));
  expect(found).toMatchObject({ sets: ['cp g:a:1'], problems: [] });
});

test.each([
  ['one call', 1, 'Calls nest past the limit of 64 levels'],
  ['three calls', 3, 'Macros and calls expand past the limit of 250,000 elements'],
])('a recursion of %s with ever new values ends at a limit', (_, count, message) => {
  const calls = Array.from({ length: count }, (_, index) => call('a', { v: `\${v}${index}` })).join('');
  const found = read(target('a', needs('g:a:1') + call('b')), target('b', calls));
  expect(found.sets).toEqual(['cp g:a:1']);
  expect(found.problems).toContain(message);
});
