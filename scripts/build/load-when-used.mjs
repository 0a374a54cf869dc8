// Node reads all of a bundle before it runs any, so each package that many runs never use gets a file of its own.
const PACKAGES = [
  'entities/decode',
  'fast-xml-parser',
  'iconv-lite',
  'jsonc-parser',
  'openpgp',
  'picomatch/posix.js',
  'proper-lockfile',
];

const fileOf = (specifier) => `packages/${specifier.split('/')[0]}`;

/** Entry points for those files. */
export const packageEntries = Object.fromEntries(PACKAGES.map((specifier) => [fileOf(specifier), specifier]));

/** A module with the same exports, which requires `path` when the first of them is read. */
async function standIn(specifier, path) {
  const names = Object.keys(await import(specifier)).filter((name) => /^[a-z]\w*$/i.test(name));
  const getters = names.map((name) => `get ${name}() { return load()${name === 'default' ? '' : `.${name}`}; }`);
  return `let loaded; const load = () => (loaded ??= require('${path}'));
    module.exports = { __esModule: true, ${getters.join(', ')} };`;
}

/** The esbuild plugin that puts stand-ins in those packages' place. */
export const loadWhenUsed = {
  name: 'load-when-used',
  setup(bundler) {
    const namespace = 'stand-in';
    bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: new RegExp(`^(${PACKAGES.join('|')})$`) }, ({ path }) => ({ path, namespace }));
    // Commander needs it only for commands that are programs of their own, and it brings all of Node's networking.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace }, async ({ path }) => ({
      contents: await standIn(path, PACKAGES.includes(path) ? `./${fileOf(path)}.js` : path),
    }));
  },
};
