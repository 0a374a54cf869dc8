import { expect, test } from 'vitest';
import { metadataText, readMetadata } from '../../src/repositories/metadata';
import { folderWith, writeTexts } from '../support/disk';
import { fuzz } from '../support/fuzz';
import { buildXml, digest, filesIn, MAVEN_TASKS, MERCURY, pom, textOf, versionList } from './support/repository';
import { from, mavenApp, sandbox, to } from './support/sandbox';
import { page, startServer, status } from './support/server';
import { fileUrlOf, localPath } from '../../src/util/file-url';

const MODULE = 'com/acme/app';
const LIST = `${MODULE}/maven-metadata.xml`;

const project = (version: string, more = '') =>
  sandbox({ 'app/pom.xml': pom(`com.acme:app:${version}`, [], more), 'app.jar': 'jar' });
const withoutChecksums = (paths: Iterable<string>) => [...paths].filter((path) => !/\.(sha\d+|md5)$/.test(path));
const metadataIn = (text: unknown) => readMetadata({ path: LIST, text: String(text) }).value!;
const uploads = ({ requests }: Awaited<ReturnType<typeof startServer>>) =>
  withoutChecksums(requests.filter(({ method }) => method === 'PUT').map(({ path }) => path));

test('publish installs the jar, its attachments and POM, then lists the dependents in order', async () => {
  const box = sandbox({
    'app/pom.xml': pom('com.acme:app:1.0'),
    'admin/pom.xml': pom('com.acme:admin:1.0', ['com.acme:web:1.0']),
    'web/pom.xml': pom('com.acme:web:1.0', ['com.acme:app:1.0']),
    ...{ 'app.jar': 'jar', 'app-sources.jar': 'sources', 'all.tar.gz': 'all' },
  });
  expect(
    await box.run('publish', 'app', '--file', 'app.jar', '--attach', 'app-sources.jar', '--attach', 'bin=all.tar.gz'),
  ).toEqual({
    status: 0,
    stdout: 'web\nadmin\n',
    stderr: `Installed com.acme:app:1.0 to ${box.local} (21 files).\nTo rebuild, in order:\n`,
  });
  expect(withoutChecksums(filesIn(`${box.local}/${MODULE}`))).toEqual([
    ...['-bin.tar.gz', '-sources.jar', '.jar', '.pom'].map((ending) => `1.0/app-1.0${ending}`),
    'maven-metadata-local.xml',
  ]);
});

test('deploying writes four checksums, and the merged metadata last', async () => {
  const server = await startServer({ [LIST]: versionList('0.9') });
  await project('1.0').publish(to(server.url));
  expect(uploads(server)).toEqual([`${MODULE}/1.0/app-1.0.jar`, `${MODULE}/1.0/app-1.0.pom`, LIST]);
  for (const path of uploads(server)) {
    for (const kind of ['md5', 'sha1', 'sha256', 'sha512']) {
      expect(String(server.files.get(`${path}.${kind}`))).toBe(digest(kind, server.files.get(path)!));
    }
  }
  await project('1.1-SNAPSHOT').publish(to(server.url));
  expect(metadataIn(server.files.get(LIST))).toMatchObject({
    versions: ['0.9', '1.0', '1.1-SNAPSHOT'],
    release: '1.0',
    latest: '1.1-SNAPSHOT',
  });
});

test('a release is replaced only when told to, in a remote and in the local repository', async () => {
  for (const place of [to(folderWith()), {}]) {
    const box = project('1.0');
    await box.publish(place);
    await expect(box.publish(place)).rejects.toThrow(/com.acme:app:1.0 already exists in .*--overwrite/);
    writeTexts(box.folder, { 'app.jar': 'mended' });
    const { address } = await box.publish({ ...place, overwrite: true });
    expect(textOf(localPath(box.folder, address)!, `${MODULE}/1.0/app-1.0.jar`)).toBe('mended');
  }
});

test('snapshots are numbered, or not, and fetch gets the last either way', async () => {
  const repository = folderWith();
  const [box, user] = [
    project('1.0-SNAPSHOT'),
    sandbox({ 'app/pom.xml': pom('org.user:app:1', ['com.acme:app:1.0-SNAPSHOT']) }),
  ];
  for (const [uniqueVersion, version] of [
    [true, /^1\.0-\d{8}\.\d{6}-1$/],
    [true, /-2$/],
    [false, /^1\.0-SNAPSHOT$/],
    [true, /-4$/],
  ] as const) {
    writeTexts(box.folder, { 'app.jar': version.source });
    expect((await box.publish({ ...to(repository), uniqueVersion })).version).toMatch(version);
    const { files } = await user.fetch({ ...from(repository), update: 'always', checksums: 'fail' });
    expect(textOf(files[0]!.path)).toBe(version.source);
  }
});

