import { describe, expect, test } from 'vitest';
import type { Overrides } from '../../src/indexer/settings';
import { finish } from '../../src/util/steps';
import { publishedDependents } from '../../src/published/dependents';
import { tokensIn } from '../../src/published/path-pattern';
import { parseQuery } from '../../src/published/query';
import { workspaceUsers } from '../../src/published/users';
import { buildmap, folderWith } from '../support/disk';
import { fuzz } from '../support/fuzz';
import { problemsOf, workspaceOf } from '../support/workspace';
import { ivyFile, needs } from '../systems/ivy/fixtures';

const PATTERN = '[module]/[branch]/[revision]/ivy.xml';

const IVY = {
  'ivysettings.xml': `<ivysettings><settings defaultBranch="trunk"/>
    <resolvers><filesystem name="r"><ivy pattern="\${ivy.settings.dir}/${PATTERN}"/></filesystem></resolvers></ivysettings>`,
  'core/trunk/1/ivy.xml': ivyFile('core', 'revision="1" status="release"'),
  'core/trunk/2/ivy.xml': ivyFile('core', 'revision="2"'),
  'core/next/1/ivy.xml': ivyFile('core', 'revision="1"'),
  'web/trunk/1/ivy.xml': ivyFile('web', 'revision="1"', needs('name="core" rev="1"')),
  'web/trunk/2/ivy.xml': ivyFile('web', 'revision="2"', needs('name="core" rev="latest.release"')),
  'web/next/1/ivy.xml': ivyFile('web', 'revision="1"', needs('name="core" branch="next" rev="1"')),
  'app/trunk/1/ivy.xml': ivyFile(
    'app',
    'revision="1"',
    needs('name="web" rev="1"', 'org="log4j" name="log4j" rev="1.2.+"'),
  ),
  'app/trunk/2/ivy.xml': ivyFile('app', 'revision="2"', needs('name="web" rev="2"')),
};

