import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { impactOf } from '../../src/impact/affected';
import { idsOf } from '../../src/reports/json';
import { finish } from '../../src/util/steps';
import { dependency, mavenProject, PARENT } from '../cycle-fix/projects';
import { buildmap, CLI, folderWith, runProgram, writeTexts } from '../support/disk';
import { eclipseProjects, workspaceOf } from '../support/workspace';
import { ivyFile } from '../systems/ivy/fixtures';

describe('given files', () => {
  const bom = dependency('bom', '<type>pom</type><scope>import</scope>');
  const workspace = workspaceOf({
    ...mavenProject('parent', [], '<packaging>pom</packaging>'),
    ...mavenProject('bom', [], '<packaging>pom</packaging>'),
    ...mavenProject('kit'),
    ...mavenProject('core', [dependency('kit', '<scope>test</scope>'), 'deleted'], PARENT),
    ...mavenProject(
      'app',
      ['core'],
      `<dependencyManagement><dependencies>${bom}</dependencies></dependencyManagement>`,
    ),
    ...eclipseProjects({ old: ['gone'] }),
    'ivy/base.xml':
      '<ivy-module version="2.2"><info organisation="o" module="base" revision="1"/><dependencies><dependency org="x" name="y" rev="1"/></dependencies></ivy-module>',
    'heir/ivy.xml':
      '<ivy-module version="2.2"><info organisation="o" module="heir"><extends organisation="o" module="base" revision="1" location="../ivy/base.xml"/></info></ivy-module>',
  });

  test.each([
    ['core/src/main/java/Deleted.java', ['core', 'app']],
    ['kit/src/main/java/Kit.java', ['kit', 'core']],
    ['parent/pom.xml', ['parent', 'core', 'app']],
    ['bom/pom.xml', ['bom', 'app']],
    ['ivy/base.xml', ['heir']],
    ['deleted/pom.xml', ['core', 'app']],
    ['gone/.project', ['old']],
    ['core-notes/README.md', []],
  ])('%s reaches %j', (path, ids) =>
    expect(idsOf(finish(impactOf(workspace, { given: [`/workspace/${path}`] })).affected)).toEqual(ids),
  );
});

describe('git', () => {
  const PROJECTS = {
    ...eclipseProjects({ a: [], b: [], c: [], d: [], top: ['a'] }),
    'a/Ä b.txt': 'moved',
    'c/old.txt': 'x',
  };
  async function git(folder: string, ...args: string[]) {
    const outcome = await runProgram('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], {
      cwd: folder,
    });
    expect(outcome.status, outcome.stderr).toBe(0);
  }
  async function commit(folder: string) {
    await git(folder, 'add', '-A');
    await git(folder, 'commit', '-m', 'Change');
  }
  async function repository(folder = folderWith(PROJECTS)) {
    await git(folder, 'init', '-b', 'main');
    await commit(folder);
    return folder;
  }
  const affected = async (folder: string, ...args: string[]) =>
    (await buildmap(folder, 'affected', ...args)).stdout.split('\n').join(' ').trim();

  test('changes count from the merge base, with renamed, deleted and untracked files', async () => {
    const folder = await repository();
    await git(folder, 'branch', 'topic');
    writeTexts(folder, { 'd/later.txt': 'only on main' });
    await commit(folder);
    await git(folder, 'switch', 'topic');
    await git(folder, 'mv', 'a/Ä b.txt', 'b/moved.txt');
    expect(await affected(folder)).toBe('a b top');
    await commit(folder);
    rmSync(join(folder, 'c/old.txt'));
    expect(await affected(folder)).toBe('c');
    expect(await affected(folder, '--since', 'main')).toBe('a b c top');
    writeTexts(folder, { 'd/new/file.txt': '' });
    const link = join(folderWith(), 'link');
    symlinkSync(folder, link);
    expect(await affected('/', '-C', link, '--template', '{name}-{branch}')).toBe('c-topic d-topic');
    expect(await affected('/', '-C', folder, 'a/any.txt')).toBe('a top');
  });

  test('each project may be a checkout of its own', async () => {
    const folder = folderWith(PROJECTS);
    for (const name of ['a', 'c']) await repository(join(folder, name));
    writeTexts(folder, { 'a/new.txt': '' });
    expect(await buildmap(folder, 'affected', '--since', 'main')).toEqual({
      status: 0,
      stdout: 'a\ntop\n',
      stderr: 'In no git checkout, and so taken as unchanged: b, d and top.\n',
    });
  });

  test('no git, no repository and an unknown ref each say so', async () => {
    const folder = await repository();
    const failure = (text: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });
    expect(await runProgram(process.execPath, [CLI, 'affected'], { cwd: folder, env: { PATH: folder } })).toMatchObject(
      failure('needs git'),
    );
    expect(await buildmap(folderWith(PROJECTS), 'affected')).toMatchObject(failure('not in a git repository'));
    for (const ref of ['nope', '--output=written', '--all', '$(touch written)', '']) {
      expect(await buildmap(folder, 'affected', `--since=${ref}`)).toMatchObject(failure(`Unknown git ref "${ref}"`));
    }
    expect(await buildmap(folder, 'affected')).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

test('dependents of an outside library are those that declare it, and theirs', async () => {
  const folder = folderWith({
    ...mavenProject('core', [dependency('log4j', '', 'log4j')]),
    ...mavenProject('app', ['core']),
  });
  expect((await buildmap(folder, 'dependents', 'log4j:log4j:1')).stdout).toBe('core\napp\n');
  expect((await buildmap(folder, 'dependents', 'log4j', '--direct')).stdout).toBe('core\n');
  expect((await buildmap(folder, 'dependents', 'log4j:log4j:2')).status).toBe(2);
});

test.each(['common/base.xml', 'common/confs.xml'])('a change to %s reaches the Ivy module that draws on it', (file) => {
  const workspace = workspaceOf({
    'common/confs.xml': '<configurations><conf name="main"/></configurations>',
    'common/base.xml': ivyFile('base', '', '<configurations><include file="confs.xml"/></configurations>'),
    'heir/ivy.xml': ivyFile(
      'heir',
      '',
      '',
      '<extends organisation="acme" module="base" revision="1" location="../common/base.xml"/>',
    ),
    'other/ivy.xml': ivyFile('other'),
  });
  expect(idsOf(finish(impactOf(workspace, { given: [`/workspace/${file}`] })).affected)).toEqual(['heir']);
});
