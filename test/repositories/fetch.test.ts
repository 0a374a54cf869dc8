import { join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { DEFAULT_REPOSITORY } from '../../src/model/repository';
import { folderWith, writeTexts } from '../support/disk';
import { buildXml, coordinatesXml, filesIn, jarOf, library, MAVEN_TASKS, pom } from './support/repository';
import { repositoriesXml, stem, textOf, versionList, withChecksums } from './support/repository';
import { from, mavenApp, mirrorXml, sandbox } from './support/sandbox';
import { startServer } from './support/server';

const ONE = 'org.lib:one:1.0';
const TWO = 'org.lib:two:2.0';
const idsOf = ({ files }: { files: readonly { id: string }[] }) => files.map(({ id }) => id);

test('fetch prints the class path, downloads once, and answers in JSON', async () => {
  const server = await startServer(withChecksums({ ...library(ONE, [`${TWO}:runtime`]), ...library(TWO) }));
  const box = sandbox(mavenApp([ONE]));
  const local = box.path('local');
  const args = ['fetch', 'app', '--repository', server.url, '--local-repository', 'local'];
  expect(await box.run(...args)).toEqual({
    status: 0,
    stdout: `${local}/${stem(ONE)}.jar\n${local}/${stem(TWO)}.jar\n`,
    stderr: 'app has 2 library files, 2 downloaded (1 kB).\n',
  });
  server.takePaths();
  expect(JSON.parse((await box.run(...args, '--scope', 'compile', '--format', 'json')).stdout)).toEqual({
    version: 1,
    project: 'app',
    files: [
      { library: 'org.lib:one:jar:1.0:compile', role: 'library', scope: 'compile', path: `${local}/${stem(ONE)}.jar` },
    ],
    warnings: [],
  });
  expect(server.requests).toEqual([]);
});

test('parents, BOMs and ranges are followed until nothing is lacking, and losers get no jar', async () => {
  const imports = `<dependencyManagement><dependencies><dependency>${coordinatesXml('org.lib:bom:1:import')}
    <type>pom</type></dependency></dependencies></dependencyManagement>`;
  const manages = `<dependencyManagement><dependencies><dependency>${coordinatesXml(ONE)}</dependency></dependencies></dependencyManagement>`;
  const server = await startServer({
    [`${stem('org.lib:parent:1')}.pom`]: pom('org.lib:parent:1', [], imports),
    [`${stem('org.lib:bom:1')}.pom`]: pom('org.lib:bom:1', [], manages),
    'org/lib/two/maven-metadata.xml': versionList('1.0', '2.0', '3.0'),
    ...library(ONE, ['org.lib:two:[1,3)', 'org.lib:three:1']),
    ...library(TWO, ['org.lib:three:2']),
    ...library('org.lib:three:1'),
    ...library('org.lib:three:2'),
  });
  const unversioned = '<groupId>org.lib</groupId><artifactId>one</artifactId>';
  const parent = `<parent>${coordinatesXml('org.lib:parent:1')}</parent>`;
  const box = sandbox({ 'app/pom.xml': pom('com.acme:app:1', [unversioned], parent) });
  await box.fetch(from(server.url));
  const jars = filesIn(box.local).filter((path) => path.endsWith('.jar'));
  expect(jars).toEqual([ONE, 'org.lib:three:1', TWO].map((id) => `${stem(id)}.jar`));
});

test('repositories are tried in order, a folder among them, and a few connections serve many files', async () => {
  const ids = Array.from({ length: 60 }, (_, n) => `org.lib:many${n}:1`);
  const server = await startServer(withChecksums(Object.assign({}, ...[ONE, ...ids].map((id) => library(id)))));
  const folder = folderWith({ ...library(ONE), [`${stem(ONE)}.jar`]: 'from the folder' });
  const box = sandbox(mavenApp([ONE, ...ids]));
  expect((await box.fetch(from(folder, server.url))).files).toHaveLength(61);
  expect(textOf(box.local, `${stem(ONE)}.jar`)).toBe('from the folder');
  expect(server.connections()).toBeGreaterThan(1);
  expect(server.connections()).toBeLessThanOrEqual(32);
});

test('the default repository is Maven’s, and comes through its mirror', async () => {
  expect(DEFAULT_REPOSITORY).toMatchObject({ id: 'central', layout: 'maven2', snapshots: { enabled: false } });
  const server = await startServer(library(ONE));
  const box = sandbox(mavenApp([ONE]), { mirrors: mirrorXml('ours', 'central', server.url) });
  expect(idsOf(await box.fetch())).toEqual(['org.lib:one:jar:1.0:compile']);
});

test('--repository replaces what is declared, and a blocking mirror is named', async () => {
  const [declared, given] = [await startServer(library(ONE)), await startServer(library(ONE))];
  const blocker = mirrorXml('wall', 'company', declared.url, '<blocked>true</blocked>');
  const box = sandbox(mavenApp([ONE], declared.url), { mirrors: blocker });
  await expect(box.fetch()).rejects.toThrow('the mirror wall of settings.xml blocks this repository');
  await box.fetch(from(given.url));
  expect(declared.requests).toEqual([]);
});

test('a repository that a library declares serves what that library needs', async () => {
  const other = await startServer(library(TWO));
  const server = await startServer(library(ONE, [TWO], repositoriesXml(other.url, '', 'other')));
  expect((await sandbox(mavenApp([ONE], server.url)).fetch()).files).toHaveLength(2);
});

test('the Maven 1 layout, on both sides', async () => {
  const server = await startServer({ 'org.lib/jars/one-1.0.jar': jarOf(ONE), 'org.lib/poms/one-1.0.pom': pom(ONE) });
  const task = `<artifact:dependencies><localRepository path="old" layout="legacy"/>
    <remoteRepository id="old" url="${server.url}" layout="legacy"/>
    <dependency groupId="org.lib" artifactId="one" version="1.0"/></artifact:dependencies>`;
  const box = sandbox(buildXml(task, MAVEN_TASKS));
  await box.fetch();
  expect(filesIn(box.path('app/old'))).toEqual(['org.lib/jars/one-1.0.jar', 'org.lib/poms/one-1.0.pom']);
});

test('a jar without a POM is kept with a warning; a missing jar fails, and the rest is stored', async () => {
  const server = await startServer({ [`${stem(ONE)}.jar`]: jarOf(ONE) });
  expect((await sandbox(mavenApp([ONE], server.url)).fetch()).problems).toMatchObject([{ code: 'missing-pom' }]);
  const box = sandbox(mavenApp([TWO, ONE], server.url));
  await expect(box.fetch()).rejects.toThrow(`Cannot find org.lib:two:jar:2.0: not found (404) at ${server.url}/`);
  expect(filesIn(box.local)).toEqual([`${stem(ONE)}.jar`]);
});

test('a range that nothing satisfies, or a parent that is nowhere, fails', async () => {
  const server = await startServer({ 'org/lib/one/maven-metadata.xml': versionList('1.0') });
  await expect(sandbox(mavenApp(['org.lib:one:[2,)'], server.url)).fetch()).rejects.toThrow('[2,)');
  const orphan = pom('com.acme:app:1', [], `<parent>${coordinatesXml('org.lib:parent:1')}</parent>`);
  await expect(sandbox({ 'app/pom.xml': orphan }).fetch(from(server.url))).rejects.toThrow('org.lib:parent:1');
});

test('another scheme is named', async () => {
  const box = sandbox(mavenApp([ONE], 'scp://me:secret@127.0.0.1/repository'));
  const { status, stderr } = await box.run('fetch', 'app');
  expect(status).toBe(2);
  expect(stderr).toContain('the scheme "scp" is not supported');
  expect(stderr).not.toContain('secret');
});

test('a workspace project is not downloaded: its built jar is handed over, once there is one', async () => {
  const server = await startServer(library(ONE));
  const box = sandbox({ ...mavenApp(['com.acme:core:1'], server.url), 'core/pom.xml': pom('com.acme:core:1', [ONE]) });
  expect((await box.fetch()).warnings.join()).toContain('com.acme:core:jar:1:compile is left out');
  writeTexts(box.folder, { 'core/target/core-1.jar': 'built' });
  const { files } = await box.fetch();
  expect(files.map(({ path }) => path)).toEqual([
    box.path('core/target/core-1.jar'),
    join(box.local, `${stem(ONE)}.jar`),
  ]);
  expect(server.takePaths()).toEqual([`${stem(ONE)}.jar`, `${stem(ONE)}.pom`]);
});

const ivyModule = (name: string, revision: string, needs = '') =>
  `<ivy-module version="2.0"><info organisation="org.lib" module="${name}" revision="${revision}"/>
   <dependencies>${needs}</dependencies></ivy-module>`;

test('Ivy patterns, with a revision from a folder’s page and a jar that has no descriptor', async () => {
  const server = await startServer({
    'org.lib/one/': '<a href="../">../</a> <a href="1.2/">1.2/</a> <a href="1.10/">1.10/</a> <a href="/help">About</a>',
    'org.lib/one/1.10/ivy.xml': ivyModule('one', '1.10', '<dependency org="org.lib" name="bare" rev="3"/>'),
    'org.lib/one/1.10/one.jar': jarOf('one'),
    'org.lib/bare/3/bare.jar': jarOf('bare'),
  });
  const root = `${server.url}/[organisation]/[module]/[revision]`;
  const box = sandbox({
    'app/ivy.xml': ivyModule('app', '1', '<dependency org="org.lib" name="one" rev="1.+"/>'),
    'app/ivysettings.xml': `<ivysettings><settings defaultResolver="web"/><resolvers><url name="web">
      <ivy pattern="${root}/ivy.xml"/><artifact pattern="${root}/[artifact].[ext]"/></url></resolvers></ivysettings>`,
  });
  expect(idsOf(await box.fetch({ into: { folder: box.path('lib') } }))).toEqual(['org.lib#one;1.10', 'org.lib#bare;3']);
  expect(filesIn(box.path('lib'))).toEqual(['bare-3.jar', 'one-1.10.jar']);
  expect((await box.fetch({ offline: true })).files).toHaveLength(2);
});

test('an Ivy module draws on a Maven repository, and fails for a module that is nowhere', async () => {
  const server = await startServer({ ...library(ONE, [TWO]), ...library(TWO) });
  const needing = (name: string) => ({
    'app/ivy.xml': ivyModule('app', '1', `<dependency org="org.lib" name="${name}" rev="1.0" conf="*->default"/>`),
  });
  expect(idsOf(await sandbox(needing('one')).fetch(from(server.url)))).toEqual(['org.lib#one;1.0', 'org.lib#two;2.0']);
  await expect(sandbox(needing('gone')).fetch(from(server.url))).rejects.toThrow('org.lib#gone;1.0');
});

const antlion = (url: string, attributes: string, entry = 'project="common" artifact="utils"') =>
  buildXml(`<libraryDef><urlrepository cachedir="cache" remote="${url}" format="[project]/[artifact].[type]" ${attributes}/>
    <library><lib-entry ${entry}/></library></libraryDef>`);

test.each([
  ['', 'common/utils.jar'],
  ['cacheFormat="[artifact].[type]"', 'utils.jar'],
  ['cacheFormat="[artifact]-[version].[type]" failCacheToDefault="true"', 'common/utils.jar'],
])('Antlion with %s caches as %s', async (attributes, path) => {
  const box = sandbox(antlion((await startServer({ 'common/utils.jar': 'utils' })).url, attributes));
  await box.fetch();
  expect(filesIn(box.path('app/cache'))).toEqual([path]);
});

test('a cacheFormat that an entry does not fill fails', async () => {
  const box = sandbox(antlion((await startServer()).url, 'cacheFormat="[artifact]-[version].[type]"'));
  await expect(box.fetch()).rejects.toThrow('no format of a repository or its cache fits it');
});

const antLibrary = (url: string, destination: string) =>
  buildXml(`<libraries destDir="lib"><mavenrepository url="${url}"/>
    <library project="one" version="1" destinationName="${destination}"/></libraries>`);

test.each<[string, (url: string) => Record<string, string>]>([
  ['a destinationName', (url) => antLibrary(url, '../escaped.jar')],
  ['a destinationName with backslashes', (url) => antLibrary(url, '..\\escaped.jar')],
  ['a cacheFormat', (url) => antlion(url, 'cacheFormat="../[artifact].[type]"')],
  ['a token', (url) => antlion(url, '', 'project=".." artifact="escaped"')],
  ['a version', (url) => mavenApp(['org.lib:one:../../../../escaped'], url)],
  ['a classifier', (url) => mavenApp([`${coordinatesXml(ONE)}<classifier>/../../../../../../x</classifier>`], url)],
])('%s cannot write outside its folder', async (_, project) => {
  const server = await startServer();
  server.inject(/\.jar$/, (response) => response.end('content'));
  const box = sandbox(project(server.url));
  await expect(box.fetch()).rejects.toThrow('it could lead outside its folder');
  expect([...filesIn(box.folder), ...filesIn(box.home)]).toHaveLength(2);
});
