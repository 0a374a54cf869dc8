import { expect, test } from 'vitest';
import { isFitToBuild } from '../../../src/checks/all-problems';
import { mavenReactors } from '../../oracles/maven';
import { folderWith } from '../../support/disk';
import { edgesOf, problemsOf, workspaceOf } from '../../support/workspace';
import {
  AGGREGATOR,
  bomImport,
  dependencies,
  dependency,
  managed,
  modules,
  parent,
  pom,
  profile,
  profiles,
  properties,
  tag,
} from './poms';

const codesOf = (files: Record<string, string>) => workspaceOf(files).problems.map(({ code }) => code);
const reactor = (ofRoot: string, ofChild: string, version = '1') => ({
  'pom.xml': pom(`root:${version}`, AGGREGATOR, modules('a'), ofRoot),
  'a/pom.xml': pom('a', parent(`root:${version}`), ofChild),
});
const TESTS = tag('classifier', 'tests');

const CASES: [Record<string, string>, string[]][] = [
  [reactor('', dependencies('${project.groupId}:a:${project.version}')), ['self-dependency']],
  [reactor(dependencies('a:1'), ''), ['self-dependency']],
  [reactor('', dependencies(dependency('a:1', TESTS))), []],
  [reactor('', dependencies('a:0.9')), []],
  [reactor('', dependencies('x', 'y')), ['missing-version']],
  [reactor(managed('x:1'), dependencies('x')), []],
  [reactor(managed('x:1'), dependencies(dependency('x', TESTS))), ['missing-version']],
  [reactor(managed('x:1'), dependencies('${project.groupId}:x:')), []],
  [reactor(managed('x:${unset}'), dependencies('x', 'y:${unset}')), ['unknown-version']],
  [reactor(managed('x:${set}'), properties({ set: '1' }) + dependencies('x')), []],
  [reactor('', dependencies('x:${revision}'), '${revision}'), ['unknown-version']],
  [reactor(properties({ revision: '1' }), '', '${revision}'), []],
];

test('a problem is reported exactly where real Maven stops', async () => {
  const answers = await mavenReactors(
    CASES.map(([files]) => folderWith(files)),
    { validate: true },
  );
  expect(CASES.map(([files]) => codesOf(files))).toEqual(CASES.map(([, codes]) => codes));
  expect(answers.map(({ error, cycles }) => Boolean(error) || cycles.length > 0)).toEqual(
    CASES.map(([, codes]) => codes.length > 0),
  );
}, 120_000);

test('a version may come from a BOM that is not downloaded', () => {
  expect(codesOf(reactor(managed(bomImport('bom:1')), dependencies('x', 'y:${unset}')))).toEqual(['missing-bom']);
});

test('a range that excludes the sibling keeps the edge, and says so', () => {
  const withRange = (range: string) => ({
    'a/pom.xml': pom('a:1', dependencies(`b:${range}`)),
    'b/pom.xml': pom('b:3'),
  });
  expect(edgesOf(workspaceOf(withRange('[1,2)')))).toEqual(['a -> b']);
  expect(codesOf(withRange('[1,2)'))).toEqual(['range-excludes-project']);
  expect(codesOf(withRange('[1,4)'))).toEqual([]);
});

test('a BOM of the reactor may be built after its importer', () => {
  const files = {
    'pom.xml': pom('root:1', AGGREGATOR, modules('a', 'bom')),
    'a/pom.xml': pom('a:1', managed(bomImport('bom:1'))),
    'bom/pom.xml': pom('bom:1', AGGREGATOR),
  };
  expect(codesOf(files)).toEqual([]);
});

test.each([
  ['that no list names', reactor('', ''), 'old', true],
  ['that only an inactive profile names', reactor(profiles(profile('p', '', modules('old'))), ''), 'old', true],
  [
    'beside the modules of a flat reactor',
    { 'top/pom.xml': pom('top:1', modules('../a')), 'a/pom.xml': pom('a:1') },
    'old',
    true,
  ],
  [
    'that an active list names',
    reactor(profiles(profile('p', tag('activeByDefault', 'true'), modules('old'))), ''),
    'old',
    false,
  ],
  ['that is a parent', { 'pom.xml': pom('a:1', parent('base:1', 'old')) }, 'old', false],
  ['of another checkout', { 'one/pom.xml': pom('one:1', modules('a')), 'one/a/pom.xml': pom('a:1') }, 'two', false],
])('a broken POM %s', (_, files, folder, isFit) => {
  const workspace = workspaceOf({ ...files, [`${folder}/pom.xml`]: '' });
  expect(problemsOf(workspace)).toEqual([expect.stringContaining(`${isFit ? 'warning' : 'error'}: Cannot read`)]);
  expect(isFitToBuild(workspace)).toBe(isFit);
});
