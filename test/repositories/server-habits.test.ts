import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { jarOf, library, pom, stem, textOf, withChecksums } from './support/repository';
import { from, mavenApp, sandbox, serverXml, to } from './support/sandbox';
import { startServer, status, type Fault } from './support/server';

const IDS = Array.from({ length: 20 }, (_, number) => `org.lib:lib${number}:1`);
const [ONE] = IDS as [string];
const FILES = withChecksums(Object.assign({}, ...IDS.map((id) => library(id))));
const WRONG_LOGIN = serverXml('company', '<username>ci</username><password>${env.UNSET}</password>');

const serve: Fault = (response, { url }) => response.end(FILES[url!.slice(1)]);

describe('fetching', () => {
  test('what is compressed unasked is stored plain, but a .gz file stays as it is', async () => {
    const server = await startServer(library(ONE));
    const archive = gzipSync('an archive');
    server.inject(/\.(pom|gz)$/, (response, { url }) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(url!.endsWith('.gz') ? archive : gzipSync(pom(ONE))),
    );
    const need = '<groupId>org.lib</groupId><artifactId>lib0</artifactId><version>1</version><type>tar.gz</type>';
    const box = sandbox(mavenApp([need], server.url));
    const { files } = await box.fetch();
    expect(textOf(box.local, `${stem(ONE)}.pom`)).toBe(pom(ONE));
    expect(readFileSync(files[0]!.path)).toEqual(archive);
  });

  test('a server may close each connection without saying so', async () => {
    const server = createServer((socket) =>
      socket
        .on('error', () => undefined)
        .once('data', (head) => {
          const body = FILES[String(head).split(' ')[1]!.slice(1)]!;
          socket.end(`HTTP/1.1 200 OK\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
        }),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    expect((await sandbox(mavenApp(IDS, url)).fetch()).files).toHaveLength(IDS.length);
  });

  test('a load balancer gets its cookie back', async () => {
    const server = await startServer();
    server.inject(/./, (response, request) => {
      const redirect = status(302, { 'set-cookie': 'lb=1; Path=/', location: request.url });
      return (request.headers.cookie ? serve : redirect)(response, request);
    });
    expect((await sandbox(mavenApp([ONE], server.url)).fetch()).files).toHaveLength(1);
  });

  test('a server’s <timeout> counts, unless the command gives one', async () => {
    const server = await startServer();
    server.inject(/./, () => undefined);
    const settings = serverXml('company', '<configuration><timeout>200</timeout></configuration>');
    const box = sandbox(mavenApp([ONE], server.url), { settings });
    await expect(box.fetch()).rejects.toThrow('timed out after 0.2 s');
    await expect(box.fetch({ timeoutSeconds: 0.1 })).rejects.toThrow('timed out after 0.1 s');
  });

  test('MAVEN_OPTS may name the local repository', async () => {
    const box = sandbox(mavenApp([ONE], (await startServer(FILES)).url));
    box.env.MAVEN_OPTS = `-Xmx1g -Dmaven.repo.local="${box.home}/my cache"`;
    await box.fetch();
    expect(textOf(box.home, `my cache/${stem(ONE)}.jar`)).toBe(jarOf(ONE));
  });
});

describe('a wrong login is sent once', () => {
  const logins = ({ requests }: Awaited<ReturnType<typeof startServer>>) =>
    requests.filter(({ headers }) => headers.authorization).length;

  test('and is a warning where anyone may read', async () => {
    const server = await startServer();
    server.inject(/./, (response, request) => (request.headers.authorization ? status(401) : serve)(response, request));
    const { files, warnings } = await sandbox(mavenApp(IDS, server.url), { settings: WRONG_LOGIN }).fetch();
    expect([files.length, logins(server)]).toEqual([IDS.length, 1]);
    expect(warnings).toEqual([`${server.url} refused the credentials, and was asked without them.`]);
  });

  test('and elsewhere stops the run, before the next repository is asked', async () => {
    const [server, next] = [await startServer(), await startServer(FILES)];
    server.inject(/./, status(401));
    const box = sandbox(mavenApp(IDS), { settings: WRONG_LOGIN });
    await expect(box.fetch(from(`company::${server.url}`, next.url))).rejects.toMatchObject({
      message: expect.stringMatching(
        /^Cannot download \S+: the server answered 401 \(the credentials were refused\)\.$/,
      ),
      wantsCredentials: server.url,
    });
    expect([server.requests.length, logins(server), next.requests.length]).toEqual([2, 1, 0]);
  });
});

describe('publishing', () => {
  const app = () => sandbox({ 'app/pom.xml': pom('org.team:app:1'), 'app.jar': jarOf('app') });
  const BASE = stem('org.team:app:1');

  test('a refused kind of checksum is one warning', async () => {
    const server = await startServer();
    server.inject(/^PUT .*\.sha512$/, status(400));
    const { paths, warnings } = await app().publish(to(server.url));
    expect(paths.toSorted()).toEqual([...server.files.keys()].sort());
    expect(warnings).toEqual([expect.stringContaining('refused a .sha512 checksum: the server answered 400')]);
  });

  test('a second run finishes a release, and writes no file twice', async () => {
    const server = await startServer();
    server.inject(/^PUT .*\.pom$/, status(400), 1);
    const box = app();
    await expect(box.publish(to(server.url))).rejects.toThrow('400');
    server.files.delete(`${BASE}.jar.md5`);
    server.inject(/^PUT .*\.jar(\.sha\d+)?$/, status(409));
    expect((await box.publish(to(server.url))).warnings).toEqual([]);
    expect([...server.files.keys()]).toEqual(expect.arrayContaining([`${BASE}.jar.md5`, `${BASE}.pom`]));
  });

  test('metadata is never taken from a cache', async () => {
    const server = await startServer();
    await app().publish(to(server.url));
    const reads = server.requests.filter(({ method, path }) => method === 'GET' && path.endsWith('metadata.xml'));
    expect(new Set(reads.map(({ headers }) => headers['cache-control']))).toEqual(new Set(['no-cache']));
  });

  test('an upload follows a redirect whole, but not to another origin', async () => {
    const [server, other] = [await startServer(), await startServer()];
    const box = sandbox({ 'app/pom.xml': pom('org.team:app:1'), 'app.jar': 'x'.repeat(2_000_000) });
    server.inject(/^PUT org.*\.jar$/, status(307, { location: `${other.url}/app.jar` }), 1);
    await expect(box.publish(to(server.url))).rejects.toThrow('is not safe to follow');
    server.inject(/^PUT org.*\.jar$/, status(302, { location: '/moved.jar' }), 1);
    await box.publish(to(server.url));
    expect([server.files.get('moved.jar')!.length, other.requests]).toEqual([2_000_000, []]);
  });
});
