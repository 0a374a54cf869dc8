// Bundles the command line, the extension and the graph page into dist/.
import { build } from 'esbuild';
import { rmSync, writeFileSync } from 'node:fs';
import { noticesFor } from './build/notices.mjs';

const common = {
  bundle: true,
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
  legalComments: 'none',
  sourcemap: process.env.BUILDMAP_SOURCE_MAPS ? 'inline' : false,
};

const forNode = {
  ...common,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Names stay, so that a trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  // Turns import() into require(), since all of these are CommonJS files.
  supported: { 'dynamic-import': false },
};

// Node reads all of a file before it runs any, so the heavy packages that lie behind an import() get their own.
const HEAVY_PACKAGES = ['got', 'openpgp', 'tough-cookie'];

const bundles = [
  {
    ...forNode,
    entryPoints: {
      cli: 'src/cli/main.ts',
      'all-commands': 'src/cli/all-commands.ts',
      extension: 'src/extension/main.ts',
    },
    alias: Object.fromEntries(HEAVY_PACKAGES.map((name) => [name, `./packages/${name}.js`])),
    // The proxy agents ask for kerberos only under an option that is not set.
    external: ['./all-commands', './packages/*', 'vscode', 'kerberos'],
  },
  {
    ...forNode,
    entryPoints: HEAVY_PACKAGES.map((name) => ({ in: name, out: `packages/${name}` })),
    // openpgp calls createRequire(import.meta.url), which a CommonJS bundle lacks; a path does as well.
    define: { 'import.meta.url': '__filename' },
  },
  {
    ...common,
    entryPoints: { page: 'webview/main.ts' },
    target: 'es2022',
    minify: true,
    loader: { '.ttf': 'dataurl', '.svg': 'text' },
  },
];

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(bundles.map((bundle) => build(bundle)));
writeFileSync('dist/NOTICES.txt', noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
