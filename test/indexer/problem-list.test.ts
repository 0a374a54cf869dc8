import { expect, test } from 'vitest';
import { allProblems, failsCheck, isFitToBuild } from '../../src/checks/all-problems';
import { eclipseProjects, problemsOf, workspaceOf } from '../support/workspace';
import { bomImport, dependencies, managed, parent, pom } from '../systems/maven/poms';

const messagesOf = (files: Record<string, string>) => workspaceOf(files).problems.map(({ message }) => message);
const severities = (chosen: object) => ({ 'buildmap.json': JSON.stringify({ severities: chosen }) });

test('an absent project is one problem, with the other places as related ones', () => {
  const { problems } = workspaceOf(eclipseProjects({ a: ['gone', 'lost'], b: ['gone'], c: ['gone'] }));
  expect(problems.map(({ message }) => message)).toEqual([
    'a, b and c need gone, but no project in the workspace has that name',
    'a needs lost, but no project in the workspace has that name',
  ]);
  expect(problems[0]?.related?.map(({ location }) => location.source.path.split('/').at(-2))).toEqual(['b', 'c']);
});

test('all parents and BOMs that are not downloaded are one problem', () => {
  const files = {
    'a/pom.xml': pom('a:1', parent('top:1'), managed(bomImport('x:1'), bomImport('y:1'))),
    'b/pom.xml': pom('b:1', parent('top:1')),
  };
  expect(messagesOf(files)).toEqual([
    'These parents and BOMs are not in the workspace or a local repository, so what they declare is not known: g:top:1, g:x:1 and g:y:1',
  ]);
});

test('near misses are one problem for a stale POM, and one for a project that many ask for', () => {
  const files = {
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`${name}/pom.xml`, pom(`${name}:2`)])),
    'stale/pom.xml': pom('stale:2', dependencies('a:1', 'b:1', 'c:1')),
    'x/pom.xml': pom('x:2', dependencies('d:1.5')),
    'y/pom.xml': pom('y:2', dependencies('d:0')),
  };
  expect(messagesOf(files)).toEqual([
    'The workspace has other versions than stale asks for, so your edits do not reach it: a 2 (not 1), b 2 (not 1) and c 2 (not 1)',
    'The workspace has d 2, so your edits do not reach those that ask for another version: x (1.5) and y (0)',
  ]);
});

test('two broken files stay two problems', () => {
  expect(messagesOf({ 'a/.project': '', 'b/.project': '' })).toHaveLength(2);
});

test('a code can be turned off, or raised so that it fails the check', () => {
  const files = eclipseProjects({ a: ['gone'] });
  expect(allProblems(workspaceOf(files)).map(failsCheck)).toEqual([false]);
  expect(allProblems(workspaceOf({ ...files, ...severities({ 'missing-project': 'off' }) }))).toEqual([]);
  const raised = workspaceOf({ ...files, ...severities({ 'missing-project': 'error' }) });
  expect(allProblems(raised).map(failsCheck)).toEqual([true]);
});

test('a lowered cycle or unreadable file fails neither the check nor the order', () => {
  const files = { ...eclipseProjects({ a: ['b'], b: ['a'] }), 'c/.project': '' };
  expect(isFitToBuild(workspaceOf({ ...files, ...severities({ cycle: 'warning' }) }))).toBe(false);
  const lowered = workspaceOf({ ...files, ...severities({ cycle: 'warning', 'unreadable-file': 'info' }) });
  expect(allProblems(lowered).map(({ severity }) => severity)).toEqual(['info', 'warning']);
  expect(isFitToBuild(lowered)).toBe(true);
});

test('a wrong severity and a mistyped code are reported', () => {
  const files = eclipseProjects({ a: ['gone'] });
  expect(problemsOf(workspaceOf({ ...files, ...severities({ drift: 'none' }) }))).toContainEqual(
    'buildmap.json:1:24: error: "severities" is left out: expected one of error, warning, info, off [bad-setting]',
  );
  expect(allProblems(workspaceOf({ ...files, ...severities({ 'missing-projects': 'error' }) })).at(-1)?.message).toBe(
    'No problem has the code "missing-projects". Did you mean "missing-project"?',
  );
});
