import { join } from 'node:path';
import { cachedPackages, installIn, NODE_PACKAGE } from './cached-packages.mjs';
import { run } from './run.mjs';

/** Each with the Node that it asks for. The oldest is the VS Code that "engines" in package.json names. */
export const CODE_SERVERS = {
  newest: { version: '4.139.1', node: '24.21.0' },
  // It starts no extension without its logging addon. A later argon2 than its own comes compiled.
  oldest: { version: '4.90.3', node: '20.11.1', addon: '@vscode/spdlog', overrides: { argon2: '0.41.1' } },
};

function installWorkbench(modules, addon) {
  const cwd = join(modules, 'code-server/lib/vscode');
  installIn(cwd);
  const env = { ...process.env, npm_config_nodedir: join(modules, NODE_PACKAGE), JOBS: 'max', CXXFLAGS: '-O0' };
  if (addon) run('npm', ['rebuild', '--loglevel=error', addon], { cwd, env });
}

/**
 * Installs code-server, which is VS Code's workbench and extension host as an npm package, unless it is there.
 * Returns the program and the first argument that start it.
 */
export function installCodeServer({ version, node, addon, overrides } = CODE_SERVERS.newest) {
  const manifest = { dependencies: { 'code-server': version, [NODE_PACKAGE]: node }, overrides };
  const modules = cachedPackages(`code-server-${version}`, manifest, (folder) => installWorkbench(folder, addon));
  return [join(modules, NODE_PACKAGE, 'bin/node'), join(modules, 'code-server/out/node/entry.js')];
}