const under = (folder: string, files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

function ask(name: string, files: Record<string, string> = IVY, address = '/repo', overrides: Overrides = {}) {
  const answer = finish(
    publishedDependents(workspaceOf(under('/repo', files), overrides), [address], parseQuery(name)),
  );
  const lines = answer.dependents.map(({ id, direct, topLevel, dynamic }) =>
    [id.replace(/^acme./, ''), direct && 'direct', topLevel && 'top', dynamic].filter(Boolean).join(' '),
  );
  return { ...answer, lines };
}

describe('an Ivy repository', () => {
  test.each(['/repo', '/repo/ivysettings.xml', `/repo/${PATTERN}`])('given as %s', (address) => {
    expect(ask('acme#core#trunk;1', IVY, address).lines).toEqual([
      'web#trunk;1 direct',
      'app#trunk;1 top',
      'web#trunk;2 direct latest.release',
      'app#trunk;2 top latest.release',
    ]);
  });

  test('the branch and the status of a revision count', () => {
    expect(ask('acme#core#next').lines).toEqual(['web#next;1 direct top']);
    expect(ask('acme#core;2').lines).toEqual([]);
    expect(ask('acme#core').lines).toHaveLength(5);
  });

  test('without settings the path still gives the branch', () => {
    const files = Object.fromEntries(Object.entries(IVY).filter(([path]) => path !== 'ivysettings.xml'));
    expect(ask('acme#core#next;1', files).lines).toContainEqual(expect.stringMatching(/^web#next;1 direct/));
  });

  test('a branch or revision that is not known counts for any', () => {
    const files = { 'ivy.xml': ivyFile('old', 'revision="1"', needs('name="core" branch="${b}" rev="${v}"')) };
    expect(ask('acme#core#next;7', files).lines).toEqual(['old;1 direct top ${v}']);
  });

  test('a library need not be in the repository', () => {
    expect(ask('log4j 1.2.17').lines).toEqual(['app#trunk;1 direct top 1.2.+']);
    expect(ask('log4j:log4j:2.0')).toMatchObject({ lines: [], closestName: undefined });
    expect(ask('acme#croe').closestName).toBe('acme#core');
  });

  test('a loop ends, and a broken descriptor is reported beside the answer', () => {
    const answer = ask('acme#core#trunk;1', {
      ...IVY,
      'core/trunk/1/ivy.xml': ivyFile('core', 'revision="1"', needs('name="app" rev="1"')),
      'web/trunk/2/ivy.xml': '<ivy-module>',
      'web/trunk/2/beans.xml': '<beans>',
    });
    expect(answer.lines).toEqual(['web#trunk;1 direct', 'app#trunk;1 top']);
    expect(problemsOf(answer)).toEqual([expect.stringMatching(/web\/trunk\/2\/ivy.xml.*unreadable-file/)]);
  });
});

describe('a Maven repository', () => {
  const named = (artifact: string, version: string) =>
    `<groupId>acme</groupId><artifactId>${artifact}</artifactId>${version && `<version>${version}</version>`}`;
  const dependency = (artifact: string, version: string, more = '') =>
    `<dependencies><dependency>${named(artifact, version)}${more}</dependency></dependencies>`;
  const pom = (artifact: string, body: string) => ({
    [`acme/${artifact}/1/${artifact}-1.pom`]: `<project>${named(artifact, '1')}${body}</project>`,
  });
  const files = {
    ...pom(
      'parent',
      `<properties><v>1.5</v></properties><dependencyManagement>${dependency('core', '${v}')}</dependencyManagement>`,
    ),
    ...pom('managed', `<parent>${named('parent', '1')}</parent>${dependency('core', '')}`),
    ...pom('ranged', dependency('core', '[1.0,2.0)')),
    ...pom('tested', dependency('managed', '1', '<scope>test</scope>')),
  };

  test('parents, management and ranges count', () => {
    expect(ask('acme:core:1.5', files).lines).toEqual([
      'managed:1 direct',
      'ranged:1 direct top [1.0,2.0)',
      'tested:1 top',
    ]);
    expect(ask('acme:parent', files).lines).toEqual(['managed:1 direct', 'tested:1 top']);
  });

  test('needs of tests can be left out', () => {
    expect(ask('acme:managed', files, '/repo', { withoutTests: true }).lines).toEqual([]);
  });
});

test('patterns are read back with optional parts, folders for dots and repeated tokens', () => {
  const tokens = (pattern: string, path: string) => Object.fromEntries(tokensIn(pattern, [path])[0] ?? []);
  const optional = '/r (old)/[orgPath]/[module](/b-[branch])/[revision]/[module]-[revision].[ext]';
  expect(tokens(optional, '/r (old)/a/b/my-app/1-rc/my-app-1-rc.xml')).toEqual({
    organisation: 'a/b',
    module: 'my-app',
    revision: '1-rc',
  });
  expect(tokens(optional, '/r (old)/a/app/b-next/1/app-1.xml').branch).toBe('next');
  expect(tokens(optional, '/r (old)/a/app/1/app-2.xml')).toEqual({});
  fuzz(optional, (bytes) => expect(tokensIn(bytes.toString(), ['\n'])[0]).toBeUndefined());
});

test('projects of the workspace that use an outside library', () => {
  const user = (name: string, rev: string) => ({
    [`${name}/ivy.xml`]: ivyFile(name, '', needs(`org="log4j" name="log4j" rev="${rev}"`)),
  });
  const workspace = workspaceOf({ ...user('a', '1.2.17'), ...user('b', '1.2.+'), ...user('c', '1.2.16') });
  const users = (text: string) => workspaceUsers(workspace, parseQuery(text)).map(({ project }) => project.id);
  expect([users('log4j 1.2.17'), users('log4j#log4j'), users('other:log4j')]).toEqual([
    ['a', 'b'],
    ['a', 'b', 'c'],
    [],
  ]);
});

describe('the command line', () => {
  const run = (...args: string[]) => buildmap(folderWith(), 'dependents', ...args, '--repository', folderWith(IVY));

  test('answers where there is no project', async () => {
    const stdout = 'acme#app#trunk;1\nacme#app#trunk;2 (dynamic: latest.release)\n';
    expect(await run('acme#core#trunk;1', '--top-level')).toEqual({ status: 0, stdout, stderr: '' });
    expect((await run('core', '--direct', '--template', '{name}-{branch}')).stdout).toBe('web-trunk\nweb-next\n');
  });

  test('JSON has the ids and the details', async () => {
    expect(JSON.parse((await run('acme#core#next', '--format', 'json')).stdout)).toMatchObject({
      version: 1,
      dependents: ['acme#web#next;1'],
      modules: [{ artifact: 'web', branch: 'next', version: '1', direct: true, dynamic: false, line: 4 }],
    });
  });

  test('an unknown name or repository is no answer', async () => {
    expect(await run('acme#croe')).toMatchObject({ status: 2, stderr: expect.stringContaining('Closest: acme#core') });
    const outcome = await buildmap(folderWith(), 'dependents', 'core', '--repository', 'nowhere');
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('There is no repository at') });
  });
});
