// Installs the command outside the checkout, from `npm pack` and from a git URL, and runs it on the example.
// The one build then runs on each release of Node that users are likely to have.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { installNode } from './setup/cached-packages.mjs';
import { main, ROOT, run } from './setup/run.mjs';

const NODE_RELEASES = ['20.18.0', '20.19.6', '22.24.0', '24.21.0'];

const scratch = mkdtempSync(join(tmpdir(), 'buildmap-install-'));
const captured = { cwd: scratch, stdio: ['ignore', 'pipe', 'inherit'] };

function packedArchive() {
  const printed = run('npm', ['pack', '--silent', '--pack-destination', scratch], { ...captured, cwd: ROOT });
  return join(scratch, printed.trim().split('\n').at(-1));
}

/** A repository of the files as they are now, so that uncommitted work is checked too. */
function gitUrl() {
  const cwd = join(scratch, 'repository');
  const filter = (path) => !/^(\.git|\.cache|\.vscode-test|node_modules|dist)$/.test(relative(ROOT, path));
  cpSync(ROOT, cwd, { recursive: true, filter });
  const identity = ['-c', 'user.name=Buildmap', '-c', 'user.email=buildmap@example.org', '-c', 'commit.gpgsign=false'];
  run('git', ['init', '--quiet', '--initial-branch=main'], { cwd });
  run('git', ['add', '--all'], { cwd });
  run('git', [...identity, 'commit', '--quiet', '--message=Snapshot'], { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

function checkInstallFrom(source, prefix) {
  run('npm', ['install', '--global', '--prefix', prefix, '--no-audit', '--no-fund', source], { cwd: scratch });
  const buildmap = (...args) => run(join(prefix, 'bin/buildmap'), [...args, '-C', join(ROOT, 'examples')], captured);
  assert.equal(buildmap('dependents', 'shipping'), 'AdminWeb\nStoreEAR\n');
  // The page is the one answer that needs other files of the package.
  const page = join(prefix, 'graph.html');
  buildmap('graph', '--format', 'html', '--output', page);
  assert.ok(readFileSync(page, 'utf8').includes('buildmap:drawn'), 'The page lacks its script.');
}

async function checkNodeReleases(cli) {
  const server = createServer(({ url }, response) =>
    createReadStream(join(ROOT, 'examples/repository', url))
      .on('error', () => response.writeHead(404).end())
      .pipe(response),
  );
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const fetch = `fetch catalog --system maven --type pom --repository http://127.0.0.1:${server.address().port}`;
  const answersOf = async (node) => {
    const options = { cwd: join(ROOT, 'examples'), env: { HOME: mkdtempSync(join(scratch, 'home-')) } };
    const answer = async (line) => {
      const { stdout } = await promisify(execFile)(node, [cli, ...line.split(' ')], options);
      return stdout.replaceAll(options.env.HOME, '~');
    };
    return [await answer('order catalog'), await answer(fetch)];
  };
  const expected = await answersOf(process.execPath);
  for (const version of NODE_RELEASES)
    assert.deepEqual(await answersOf(installNode(version)), expected, `Node ${version}`);
}

await main(async () => {
  checkInstallFrom(packedArchive(), join(scratch, 'from-archive'));
  checkInstallFrom(gitUrl(), join(scratch, 'from-git'));
  await checkNodeReleases(join(scratch, 'from-archive/bin/buildmap'));
  console.log(`\nbuildmap runs when installed from an archive and from git, and on Node ${NODE_RELEASES.join(', ')}.`);
});
rmSync(scratch, { recursive: true, force: true });
