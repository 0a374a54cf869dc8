// Large programs that only the tests need come from npm too, into a folder that checkouts can share.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.mjs';

export const NODE_PACKAGE = `node-${process.platform}-${process.arch}`;

export function installIn(cwd) {
  const quietly = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', ['install', '--omit=dev', '--no-bin-links', '--legacy-peer-deps', ...quietly], { cwd });
}

/** Installs the manifest's packages and calls `complete`, unless that was done before. Returns their node_modules folder. */
export function cachedPackages(name, manifest, complete) {
  const folder = join(process.env.BUILDMAP_CACHE ?? join(ROOT, '.cache'), name);
  const [modules, finished] = [join(folder, 'node_modules'), join(folder, 'installed')];
  if (existsSync(finished)) return modules;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  installIn(folder);
  complete?.(modules);
  writeFileSync(finished, '');
  return modules;
}

/** The path of that release's `node`. */
export function installNode(version) {
  return join(
    cachedPackages(`node-${version}`, { dependencies: { [NODE_PACKAGE]: version } }),
    NODE_PACKAGE,
    'bin/node',
  );
}