test('--deploy falls back on distributionManagement, by the kind of version', async () => {
  const [releases, snapshots] = [folderWith(), folderWith()];
  const declared = `<distributionManagement><repository><id>r</id><url>file://${releases}</url></repository><snapshotRepository>
    <id>s</id><url>file://${snapshots}</url><uniqueVersion>false</uniqueVersion></snapshotRepository></distributionManagement>`;
  await project('1.0', declared).publish({ deploy: true });
  await project('2.0-SNAPSHOT', declared).publish({ deploy: true });
  expect(filesIn(releases)).toContain(`${MODULE}/1.0/app-1.0.jar`);
  expect(filesIn(snapshots)).toContain(`${MODULE}/2.0-SNAPSHOT/app-2.0-SNAPSHOT.jar`);
  await expect(project('1.0').publish({ deploy: true })).rejects.toThrow('No repository to deploy to');
});

test('an Ant deploy task gives the files, the repository, its credentials and uniqueVersion', async () => {
  const server = await startServer();
  const tasks = `<artifact:pom id="p" groupId="com.acme" artifactId="app" version="1-SNAPSHOT"/>
    <artifact:deploy file="app.jar" pomRefId="p" uniqueVersion="false"><attach file="doc.zip" type="zip" classifier="doc"/>
    <remoteRepository id="r" url="${server.url}"><authentication username="me" password="pw"/></remoteRepository></artifact:deploy>`;
  await sandbox({ ...buildXml(tasks, MAVEN_TASKS), 'app/app.jar': '', 'app/doc.zip': '' }).publish({
    deploy: true,
    files: [],
  });
  const names = ['app-1-SNAPSHOT.jar', 'app-1-SNAPSHOT-doc.zip', 'app-1-SNAPSHOT.pom', 'maven-metadata.xml'];
  expect(uploads(server)).toEqual([...names.map((name) => `${MODULE}/1-SNAPSHOT/${name}`), LIST]);
  expect(server.requests.at(-1)!.headers.authorization).toBe(`Basic ${btoa('me:pw')}`);
});

test('Mercury’s writes of one module are one release', async () => {
  const server = await startServer();
  const tasks = `<merc:config id="c"><merc:repo id="r" url="${server.url}"/></merc:config>
    <merc:write repoid="r" name="com.acme:app:1" file="a.jar"/><merc:write repoid="r" name="com.acme:app:1:sources" file="s.jar"/>`;
  await sandbox({ ...buildXml(tasks, MERCURY), 'app/a.jar': '', 'app/s.jar': '' }).publish({ deploy: true, files: [] });
  expect(uploads(server)).toEqual([...['.jar', '-sources.jar', '.pom'].map((end) => `${MODULE}/1/app-1${end}`), LIST]);
});

test('a parent is published as it is written', async () => {
  const box = project('1.0', '<packaging>pom</packaging><properties><kept>yes</kept></properties>');
  await box.publish({ files: [] });
  expect(textOf(box.local, `${MODULE}/1.0/app-1.0.pom`)).toBe(textOf(box.path('app/pom.xml')));
});

test('--dry-run lists what would be written, and writes nothing', async () => {
  const repository = folderWith();
  const { stdout } = await project('1.0').run(
    'publish',
    'app',
    '--file',
    'app.jar',
    '--repository',
    repository,
    '--dry-run',
    '--format',
    'json',
  );
  const answer = JSON.parse(stdout);
  expect(answer).toMatchObject({
    version: 1,
    action: 'deploy',
    dryRun: true,
    repository: fileUrlOf(repository),
    rebuild: [],
  });
  expect(withoutChecksums(answer.files)).toEqual([`${MODULE}/1.0/app-1.0.jar`, `${MODULE}/1.0/app-1.0.pom`, LIST]);
  expect(filesIn(repository)).toEqual([]);
});

