import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { connect, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { runProgram, writeTexts } from '../support/disk';
import { KEY_PASSPHRASE, LOGIN, startNginx } from './support/nginx';
import { coordinatesXml, filesIn, jarOf, library, pom, stem, textOf, withChecksums } from './support/repository';
import { from, mavenApp, mirrorXml, sandbox, serverXml, to } from './support/sandbox';
import { startServer, type Fault } from './support/server';

const ONE = 'org.lib:one:1.0';
const PASSWORD = serverXml('company', `<username>${LOGIN.username}</username><password>${LOGIN.password}</password>`);

let nginx: Awaited<ReturnType<typeof startNginx>>;
beforeAll(async () => {
  nginx = await startNginx();
  writeTexts(nginx.root, withChecksums({ ...library(ONE), [`${stem(ONE)}.jar`]: randomBytes(2_000_000) }));
});
afterAll(() => nginx.stop());

/** A TLS server of Node's that shows the certificate `name`. */
async function secureServer(name: string, host = '127.0.0.1') {
  const [cert, key] = ['pem', 'key'].map((ending) => readFileSync(nginx.file(`${name}.${ending}`)));
  const server = createServer({ cert, key }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { server, url: `https://${host}:${(server.address() as AddressInfo).port}` };
}

test('deploy and fetch over TLS with a password, on the command line', async () => {
  const access = ['--repository', `company::${nginx.passwordUrl}/team`, '--ca-file', nginx.file('ca.pem')];
  const jar = 'x'.repeat(3_000_000);
  const maker = sandbox({ 'app/pom.xml': pom('org.team:app:1+2'), 'app.jar': jar }, { settings: PASSWORD });
  expect(await maker.run('publish', 'app', '--file', 'app.jar', ...access)).toMatchObject({ status: 0 });
  expect(await maker.run('publish', 'app', '--file', 'app.jar', ...access)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^buildmap: error: The release .* already exists [^\n]*\n$/),
  });
  const user = sandbox(mavenApp(['org.team:app:[1,)']), { settings: PASSWORD });
  expect(await user.run('fetch', 'app', '--into', 'lib', '--checksums', 'fail', ...access)).toMatchObject({
    status: 0,
  });
  expect(textOf(user.path('lib/app-1+2.jar')) === jar).toBe(true);
});

