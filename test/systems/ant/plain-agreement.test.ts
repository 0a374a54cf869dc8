import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWorkspace } from '../../../src/cli/workspace-command';
import { antList } from '../../../src/impact/ant-list';
import type { Project } from '../../../src/model/workspace';
import { folderWith, runProgram, writeTexts } from '../../support/disk';
import { classpath, jarOf, javac, library, project } from './plain';

const SHARED_JARS = '<classpath><fileset dir="../jars" includes="*.jar" erroronmissingdir="false"/></classpath>';
const share = (name: string) => ({ after: `<copy file="dist/${name}.jar" todir="../jars"/>` });

/** Each needs the one after it, in another way, so that the order by path fails at once. */
const BUILDS = {
  a: library('a', classpath(jarOf('b'))),
  b: library('b', '<classpath path="${none}:../c/build/classes"/>'),
  c: library('c', '<classpath refid="all"/>', {
    more: '<path id="all"><path refid="inner"/></path><path id="inner"><fileset dir=".."><include name="d/dist/*.jar"/></fileset></path>',
  }),
  d: project('d', '<property file="build.properties"/><import file="../common.xml"/>'),
  e: project(
    'e',
    `<target name="jar"><antcall target="compile"><param name="on" value="f"/></antcall></target>
    <target name="compile">${javac(classpath('../${on}/dist/${on}.jar'))}<jar destfile="dist/e.jar" basedir="build/classes"/></target>`,
  ),
  // The last three take each other from one folder, so only the master knows their order.
  f: library('f', SHARED_JARS, share('f')),
  g: library('g', SHARED_JARS, share('g')),
  h: library('h', SHARED_JARS, share('h')),
};
const NAMES = Object.keys(BUILDS);

const FILES = {
  'build.xml': project('all', '<target name="jar"><subant target="jar" buildpath="h:g:f"/></target>'),
  'common.xml': library('${ant.project.name}', '<classpath><filelist dir=".." files="${needs}"/></classpath>'),
  'd/build.properties': 'needs=e/dist/e.jar',
  ...Object.fromEntries(
    Object.entries(BUILDS).flatMap(([name, build], index) => [
      [`${name}/build.xml`, build],
      [`${name}/src/${name}/K.java`, `package ${name}; public class K { ${NAMES[index + 1] ?? name}.K next; }`],
    ]),
  ),
};

async function buildWithAnt(choose: (order: readonly Project[]) => readonly Project[]) {
  const folder = folderWith(FILES);
  const workspace = readWorkspace({ directory: [folder] });
  writeTexts(folder, { 'list.xml': antList(workspace, choose(workspace.order)).lines.join('\n') });
  const outcome = await runProgram('ant', ['-q', '-f', join(folder, 'list.xml')]);
  return { ...outcome, workspace };
}

test('real Ant builds in our order, and not in that of the folders', async () => {
  const { status, stderr, workspace } = await buildWithAnt((order) => order);
  expect([status, workspace.order.length, workspace.cycles, workspace.problems], stderr).toEqual([
    0,
    NAMES.length,
    [],
    [],
  ]);
  const byPath = await buildWithAnt((order) => order.toSorted((a, b) => a.index - b.index));
  expect([byPath.status, byPath.stdout + byPath.stderr]).toEqual([
    1,
    expect.stringContaining('package b does not exist'),
  ]);
}, 120_000);
