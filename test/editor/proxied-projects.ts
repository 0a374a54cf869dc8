import { readFileSync } from 'node:fs';
import { createSecureContext, TLSSocket } from 'node:tls';
import { expect, test } from 'vitest';
import type { startNginx } from '../repositories/support/nginx';
import { library, pom, repositoriesXml } from '../repositories/support/repository';
import { mirrorXml, serverXml } from '../repositories/support/sandbox';
import { startServer } from '../repositories/support/server';
import type { Workbench } from './harness/workbench';

/** VS Code uses no proxy for 127.0.0.1. Nothing listens at this address, so only a proxy can answer for it. */
const HOST = 'repository.localhost:1';
const CASES = [
  { project: 'plain', scheme: 'http', namedBy: 'VS Code' },
  { project: 'tunnelled', scheme: 'https', namedBy: 'VS Code' },
  { project: 'own-proxy', scheme: 'https', namedBy: 'settings.xml' },
] as const;

const libraryOf = (project: string) => `org.proxied:${project}-lib:1`;

/** Projects whose libraries can be had only through a proxy, and their tests. nginx lends its certificates. */
export async function proxiedProjects({ file }: Awaited<ReturnType<typeof startNginx>>) {
  const secureContext = createSecureContext({
    cert: readFileSync(file('named.pem')),
    key: readFileSync(file('named.key')),
  });

  /** It answers for the repository itself, in a tunnel too. */
  async function startProxy() {
    const proxy = await startServer(Object.assign({}, ...CASES.map(({ project }) => library(libraryOf(project)))));
    proxy.server.on('connect', (_, client) => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      proxy.server.emit('connection', new TLSSocket(client, { isServer: true, secureContext }));
    });
    return proxy;
  }

  const proxies = { 'VS Code': await startProxy(), 'settings.xml': await startProxy() };
  const authority = serverXml(
    'central',
    `<configuration><caCertificate>${file('ca.pem')}</caCertificate></configuration>`,
  );
  // Maven's global settings block plain HTTP.
  const unblocked = `<mirrors>${mirrorXml('maven-default-http-blocker', 'nothing', 'file:///')}</mirrors>`;
  const ownProxy = `<proxies><proxy><host>127.0.0.1</host><port>${proxies['settings.xml'].port}</port></proxy></proxies>`;
  // Under the id of the default repository, which is then never asked.
  const files = CASES.map(({ project, scheme, namedBy }) => ({
    [`${project}/pom.xml`]: pom(
      `com.acme:${project}:1`,
      [libraryOf(project)],
      repositoriesXml(`${scheme}://${HOST}`, '', 'central'),
    ),
    [`${project}/.mvn/maven.config`]: '-s settings.xml',
    [`${project}/settings.xml`]: `<settings>${authority}${unblocked}${namedBy === 'VS Code' ? '' : ownProxy}</settings>`,
  }));

  return {
    files: Object.assign({}, ...files),
    editorSettings: { 'http.proxy': proxies['VS Code'].url },
    testIn(editor: Workbench) {
      test.each(CASES)('$scheme goes through the proxy that $namedBy names', async ({ project, namedBy }) => {
        await editor.run('Buildmap: Download Libraries');
        await editor.pick(project);
        await editor.notification(`${project} has 1 library file, 1 downloaded`).waitFor();
        expect(proxies[namedBy].takePaths()).toContainEqual(expect.stringContaining(`${project}-lib-1.jar`));
      });
    },
  };
}
