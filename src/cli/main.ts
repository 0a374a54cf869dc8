#!/usr/bin/env node
import { version } from '../../package.json';
import { loadBundle } from './load-bundle';

/** These commands have a bundle that holds nothing else. */
const OWN_BUNDLES = ['libraries', 'fetch'];

const args = process.argv.slice(2);

// Scripts ask for the version to see whether Buildmap is there, so that loads nothing else.
if (args.length === 1 && args[0] === '--version') console.log(version);
else {
  const name = OWN_BUNDLES.find((command) => command === args[0]) ?? 'all-commands';
  const { run } = loadBundle(`${__dirname}/${name}.js`);
  // Ending by itself, Node would first take its heap apart.
  void run(args).then(() => process.exit());
}
