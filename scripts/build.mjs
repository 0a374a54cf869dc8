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

const bundles = [
  {
    ...common,
    entryPoints: { cli: 'src/cli/main.ts', extension: 'src/extension/main.ts' },
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // The proxy agents ask for kerberos only under an option that is not set.
    external: ['vscode', 'kerberos'],
    // Names stay, so that a trace can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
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
