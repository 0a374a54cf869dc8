// node scripts/compare-ant.mjs BUILD_FILE [NAME=VALUE]...
// Lists the declarations of a build on which Ant and Buildmap differ; docs/agreement.md has the method.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { bundled } from './bench/measure.mjs';

const [file, ...definitions] = process.argv.slice(2);
if (!file) {
  console.error('Usage: node scripts/compare-ant.mjs BUILD_FILE [NAME=VALUE]...');
  process.exit(2);
}
const oracle = await bundled('ant-oracle', "export * from './test/oracles/ant';");
const { declaredToAnt, declaredToBuildmap } = createRequire(import.meta.url)(oracle);

const properties = definitions.map((definition) => definition.split(/=(.*)/, 2));
const { lines: theirs, overridden, failures } = await declaredToAnt(resolve(file), properties);
const ours = declaredToBuildmap(resolve(file), properties);
const missed = theirs.filter((line) => !ours.includes(line));
const added = ours.filter((line) => !theirs.includes(line));
for (const failure of failures) console.log(`Ant stopped:   ${failure}`);
for (const line of overridden) console.log(`Overridden:    ${line}`);
for (const line of missed) console.log(`Only Ant:      ${line}`);
for (const line of added) console.log(`Only Buildmap: ${line}`);
console.log(
  `Ant saw ${theirs.length}; Buildmap matched ${theirs.length - missed.length}, and has ${added.length} more.`,
);
if (overridden.length)
  console.log(`Not counted: ${overridden.length} in overridden targets that no other target depends on or calls.`);
process.exitCode = missed.length || added.length ? 1 : 0;
