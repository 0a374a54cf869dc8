// Runs each bundle of the command line on the example, and stores the code that V8 compiled on the way.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const TRIAL = `
  import { writeFileSync } from 'node:fs';
  import { compiledCodePath, loadBundle } from './src/cli/load-bundle';
  // V8 accepts stored code only under the flags that it was stored with, and a command loads before it sets any.
  process.binding = () => ({ setFlagsFromString() {} });
  const [bundle, ...args] = process.argv.slice(2);
  const { run, script } = loadBundle(bundle);
  run(args).then(() => writeFileSync(compiledCodePath(bundle), script.createCachedData()));`;

/** From each bundle to a typical command line. The example has no jars, so only POMs are fetched. */
const trialsIn = (scratch) => ({
  'all-commands': ['order', 'catalog'],
  libraries: ['libraries', 'catalog', '--system', 'maven'],
  fetch: [
    ...'fetch catalog --system maven --type pom --repository examples/repository --local-repository'.split(' '),
    scratch,
  ],
});

export function storeCompiledCode() {
  const scratch = mkdtempSync(join(tmpdir(), 'buildmap-build-'));
  // Beside the bundles, since they find their packages through its `require`.
  const outfile = 'dist/trial.js';
  try {
    buildSync({ stdin: { contents: TRIAL, resolveDir: '.' }, bundle: true, platform: 'node', outfile });
    for (const [name, args] of Object.entries(trialsIn(scratch))) {
      const line = [outfile, resolve(`dist/${name}.js`), ...args, '-C', 'examples'];
      execFileSync(process.execPath, line, {
        env: { HOME: scratch, USERPROFILE: scratch },
        stdio: 'pipe',
        timeout: 120_000,
      });
    }
  } finally {
    for (const path of [scratch, outfile]) rmSync(path, { recursive: true, force: true });
  }
}
