import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { CODE_SERVERS, installCodeServer } from '../../../scripts/setup/code-server.mjs';
import { chromiumPath } from '../../../scripts/setup/programs.mjs';
import { dataArguments, environmentIn, WINDOW_SIZE, type Installation, type Window } from './installation';

export async function startCodeServer(folder: string, vsix: string, release = CODE_SERVERS.newest) {
  const [node, entry] = installCodeServer(release);
  const common = [entry, '--config', '/dev/null', ...dataArguments(folder)];
  const env = environmentIn(folder);
  execFileSync(node, [...common, '--install-extension', vsix], { env, stdio: 'pipe' });

  const offline = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const server = spawn(node, [...common, '--bind-addr', '127.0.0.1:0', '--auth', 'none', ...offline], {
    env,
    detached: true,
  });
  const ended = once(server, 'exit');
  // Its own process group, so that the extension hosts end with it.
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid!, 'SIGKILL');
  process.once('exit', kill);

  let log = '';
  const address = await new Promise<string>((resolve, reject) => {
    for (const output of [server.stdout, server.stderr]) {
      output.on('data', (text) => {
        const url = /HTTP server listening on (http:\S+)/.exec((log += text))?.[1];
        if (url) resolve(url);
      });
    }
    void ended.then(() => reject(new Error(`code-server ended:\n${log}`)));
  });
  return { address, stop: () => (kill(), ended) };
}

export async function openBrowserWindow({ address }: Installation, workspace: string): Promise<Window> {
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic'],
  });
  const page = await browser.newPage({ viewport: WINDOW_SIZE });
  const kind = workspace.endsWith('.code-workspace') ? 'workspace' : 'folder';
  await page.goto(`${address}?${new URLSearchParams({ [kind]: workspace })}`, { timeout: 120_000 });
  return {
    page,
    async close() {
      // Leaving the page ends its extension host; a lost connection would keep it waiting.
      await page.goto('about:blank').finally(() => browser.close());
    },
  };
}
