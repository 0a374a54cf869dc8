import { expect, test } from 'vitest';
import { allProblems, isFitToBuild } from '../../src/checks/all-problems';
import { ivyModule } from '../support/descriptors';
import { workspaceOf } from '../support/workspace';
import { AGGREGATOR, dependencies, modules, pom, profile, profiles } from '../systems/maven/poms';

const reactor = (...parts: string[]) => ({
  'pom.xml': pom('root:1', AGGREGATOR, modules('core'), ...parts),
  'core/pom.xml': pom('core:1'),
});
const LOOP = { 'x/pom.xml': pom('x:1', dependencies('y:1')), 'y/pom.xml': pom('y:1', dependencies('x:1')) };
const INACTIVE = profiles(profile('all', '', modules('x', 'y')));

test.each([
  ['a template of a system that nothing uses', { ...reactor(), 'docs/ivy.xml': '<' }, true],
  [
    'a POM in a Gradle build',
    { 'settings.gradle': '', 'build.gradle': "apply plugin: 'java'", 'docs/pom.xml': '#set' },
    true,
  ],
  ['a descriptor of a system in use', { ...reactor(), 'a/ivy.xml': ivyModule('a'), 'b/ivy.xml': '<' }, false],
  ["a project's own descriptor", { ...reactor(), 'core/.project': '<' }, false],
  ['a cycle that no list names', { ...reactor(), ...LOOP }, true],
  ['a cycle that a profile builds', { ...reactor(INACTIVE), ...LOOP }, false],
  [
    'a cycle beside another checkout',
    { 'one/pom.xml': pom('one:1', modules('a')), 'one/a/pom.xml': pom('a:1'), ...LOOP },
    false,
  ],
])('%s', (_, files, isFit) => {
  const workspace = workspaceOf(files);
  expect(allProblems(workspace).map(({ severity }) => severity)).toEqual([isFit ? 'warning' : 'error']);
  expect(isFitToBuild(workspace)).toBe(isFit);
});

test('an old copy leaves the real project its id and its coordinates', () => {
  const idsWith = (copy: string) =>
    workspaceOf({ ...reactor(), 'old/pom.xml': pom(copy) }).projects.map(({ id }) => id);
  expect(idsWith('core:1')).toEqual(['root', 'core', 'core@old']);
  expect(idsWith('core:0.9')).toEqual(['root', 'core', 'g:core:0.9']);
});
