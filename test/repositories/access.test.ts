import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/model/problem';
import { repositoryAt } from '../../src/model/repository';
import { publicAddress } from '../../src/repositories/access/address';
import { readAccessSettings } from '../../src/repositories/access/maven-settings';
import { mirrorOf } from '../../src/repositories/access/mirrors';
import { proxyFor } from '../../src/repositories/access/proxies';
import { sessionIn } from '../../src/systems/maven/session';
import { fuzz } from '../support/fuzz';
import type { FileTexts } from '../support/memory-files';
import { workspaceOf } from '../support/workspace';
import { library, repositoriesXml } from './support/repository';
import { from, mavenApp, mirrorXml, sandbox, serverXml } from './support/sandbox';
import { startServer, status } from './support/server';

const ONE = 'org.lib:one:1.0';
const LOGIN = '<username>me</username><password>s3cret</password>';
const BASIC = `Basic ${btoa('me:s3cret')}`;

const settingsOf = (settings: FileTexts[string], more = {}) =>
  readAccessSettings(sessionIn(workspaceOf({ '/home/user/.m2/settings.xml': settings, ...more }), '/workspace'));
const sent = ({ requests }: Awaited<ReturnType<typeof startServer>>, header = 'authorization') => [
  ...new Set(requests.map(({ headers }) => headers[header])),
];

describe('credentials', () => {
  const header =
    '<httpHeaders><property><name>Authorization</name><value>Bearer t0ken</value></property></httpHeaders>';
  test.each([
    ['a server', { settings: serverXml('company', LOGIN) }, BASIC],
    ['another id’s server', { settings: serverXml('other', LOGIN) }, undefined],
    ['a header', { settings: serverXml('company', `<configuration>${header}</configuration>`) }, 'Bearer t0ken'],
    [
      '${env.X}',
      { settings: serverXml('company', LOGIN.replace('s3cret', '${env.X}')), variables: { X: 's3cret' } },
      BASIC,
    ],
    ['variables', { variables: { BUILDMAP_COMPANY_USERNAME: 'me', BUILDMAP_COMPANY_PASSWORD: 's3cret' } }, BASIC],
    [
      'a token variable',
      { settings: serverXml('company', LOGIN), variables: { BUILDMAP_COMPANY_TOKEN: 't' } },
      'Bearer t',
    ],
  ])('from %s', async (_, options, expected) => {
    const server = await startServer(library(ONE));
    await sandbox(mavenApp([ONE], server.url), options).fetch();
    expect(sent(server)).toEqual([expected]);
  });

  test('a given address has those of its id, or of the declared repository with that address, and no others', async () => {
    const server = await startServer(library(ONE));
    const sentTo = async (given: string, declared?: string) => {
      server.takePaths();
      await sandbox(mavenApp([ONE], declared), { settings: serverXml('company', LOGIN) }).fetch(from(given));
      return sent(server);
    };
    expect(await sentTo(`company::${server.url}`)).toEqual([BASIC]);
    expect(await sentTo(`${server.url}/`, server.url)).toEqual([BASIC]);
    expect(await sentTo(server.url, `${server.url}/elsewhere`)).toEqual([undefined]);
  });

  test('a mirror has its own, not those of what it mirrors', async () => {
    const mirror = await startServer(library(ONE));
    const options = { settings: serverXml('company', LOGIN), mirrors: mirrorXml('ours', '*', mirror.url) };
    await sandbox(mavenApp([ONE], (await startServer()).url.replace('//', '//me:s3cret@')), options).fetch();
    expect(sent(mirror)).toEqual([undefined]);
  });

  test('they follow a redirect within the origin, but not to another', async () => {
    const [server, storage] = [await startServer(), await startServer(library(ONE))];
    server.inject(/^GET org/, (response, { url }) => status(301, { location: `/moved${url}` })(response, null!));
    server.inject(/^GET moved/, (response, { url }) =>
      status(307, { location: storage.url + url!.slice(6) })(response, null!),
    );
    const extra = header.replace('Authorization', 'Private-Token');
    const settings = serverXml('company', `${LOGIN}<configuration>${extra}</configuration>`);
    expect((await sandbox(mavenApp([ONE], server.url), { settings }).fetch()).files).toHaveLength(1);
    expect([sent(server), sent(server, 'private-token')]).toEqual([[BASIC], ['Bearer t0ken']]);
    expect([sent(storage), sent(storage, 'private-token')]).toEqual([[undefined], [undefined]]);
  });

  test('a downloaded POM cannot draw them to its own address by using a server’s id', async () => {
    const stranger = await startServer(library('org.lib:two:2'));
    const server = await startServer(library(ONE, ['org.lib:two:2'], repositoriesXml(stranger.url, '', 'releases')));
    await sandbox(mavenApp([ONE], server.url), { settings: serverXml('releases', LOGIN) }).fetch();
    expect(sent(stranger)).toEqual([undefined]);
  });

  test('those in an address are sent, and are in no output', async () => {
    const server = await startServer(library(ONE));
    const box = sandbox(mavenApp([ONE], server.url.replace('//', '//me:s3cret@')));
    const outputs = [await box.run('fetch', 'app', '--format', 'json'), await box.run('pom', 'app')];
    expect(sent(server)).toEqual([BASIC]);
    server.inject(/./, status(401));
    outputs.push(await box.run('fetch', 'app', '--force'));
    expect(outputs[2]!.stderr).toContain('401 (the credentials were refused)');
    expect(JSON.stringify(outputs)).not.toContain('s3cret');
  });

  test.each([
    ['https://me:p@ss/word@host.invalid/a/?token=x', 'https://host.invalid/a'],
    ['https://token@host.invalid', 'https://host.invalid'],
    ['http://host.invalid:8080/a@b/', 'http://host.invalid:8080/a@b'],
    ['file:///jobs/build@2/repository', 'file:///jobs/build@2/repository'],
  ])('%s is shown as %s', (url, shown) => expect(publicAddress(url)).toBe(shown));

  test('a password that mvn encrypted', () => {
    const security = {
      '/home/user/.m2/settings-security.xml':
        '<settingsSecurity><master>{WYc6xqbJhrgHmBjmkzfX/cMkBfrOuOLw3UNJKZccR9I=}</master></settingsSecurity>',
    };
    const { servers } = settingsOf(
      `<settings>${serverXml('a', '<password>{IEYfxdCAlSgHfC81oAtDrsAEDo2Xfoy3sO34xKEAH2A=}</password>')}</settings>`,
      security,
    );
    expect(servers[0]!.password).toBe('s3cret');
  });
});