test('an unknown authority, no password and a server that takes no uploads are each named', async () => {
  const box = sandbox({ ...mavenApp([ONE], nginx.passwordUrl), 'app.jar': '' });
  await expect(box.fetch()).rejects.toThrow(/the TLS connection failed \(.*certificate/);
  await expect(box.fetch({ authorityFile: nginx.file('ca.pem') })).rejects.toThrow('401 (credentials are needed)');
  await expect(box.publish(to(nginx.openUrl))).rejects.toThrow('405 (the method is not allowed)');
});

test('a client certificate, as PEM in the settings or PKCS#12 in the environment', async () => {
  const files = { ...mavenApp([ONE], nginx.certificateUrl), 'app.jar': '' };
  const authorityFile = nginx.file('ca.pem');
  await expect(sandbox(files).fetch({ authorityFile })).rejects.toThrow('a client certificate is needed');

  const configuration = `<configuration><caCertificate>${authorityFile}</caCertificate><clientKey>${nginx.file('client.key')}</clientKey>
    <clientCertificate>${nginx.file('client.pem')}</clientCertificate></configuration>`;
  expect((await sandbox(files, { settings: serverXml('company', configuration) }).fetch()).files).toHaveLength(1);

  const variables = { SSL_CERT_FILE: authorityFile, BUILDMAP_COMPANY_CERTIFICATE: nginx.file('client.p12') };
  await expect(sandbox(files, { variables }).fetch()).rejects.toThrow('Cannot use the client certificate');
  await sandbox(files, { variables: { ...variables, BUILDMAP_COMPANY_PASSPHRASE: KEY_PASSPHRASE } }).publish(
    to(nginx.certificateUrl),
  );
  expect(filesIn(nginx.root)).toContain('com/acme/app/1.0/app-1.0.jar');
});

test('a <privateKey> is a client certificate only if it holds one', async () => {
  const fetchWith = (url: string, key: string) => {
    const settings = PASSWORD.replace(
      '</server>',
      `<privateKey>${nginx.file(key)}</privateKey><passphrase>${KEY_PASSPHRASE}</passphrase>$&`,
    );
    return sandbox(mavenApp([ONE], url), { settings }).fetch({ authorityFile: nginx.file('ca.pem') });
  };
  for (const key of ['client.key', 'absent']) expect((await fetchWith(nginx.passwordUrl, key)).files).toHaveLength(1);
  expect((await fetchWith(nginx.certificateUrl, 'client.p12')).files).toHaveLength(1);
});

test('a redirect from http to https on one host keeps the login, and none leads back', async () => {
  const authorityFile = nginx.file('ca.pem');
  const redirectTo =
    (base: string): Fault =>
    (response, { url }) =>
      response.writeHead(301, { location: base + url }).end();
  const plain = await startServer();
  plain.inject(/./, redirectTo(nginx.passwordUrl));
  expect(
    (await sandbox(mavenApp([ONE], plain.url), { settings: PASSWORD }).fetch({ authorityFile })).files,
  ).toHaveLength(1);

  const { server, url } = await secureServer('server');
  server.on('request', (request, response) => redirectTo(plain.url)(response, request));
  await expect(sandbox(mavenApp([ONE], url)).fetch({ authorityFile })).rejects.toThrow('is not safe to follow');
});

test.each([
  ['refuses a tunnel', 'HTTP/1.1 404 Not Found\r\n\r\n', /the proxy \S+ answered 404/],
  ['never answers', '', /timed out after 0.5 s/],
])('a proxy that %s is not taken for the repository', async (_, answer, message) => {
  const proxy = await startServer();
  proxy.server.on('connect', (_, client) => client.on('error', () => undefined).write(answer));
  const box = sandbox(mavenApp([ONE], nginx.passwordUrl), { variables: { HTTPS_PROXY: proxy.url } });
  await expect(box.fetch({ timeoutSeconds: answer ? undefined : 0.5 })).rejects.toThrow(message);
});

test('a proxy that speaks TLS is checked under its own name, against the given authority', async () => {
  // nginx serves a request for any host's file, as a proxy would.
  const box = sandbox(mavenApp([ONE], 'http://repository.localhost:1'), {
    settings: PASSWORD,
    variables: { http_proxy: nginx.passwordUrl },
  });
  expect((await box.fetch({ authorityFile: nginx.file('ca.pem') })).files).toHaveLength(1);
});

test('a server is asked for by its name, which its certificate must bear', async () => {
  const authorityFile = nginx.file('ca.pem');
  const { server, url } = await secureServer('named', 'localhost');
  const names = new Set();
  server.on('secureConnection', ({ servername }) => names.add(servername));
  server.on('request', ({ url }, response) => response.end(readFileSync(join(nginx.root, url!))));
  expect((await sandbox(mavenApp([ONE], url)).fetch({ authorityFile })).files).toHaveLength(1);
  expect([...names]).toEqual(['localhost']);
  for (const misnamed of [await secureServer('server', 'localhost'), await secureServer('named')]) {
    await expect(sandbox(mavenApp([ONE], misnamed.url)).fetch({ authorityFile })).rejects.toThrow(
      /TLS connection failed \(.* is not (in the )?cert's/,
    );
  }
});

test.each([
  ['plain', () => startServer()],
  ['secure', () => secureServer('server')],
])('TLS goes through a %s proxy’s tunnel, which sees no password of the repository', async (_, startProxy) => {
  const proxy = await startProxy();
  const tunnels: unknown[] = [];
  proxy.server.on('connect', ({ url, headers }, client) => {
    tunnels.push([url, headers.authorization]);
    const upstream = connect(Number(new URL(nginx.passwordUrl).port), '127.0.0.1', () =>
      client.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    client
      .pipe(upstream)
      .on('error', () => client.destroy())
      .pipe(client)
      .on('error', () => upstream.destroy());
  });
  const box = sandbox(mavenApp([ONE], nginx.passwordUrl), {
    settings: PASSWORD,
    variables: { HTTPS_PROXY: proxy.url },
  });
  expect((await box.fetch({ authorityFile: nginx.file('ca.pem') })).files).toHaveLength(1);
  expect(tunnels[0]).toEqual([new URL(nginx.passwordUrl).host, undefined]);
});

test('Ivy’s latest revision is read off nginx’s page of a Maven folder that has no metadata', async () => {
  const ivy = `<ivy-module version="2.0"><info organisation="com.acme" module="app"/><dependencies>
    <dependency org="org.lib" name="one" rev="latest.integration" conf="*->default"/></dependencies></ivy-module>`;
  expect((await sandbox({ 'app/ivy.xml': ivy }).fetch(from(nginx.openUrl))).files[0]!.id).toBe('org.lib#one;1.0');
});

/** Maven resolves a build extension with all that it needs, which takes no plugin. */
async function resolvedByMaven({ folder, home, local }: ReturnType<typeof sandbox>, ...flags: string[]) {
  const extension = `<build><extensions><extension>${coordinatesXml('org.real:top:1.0')}</extension></extensions></build>`;
  const snapshots = `<pluginRepositories><pluginRepository><id>any</id><url>${nginx.openUrl}</url></pluginRepository></pluginRepositories>`;
  writeTexts(folder, {
    'probe.xml': pom('org.real:probe:1', [], `<packaging>pom</packaging>${snapshots}${extension}`),
  });
  const args = [
    '-B',
    '-X',
    '-f',
    'probe.xml',
    '-s',
    join(home, '.m2/settings.xml'),
    `-Dmaven.repo.local=${local}`,
    ...flags,
  ];
  const { status, stdout } = await runProgram('mvn', [...args, 'validate'], { cwd: folder });
  expect(status, stdout).toBe(0);
  return [...stdout.matchAll(/Included: (org\.real\S+)/g)].map(([, id]) => id);
}

test('Maven reads what was deployed, and works offline on what was fetched or installed', async () => {
  const deploying = { ...to(`company::${nginx.passwordUrl}`), authorityFile: nginx.file('ca.pem') };
  const mirrors = mirrorXml('nginx', '*,!central', nginx.openUrl);
  const UTILITIES = 'org.codehaus.plexus:plexus-utils:1.1';
  const tests = `${coordinatesXml('org.real:ranged:[1,2)')}<classifier>tests</classifier>`;
  const modules: [string, string[], string][] = [
    [UTILITIES, [], 'Maven adds it to every extension'],
    ['org.real:ranged:1.1', [], 'old'],
    ['org.real:ranged:1.2', [], 'new'],
    ['org.real:moving:2-SNAPSHOT', [], 'first build'],
    ['org.real:moving:2-SNAPSHOT', [], 'second build'],
    ['org.real:top:1.0', ['org.real:moving:2-SNAPSHOT', tests, UTILITIES], 'top'],
  ];
  const maker = sandbox({}, { settings: PASSWORD, mirrors });
  for (const [id, needs, content] of modules) {
    writeTexts(maker.folder, { 'app/pom.xml': pom('org.real:app:1', needs), 'app.jar': jarOf(content) });
    const [group, artifact, version] = id.split(':');
    const files = [undefined, 'tests'].map((classifier) => ({ path: maker.path('app.jar'), type: 'jar', classifier }));
    for (const place of [deploying, {}])
      await maker.publish({ ...place, files, coordinates: { group, artifact, version } });
  }
  const fetcher = sandbox(mavenApp(['org.real:top:1.0']), { mirrors });
  await fetcher.fetch(from(nginx.openUrl));

  const online = sandbox({}, { mirrors });
  const answers = await Promise.all([
    resolvedByMaven(online, '--strict-checksums'),
    resolvedByMaven(fetcher, '-o'),
    resolvedByMaven(maker, '-o'),
  ]);
  for (const answer of answers) {
    expect(answer).toEqual(['org.real:top:jar:1.0', 'org.real:moving:jar:2-SNAPSHOT', 'org.real:ranged:jar:tests:1.2']);
  }
  expect(textOf(online.local, `${stem('org.real:moving:2-SNAPSHOT')}.jar`)).toBe(jarOf('second build'));
});
