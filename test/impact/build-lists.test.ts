import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../src/host/node-files';
import { buildCommand, type BuildTool } from '../../src/impact/build-command';
import { findProject } from '../../src/indexer/lookup';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { finish } from '../../src/util/steps';
import { escapeXml } from '../../src/xml/edit';
import { mavenProject } from '../cycle-fix/projects';
import { buildmap, folderWith, runProgram } from '../support/disk';
import { eclipseProjects, ENVIRONMENT, workspaceOf } from '../support/workspace';
import { writeFile } from '../../src/host/write-files';
import { pom } from '../support/descriptors';

const MAVEN = {
  ...mavenProject('app', ['web']),
  ...mavenProject('web', ['core']),
  ...mavenProject('core'),
  ...mavenProject('other'),
};
const modules = ['app', 'web', 'core', 'other'].map((name) => `<module>../${name}</module>`).join('');
const REACTOR = { ...MAVEN, ...mavenProject('all', [], `<packaging>pom</packaging><modules>${modules}</modules>`) };
const builtByMaven = (output: string) => [...output.matchAll(/Building (\S+) 1/g)].map(([, name]) => name);

const ODD = "it's a $(touch x) ${y} `z`; #1 & 100%";
const ANT = {
  ...eclipseProjects({ app: ['no-build'], 'no-build': ['odd'], odd: ['zcore'], zcore: [] }),
  ...Object.fromEntries(
    ['app', 'odd', 'zcore'].map((name) => [
      `${name}/build.xml`,
      `<project default="jar"><target name="jar"><echo>jar ${name}</echo></target><target name="test"><echo>test ${name}</echo></target></project>`,
    ]),
  ),
};
const ODD_ANT = Object.fromEntries(Object.entries(ANT).map(([path, text]) => [path.replace(/^odd/, () => ODD), text]));
const builtByAnt = (output: string) => [...output.matchAll(/\[echo\] (.*)/g)].map(([, line]) => line);

async function runTask(texts: Record<string, string>, name: string, tool: BuildTool, goals: string[]) {
  const workspace = finish(
    new WorkspaceIndex({ roots: [folderWith(texts)], files: nodeFiles, environment: ENVIRONMENT }).read(),
  );
  const { program, args, file } = buildCommand(workspace, findProject(workspace, name), {
    tool,
    goals,
    scratchFolder: folderWith(),
  });
  if (file) writeFile(file.path, file.lines.join('\n'));
  expect([program, ...args].join(' ').length).toBeLessThan(7000);
  return (await runProgram(program, [...args])).stdout;
}

test('Maven builds the list for -pl', async () => {
  const folder = folderWith({ ...REACTOR, ...eclipseProjects({ plain: ['web'], web: [] }) });
  const { stdout, stderr } = await buildmap(folder, 'affected', 'core/pom.xml', '--format', 'maven');
  expect([stdout, stderr]).toEqual(['g:core,g:web,g:app\n', expect.stringContaining('no POM in the reactor: plain')]);
  const built = await runProgram('mvn', ['-o', '-B', '-f', 'all', '-pl', stdout.trim(), 'validate'], { cwd: folder });
  expect(builtByMaven(built.stdout)).toEqual(['core', 'web', 'app']);
});

test.each([
  ['an aggregator beside its modules', REACTOR],
  ['no aggregator', MAVEN],
])("the task's Maven command works with %s", async (_, texts) => {
  expect(builtByMaven(await runTask(texts, 'web', 'maven', ['-o', '-B', 'validate']))).toEqual(['web', 'app']);
});

test("the task's Maven command fits cmd.exe with any number of modules, and still finds .mvn", async () => {
  const names = Array.from({ length: 70 }, (_, i) => `${'long-'.repeat(24)}${i}`);
  const lister = (...listed: string[]) =>
    `<packaging>pom</packaging><modules>${listed.map((name) => `<module>${name}</module>`).join('')}</modules>`;
  const texts = {
    '.mvn/maven.config': '-B',
    'pom.xml': pom('all', [], lister('core', 'group', ...names)),
    'core/pom.xml': pom('core'),
    'group/pom.xml': pom('group', ['core'], lister('reached', 'apart')),
    'group/reached/pom.xml': pom('reached', ['core']),
    'group/apart/pom.xml': pom('apart'),
    ...Object.fromEntries(names.map((name) => [`${name}/pom.xml`, pom(name, ['core'])])),
  };
  const output = await runTask(texts, 'core', 'maven', ['-o', 'validate']);
  expect(builtByMaven(output).sort()).toEqual(['core', 'group', 'reached', ...names].sort());
  expect(output).toContain('[INFO] BUILD SUCCESS');
});

test("the task's Gradle command fits it too, by naming the tasks in an init script", () => {
  const names = Array.from({ length: 200 }, (_, i) => `${'long-'.repeat(8)}${1000 + i}`);
  const workspace = workspaceOf({
    'settings.gradle': `include ${['core', ...names].map((name) => `'${name}'`).join(', ')}`,
    'core/build.gradle': "apply plugin: 'java'",
    ...Object.fromEntries(
      names.map((name) => [`${name}/build.gradle`, "apply plugin: 'java'\ndependencies { api project(':core') }"]),
    ),
  });
  const { args, file } = buildCommand(workspace, findProject(workspace, 'core'), {
    tool: 'gradle',
    scratchFolder: '/scratch',
  });
  expect(args).toEqual(['-p', '/workspace', '--init-script', file?.path]);
  expect(file?.lines.join('').match(/:[\w-]+:build/g)).toEqual(['core', ...names].map((name) => `:${name}:build`));
});