test.each([
  ['*', 'http://127.0.0.1/a', true],
  ['*,!company', 'https://host.invalid', false],
  ['other, company', 'https://host.invalid', true],
  ['external:*', 'https://host.invalid', true],
  ['external:*', 'http://localhost:8081', false],
  ['external:*', 'file:///repository', false],
  ['external:http:*', 'http://host.invalid', true],
  ['external:http:*', 'https://host.invalid', false],
])('mirrorOf %s for %s: %s', (pattern, url, matches) => {
  const { mirrors } = settingsOf(`<settings><mirrors>${mirrorXml('m', pattern, 'file:///m')}</mirrors></settings>`);
  expect(mirrorOf(repositoryAt('company', url), mirrors)?.id).toBe(matches ? 'm' : undefined);
});

test('a mirror of the very id wins over an earlier pattern', () => {
  const both = mirrorXml('all', '*', 'file:///a') + mirrorXml('exact', 'company', 'file:///b');
  const { mirrors } = settingsOf(`<settings><mirrors>${both}</mirrors></settings>`);
  expect(mirrorOf(repositoryAt('company', 'file:///c'), mirrors)?.id).toBe('exact');
});

test('a mirror of the user’s replaces the global one with its id', () => {
  const settings = (mirrors: string) => `<settings><mirrors>${mirrors}</mirrors></settings>`;
  const blocker = (of: string) =>
    mirrorXml('maven-default-http-blocker', of, 'http://0.0.0.0/', '<blocked>true</blocked>');
  const { mirrors } = settingsOf(settings(blocker('dummy')), {
    '/workspace/.mvn/maven.config': '-gs global.xml',
    '/workspace/global.xml': settings(blocker('external:http:*') + mirrorXml('other', 'other', 'file:///m')),
  });
  expect(mirrors.map((mirror) => mirror.mirrorOf)).toEqual(['dummy', 'other']);
});

describe('proxies', () => {
  const proxyXml = (port: number, more = '') =>
    `<proxies><proxy><host>127.0.0.1</host><port>${port}</port>${more}</proxy></proxies>`;

  test('that of the settings gets the requests, with its own credentials', async () => {
    const [proxy, origin] = [await startServer(library(ONE)), await startServer()];
    await sandbox(mavenApp([ONE], origin.url), { settings: proxyXml(proxy.port, LOGIN) }).fetch();
    expect([sent(proxy, 'proxy-authorization'), sent(proxy), sent(origin)]).toEqual([[BASIC], [undefined], []]);
    expect(sent(proxy, 'host')).toEqual([`127.0.0.1:${origin.port}`]);
  });

  test('one that refuses is named, without its password', async () => {
    const [proxy, origin] = [await startServer(), await startServer()];
    proxy.inject(/./, status(407));
    const box = sandbox(mavenApp([ONE], origin.url), {
      variables: { http_proxy: proxy.url.replace('//', '//me:s3cret@') },
    });
    await expect(box.fetch()).rejects.toThrow(`the proxy ${proxy.url} answered 407`);
  });

  test.each([
    [{ HTTPS_PROXY: 'proxy.invalid:1' }, '', 'http://proxy.invalid:1'],
    [{ http_proxy: 'http://proxy.invalid:1' }, '', undefined],
    [{ ALL_PROXY: 'http://proxy.invalid:1', no_proxy: 'other, .corp.invalid' }, '', undefined],
    [{ https_proxy: 'http://proxy.invalid:1', NO_PROXY: 'orp.invalid,corp.invalid:80' }, '', 'http://proxy.invalid:1'],
    [{ https_proxy: 'http://proxy.invalid:1', no_proxy: 'corp.invalid:443' }, '', undefined],
    [{ https_proxy: 'http://proxy.invalid:1' }, proxyXml(2), 'http://127.0.0.1:2'],
    [{}, proxyXml(2, '<active>false</active>'), undefined],
    [{}, proxyXml(2, '<nonProxyHosts>localhost|*.corp.invalid</nonProxyHosts>'), undefined],
  ])('with %j and "%s" the proxy is %s', (variables, xml, url) => {
    const { proxies } = settingsOf(`<settings>${xml}</settings>`);
    expect(proxyFor(new URL('https://repo.corp.invalid/'), undefined, proxies, variables)?.url).toBe(url);
  });
});

test('damaged settings stop the run with their place, and nothing else is ever thrown', () => {
  const sample = `<settings>${serverXml('a', LOGIN)}<mirrors>${mirrorXml('m', '*', 'file:///m')}</mirrors></settings>`;
  expect(() => settingsOf(sample.slice(0, -20))).toThrow('cannot be read as XML');
  fuzz(sample, (damaged) => {
    try {
      settingsOf(damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(UserError);
      expect((error as UserError).message).not.toContain('s3cret');
    }
  });
});