test('bad input is refused before anything is written', async () => {
  const box = sandbox({ ...mavenApp([]), 'app.jar': '' });
  const jar = { path: box.path('app.jar'), type: 'jar' };
  await expect(box.publish({ coordinates: { version: '../../x' } })).rejects.toThrow('not valid Maven coordinates');
  await expect(box.publish({ files: [{ ...jar, classifier: '../x' }] })).rejects.toThrow('cannot be published');
  await expect(box.publish({ files: [jar, jar] })).rejects.toThrow('Two files have no classifier');
  await expect(box.publish({ files: [{ ...jar, path: box.path('gone.jar') }] })).rejects.toThrow(
    'there is no such file',
  );
  await expect(box.publish({ files: [] })).rejects.toThrow('--file');
  await expect(box.publish(to('dav:http://127.0.0.1/x'))).rejects.toThrow('the scheme "dav" is not supported');
  expect(filesIn(box.local)).toEqual([]);
  const unversioned = '<ivy-module version="2.0"><info organisation="com.acme" module="app"/></ivy-module>';
  await expect(sandbox({ 'app/ivy.xml': unversioned }).publish()).rejects.toThrow('app declares no version');
});

test('a failed or cancelled upload leaves the metadata alone, and can be repeated', async () => {
  const server = await startServer({ [LIST]: versionList('0.9') });
  const box = project('1.0');
  server.inject(/^PUT .*pom$/, status(401), 1);
  await expect(box.publish(to(server.url))).rejects.toThrow(/^Cannot write .*app-1.0.pom: the server answered 401/);

  const cancelling = new AbortController();
  server.inject(/^PUT .*pom$/, () => cancelling.abort(), 1);
  await expect(box.publish({ ...to(server.url), signal: cancelling.signal })).rejects.toThrow('Cancelled');
  expect(server.files.get(LIST)).toBe(versionList('0.9'));

  server.inject(/^PUT .*jar$/, status(503), 1);
  await box.publish(to(server.url));
  expect(String(server.files.get(`${MODULE}/1.0/app-1.0.jar`))).toBe('jar');
  expect(metadataIn(server.files.get(LIST)).versions).toEqual(['0.9', '1.0']);
});

test('metadata that cannot be read is not overwritten', async () => {
  const server = await startServer({ [LIST]: versionList('0.9').slice(0, -20) });
  await expect(project('1.0').publish(to(server.url))).rejects.toThrow(/maven-metadata.xml: it is damaged/);
  server.inject(/^GET/, page);
  await expect(project('1.0').publish(to(server.url))).rejects.toThrow('an HTML page');
  expect(uploads(server)).toEqual([]);
});

test.each(['folder', 'server'])('runs at once lose no version and share no build number in a %s', async (kind) => {
  const [server, folder] = [await startServer(), folderWith()];
  const publishing = ['1.0', '1.1', '2-SNAPSHOT', '2-SNAPSHOT'].map((version) =>
    project(version).publish(to(kind === 'server' ? server.url : folder)),
  );
  const numbers = (await Promise.all(publishing)).slice(2).map(({ version }) => version.at(-1));
  expect(numbers.sort()).toEqual(['1', '2']);
  expect(metadataIn(server.files.get(LIST) ?? textOf(folder, LIST)).versions.toSorted()).toEqual([
    '1.0',
    '1.1',
    '2-SNAPSHOT',
  ]);
});

test('a version that another machine’s metadata overwrote is merged in again', async () => {
  const server = await startServer();
  server.inject(
    /^PUT .*metadata.xml.md5$/,
    (response) => (server.put({ [LIST]: versionList('7') }), response.end()),
    1,
  );
  await project('1.0').publish(to(server.url));
  expect(metadataIn(server.files.get(LIST)).versions).toEqual(['7', '1.0']);
});

test('damaged metadata is read as far as it goes or refused, and what is read can be written back', () => {
  const sample = `<metadata><versioning><versions><version>1</version></versions><snapshot><buildNumber>2</buildNumber></snapshot>
    <snapshotVersions><snapshotVersion><extension>jar</extension><value>1-2</value></snapshotVersion></snapshotVersions>
    </versioning><plugins><plugin><prefix>p</prefix></plugin></plugins></metadata>`;
  expect(metadataText({ group: 'g', artifact: 'a' }, metadataIn(sample))).toContain('<prefix>p</prefix>');
  fuzz(sample, (damaged) => {
    const { value, problems } = readMetadata({ path: LIST, text: damaged.toString() });
    if (value)
      expect(metadataIn(metadataText({ group: 'g', artifact: 'a' }, value)).buildNumber).toBe(value.buildNumber);
    else expect(problems).toHaveLength(1);
  });
});
