import { renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, runProgram, writeTexts } from '../support/disk';
import { buildXml, coordinatesXml, filesIn, library, MAVEN_TASKS, stem, textOf } from './support/repository';
import { from, mavenApp, sandbox } from './support/sandbox';

const ONE = 'org.lib:one:1.0';
const REPOSITORY = folderWith({
  ...library(ONE, ['org.lib:two:2.0:runtime']),
  ...library('org.lib:two:2.0'),
  ...library('org.lib:check:3.0'),
  ...library('org.rival:one:2.0'),
  [`${stem(ONE)}-sources.jar`]: 'sources',
  [`${stem(ONE)}-javadoc.jar`]: 'javadoc',
  [`${stem(ONE)}-site.zip`]: 'site',
});
const SITE = `${coordinatesXml(ONE)}<type>zip</type><classifier>site</classifier>`;
const SYSTEM = `${coordinatesXml('org.lib:tools:1:system')}<systemPath>\${basedir}/tools.jar</systemPath>`;

test.each([
  ['--scope runtime --type jar', ['one-1.0.jar', 'two-2.0.jar']],
  ['--scopes test,system', ['check-3.0.jar']],
  [
    '--scope compile --strip-versions --sources --javadoc',
    ['one-javadoc.jar', 'one-site.zip', 'one-sources.jar', 'one.jar'],
  ],
])('--into with %s', async (flags, names) => {
  const box = sandbox({ ...mavenApp([ONE, SITE, SYSTEM, 'org.lib:check:3.0:test']), 'app/tools.jar': '' });
  const { status } = await box.run('fetch', 'app', '--repository', REPOSITORY, '--into', 'lib', ...flags.split(' '));
  expect([status, filesIn(box.path('lib'))]).toEqual([0, names]);
});

test('sources that do not exist are a warning, and a system jar that does not is an error', async () => {
  const { warnings } = await sandbox(mavenApp([ONE])).fetch({ ...from(REPOSITORY), sources: true });
  expect(warnings).toEqual([expect.stringContaining('Cannot find org.lib:two:jar:sources:2.0')]);
  await expect(sandbox(mavenApp([SYSTEM])).fetch({ offline: true })).rejects.toThrow(/there is no file .*tools.jar/);
});

test('two jars that would get one name are an error, and nothing is copied', async () => {
  const box = sandbox(mavenApp([ONE, 'org.rival:one:2.0']));
  const fetching = box.fetch({ ...from(REPOSITORY), into: { folder: box.path('lib'), stripVersions: true } });
  await expect(fetching).rejects.toThrow(/one-1.0.jar and .*one-2.0.jar would get one name: .*lib\/one.jar$/);
  expect(filesIn(box.path('lib'))).toEqual([]);
});

test('one library that two tasks keep in different local repositories is copied once', async () => {
  const task = (folder: string) => `<artifact:dependencies><localRepository path="${folder}"/>
    <dependency groupId="org.lib" artifactId="two" version="2.0"/></artifact:dependencies>`;
  const box = sandbox(buildXml(task('first') + task('second'), MAVEN_TASKS));
  await box.fetch({ ...from(REPOSITORY), into: { folder: box.path('lib') } });
  expect(filesIn(box.path('lib'))).toEqual(['two-2.0.jar']);
});

test('real Ant compiles against the file, with the declared ids, also after lib/ has moved with it', async () => {
  const work = folderWith({
    'src/one/Greeter.java': 'package one; public class Greeter {}',
    'src/tools/Tool.java': 'package tools; public class Tool {}',
    'build.xml': `<project><mkdir dir="out"/><delete file="${REPOSITORY}/${stem(ONE)}.jar"/><javac srcdir="src" destdir="out" includeantruntime="false"/>
      <jar destfile="${REPOSITORY}/${stem(ONE)}.jar" basedir="out" includes="one/**"/>
      <jar destfile="tools.jar" basedir="out" includes="tools/**"/></project>`,
  });
  expect(await runProgram('ant', ['-q'], { cwd: work })).toMatchObject({ status: 0 });

  const task = `<target name="retired"><artifact:dependencies pathId="deps" filesetId="jars" sourcesFilesetId="sources">
    <localRepository path="repo $\${x} &amp; more"/><dependency groupId="org.lib" artifactId="one" version="1.0"/>
    <dependency groupId="org.lib" artifactId="tools" version="1" scope="system" systemPath="${work}/tools.jar"/>
    </artifact:dependencies></target>`;
  const box = sandbox(buildXml(task, MAVEN_TASKS));
  await box.fetch({ ...from(REPOSITORY), antFile: join(work, 'in-place.xml') });
  await box.fetch({ offline: true, antFile: box.path('out/libraries.xml'), into: { folder: box.path('out/lib') } });
  renameSync(box.path('out'), join(work, 'moved'));

  const report = (id: string) => `<pathconvert refid="${id}" property="${id}.list" pathsep="|"/>`;
  const ids = ['deps', 'jars', 'sources', 'buildmap.fileset', 'buildmap.javadoc', 'org.lib:one:jar'];
  const user = (file: string, name: string) => `<project><import file="${file}"/><mkdir dir="${name}"/>
    <javac srcdir="user" destdir="${name}" classpathref="buildmap.classpath" includeantruntime="false"/>
    ${ids.map(report).join('')}<echo file="${name}.txt">${ids.map((id) => `\${${id}.list}`).join('\n')}
\${org.lib:two:jar}</echo></project>`;
  writeTexts(work, {
    'user/App.java': 'class App { one.Greeter greeter; tools.Tool tool; }',
    'a.xml': user('in-place.xml', 'a'),
    'b.xml': user('moved/libraries.xml', 'b'),
    'both.xml': '<project><ant antfile="a.xml"/><ant antfile="b.xml"/></project>',
  });
  expect(await runProgram('ant', ['-q', '-f', 'both.xml'], { cwd: work })).toMatchObject({ status: 0, stderr: '' });
  for (const [name, folder] of [
    ['a', box.path('app/repo ${x} & more/org')],
    ['b', join(work, 'moved/lib')],
  ]) {
    const lines = textOf(work, `${name}.txt`).split('\n');
    expect(filesIn(join(work, name!))).toEqual(['App.class']);
    expect(lines.at(-1)).toContain(folder);
    expect(
      lines.map((line) =>
        line
          .split('|')
          .map((path) => basename(path))
          .join(' '),
      ),
    ).toEqual([
      'one-1.0.jar two-2.0.jar tools.jar',
      'one-1.0.jar two-2.0.jar',
      'one-1.0-sources.jar',
      'one-1.0.jar two-2.0.jar',
      '',
      'one-1.0.jar',
      'two-2.0.jar',
    ]);
  }
});
