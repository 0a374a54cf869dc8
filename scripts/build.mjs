// Bundles the command line, the extension and the graph page into dist/.
import { build } from 'esbuild';
import { rmSync, writeFileSync } from 'node:fs';
import { loadWhenUsed, packageEntries } from './build/load-when-used.mjs';
import { noticesFor } from './build/notices.mjs';
import { storeCompiledCode } from './build/trial-runs.mjs';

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
  format: 'cjs',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  // Turns import() of those files into require(), which spares starting Node's module loader.
  supported: { 'dynamic-import': false },
};

const ourCode = { ...forNode, plugins: [loadWhenUsed], external: ['vscode'] };

const bundles = [
  { ...ourCode, entryPoints: { cli: 'src/cli/main.ts', extension: 'src/extension/main.ts' } },
  {
    ...ourCode,
    entryPoints: ['src/cli/bundles/*.ts'],
    minifyIdentifiers: !common.sourcemap,
    // The function that src/cli/load-bundle.ts calls.
    banner: { js: '(function (module, require, __dirname) {' },
    footer: { js: '})' },
  },
  {
    ...forNode,
    entryPoints: packageEntries,
    // openpgp calls createRequire(import.meta.url), which a CommonJS bundle lacks.
    define: { 'import.meta.url': '__metaUrl' },
    banner: { js: 'const __metaUrl = require("url").pathToFileURL(__filename).href;' },
  },
  {
    ...common,
    minify: true,
    target: 'es2022',
    entryPoints: { page: 'webview/main.ts' },
    loader: { '.ttf': 'dataurl', '.svg': 'text' },
  },
];

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(bundles.map((bundle) => build(bundle)));
writeFileSync('dist/NOTICES.txt', noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
// Node looks for the nearest one at every start, and the extension's manifest is long.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
storeCompiledCode();
