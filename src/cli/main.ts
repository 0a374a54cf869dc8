#!/usr/bin/env node
import module from 'node:module';
import { version } from '../../package.json';

const args = process.argv.slice(2);

// Scripts ask for the version to see whether Buildmap is there, so that loads nothing else.
if (args.length === 1 && args[0] === '--version') console.log(version);
else {
  // Node has it from 22.8 on. It serves only files that are loaded later.
  (module as { enableCompileCache?(): void }).enableCompileCache?.();
  // Ending by itself, Node would first take its heap apart.
  void import('./all-commands').then(({ run }) => run(args)).then(() => process.exit());
}
