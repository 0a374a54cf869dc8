import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of src/ may import only the folders listed before it.
const LAYERS = [
  'util',
  'model',
  'properties',
  'repository-layout',
  'xml',
  'graph',
  'systems',
  'indexer',
  'project-set',
  'cycle-fix',
  'checks',
  'libraries',
  'impact',
  'published',
  'repositories',
  'view',
  'reports',
  'host',
  'cli',
  'extension',
];
const MAY_TOUCH_THE_MACHINE = ['host', 'cli', 'extension'];

function restrictionsOf(layer, position) {
  const later = LAYERS.slice(position + 1).concat(layer === 'extension' ? ['cli'] : []);
  return [
    {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: 'Imports run one way; see docs/architecture.md.',
    },
    !MAY_TOUCH_THE_MACHINE.includes(layer) && {
      regex: '^node:(fs|os|net|tls|https?|child_process|worker_threads)',
      message: 'Only host, cli and extension do input and output.',
    },
    layer !== 'extension' && { regex: '^vscode$', message: 'Only extension knows the editor.' },
    layer !== 'xml' && { regex: '^fast-xml-parser', message: 'Only xml knows the parser.' },
  ].filter(Boolean);
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'examples'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      eqeqeq: 'error',
    },
  },
  LAYERS.map((layer, position) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: restrictionsOf(layer, position) }] },
  })),
  {
    files: ['test/**', 'scripts/**'],
    languageOptions: { globals: globals.browser },
    rules: { '@typescript-eslint/no-non-null-assertion': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },
);
