// Installs what the tests need, and runs them all. Arguments choose test files by a part of their path.
// On Windows and macOS it installs no programs: it runs the tests that can run, and names the others.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages } from './setup/checkout.mjs';
import { installTestPrograms } from './setup/programs.mjs';
import { main, ROOT, run } from './setup/run.mjs';
import { testsThatCannotRun } from './setup/test-needs.mjs';

// The editor's tests come last and alone, since a window needs the machine to itself.
const CONFIGURATIONS = ['vitest.config.mjs', 'test/editor/vitest.config.mjs'];
const REPORT = join(ROOT, '.cache/test-report.json');

function runTests(configuration, filters, leftOut) {
  rmSync(REPORT, { force: true });
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile=${REPORT}`];
  const choices = [...filters, ...[...leftOut.keys()].map((file) => `--exclude=${file}`)];
  const args = ['run', '--config', configuration, ...reporters, ...(choices.length ? ['--passWithNoTests'] : [])];
  let crashed = false;
  try {
    run(process.execPath, ['node_modules/vitest/vitest.mjs', ...args, ...choices], {
      shown: `vitest run --config ${configuration}`,
    });
  } catch {
    crashed = true;
  }
  const report = existsSync(REPORT) ? JSON.parse(readFileSync(REPORT, 'utf8')) : {};
  const { numPassedTests: passed = 0, numTotalTests: total = 0 } = report;
  // A test that did not run, or a fault outside any test, is a failure too.
  return { passed, failed: Math.max(total - passed, Number(crashed)) };
}

await main(() => {
  const filters = process.argv.slice(2);
  const isChosen = ([file]) => !filters.length || filters.some((part) => file.includes(part.replaceAll('\\', '/')));
  if (process.platform === 'linux') installTestPrograms();
  const leftOut = new Map(process.platform === 'linux' ? [] : [...testsThatCannotRun()].filter(isChosen));
  installPackages();
  const results = CONFIGURATIONS.map((configuration) => runTests(configuration, filters, leftOut));
  const [passed, failed] = ['passed', 'failed'].map((key) => results.reduce((sum, result) => sum + result[key], 0));
  if (leftOut.size) console.log('\nThese test files were left out:');
  for (const [file, lacking] of leftOut) console.log(`  ${file} needs ${lacking.join(' and ')}`);
  console.log(`\n${passed} passed, ${failed} failed${leftOut.size ? `, files left out: ${leftOut.size}` : ''}`);
  if (failed || !passed) process.exitCode = 1;
});