test.each([
  ['maven', 'old,v1', 'old,v1'],
  ['ant', 'a\tb', 'a\\u0009b'],
  ['make', 'a\nb', 'a\\nb'],
])('--format %s leaves out a folder that it cannot name, and says so', async (format, name, shown) => {
  const project = (folder: string) => ({ [`${folder}/pom.xml`]: pom('twin'), [`${folder}/build.xml`]: '<project/>' });
  const { stdout, stderr } = await buildmap(
    folderWith({ ...project('plain'), ...project(name) }),
    'order',
    '--format',
    format,
  );
  expect(stdout).toContain('plain');
  expect(stdout).not.toContain(shown);
  expect(stderr).toContain(`cannot be given such a path: "${shown}".`);
});

test('--output takes the answer, and is left alone when there is none', async () => {
  const folder = folderWith(MAVEN);
  const list = () => readFileSync(join(folder, 'out/list'), 'utf8');
  expect(await buildmap(folder, 'dependents', 'core', '--output', 'out/list')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(list()).toBe('web\napp\n');
  expect(await buildmap(folder, 'dependents', 'nothing', '-o', 'out/list')).toMatchObject({ status: 2 });
  expect(list()).toBe('web\napp\n');
  await buildmap(folder, 'dependents', 'app', '-o', 'out/list');
  expect(list()).toBe('');
});

test("a user's own <subant> takes the file list", async () => {
  const folder = folderWith(ODD_ANT);
  writeFileSync(join(folder, 'list.xml'), (await buildmap(folder, 'order', '--format', 'ant')).stdout);
  const own =
    '<project default="all"><import file="list.xml"/><target name="all"><subant><filelist refid="buildmap.projects"/></subant></target></project>';
  writeFileSync(join(folder, 'own.xml'), own);
  for (const file of ['own.xml', 'list.xml']) {
    expect(builtByAnt((await runProgram('ant', ['-f', join(folder, file)])).stdout)).toEqual([
      'jar zcore',
      'jar odd',
      'jar app',
    ]);
  }
});

test("the task's Ant command runs each target", async () => {
  expect(builtByAnt(await runTask(ODD_ANT, 'odd', 'ant', ['jar', 'test']))).toEqual([
    'jar odd',
    'test odd',
    'jar app',
    'test app',
  ]);
});

async function make(folder: string, ...args: string[]) {
  writeFileSync(join(folder, 'build.mk'), (await buildmap(folder, ...args, '--format', 'make')).stdout);
  // A job that started too early would write its line before this slower one.
  const recipe = 'BUILD=test "$$PROJECT" != slow || sleep 0.3; printf "%s\\n" "$$PROJECT" >> log';
  expect(await runProgram('make', ['-j8', '-f', 'build.mk', recipe], { cwd: folder })).toMatchObject({
    status: 0,
    stderr: '',
  });
  return readFileSync(join(folder, 'log'), 'utf8').slice(0, -1).split('\n');
}

test('make -j keeps the order, also through a cycle and a project that is not listed', async () => {
  const needs = {
    base: [],
    slow: ['base'],
    between: ['slow'],
    x: ['base', 'between', 'y'],
    y: ['base', 'x'],
    top: ['base', 'x'],
  };
  expect(await make(folderWith(eclipseProjects(needs)), 'dependents', 'base', '--direct')).toEqual([
    'slow',
    'x',
    'y',
    'top',
  ]);
});

test('names stay data in a makefile', async () => {
  const names = [ODD, 'all', 'include', '.PHONY', '-n', 'a:b=c', 'back\\', 'a\\#b\\;c', 'Größe'];
  const description = (name: string, i: number) =>
    `<projectDescription><name>${escapeXml(name)}</name><projects>${i ? `<project>${escapeXml(names[i - 1]!)}</project>` : ''}</projects></projectDescription>`;
  const folder = folderWith(Object.fromEntries(names.map((name, i) => [`p${i}/.project`, description(name, i)])));
  expect(await make(folder, 'order')).toEqual(names);
  expect(readdirSync(folder)).not.toContain('x');
});

test('waves and templates', async () => {
  const ivy =
    '<ivy-module version="2.0"><info organisation="o" module="feed" branch="trunk" revision="2"/></ivy-module>';
  const folder = folderWith({ ...MAVEN, 'feed/ivy.xml': ivy });
  const waves = await buildmap(folder, 'affected', 'web', 'other', '--waves', '--format', 'json');
  expect(JSON.parse(waves.stdout)).toMatchObject({
    version: 1,
    waves: [['web', 'other'], ['app']],
    changed: ['web', 'other'],
  });
  expect(
    (await buildmap(folder, 'order', 'feed', '--template', '{name}-{branch} {organisation} {version}')).stdout,
  ).toBe('feed-trunk o 2\n');
  expect(await buildmap(folder, 'order', '--template', '{nmae}')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no {nmae}'),
  });
});
