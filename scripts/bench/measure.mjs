// What every topic of the benchmark shares. A topic's default export is an async generator of rows:
//   export default async function* () { yield atMost('What', ours, reference, 'the reference', 1.5); }
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { makeWorkspace } from './make-workspace.mjs';

export const CLI = resolve('dist/cli.js');
export const RUNS = Number(process.env.BENCH_RUNS ?? 5);

/** Removed when the benchmark ends. */
export const scratch = mkdtempSync(join(tmpdir(), 'buildmap-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const home = join(scratch, 'home');
mkdirSync(home);

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function isInstalled(program) {
  return process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
}

/** A checkout of a public repository, such as `apache/dubbo`, in the folder that BENCH_CHECKOUTS names. */
export function checkoutOf(repository) {
  const names = [repository.replace('/', '+'), repository.split('/')[1]];
  return (
    process.env.BENCH_CHECKOUTS && names.map((name) => resolve(process.env.BENCH_CHECKOUTS, name)).find(existsSync)
  );
}

/** A generated workspace, written once for each run of the benchmark. */
export function generated(system, count, shape = 'ordinary') {
  const folder = join(scratch, `${system}-${count}-${shape}`);
  if (!existsSync(folder)) makeWorkspace({ system, count, shape, folder });
  return folder;
}

export function buildmap(...args) {
  return { command: [process.execPath, CLI, ...args] };
}

/** Bundles TypeScript that re-exports parts of src/, and returns the path of a CommonJS file. */
export async function bundled(name, contents) {
  const outfile = join(scratch, `${name}.cjs`);
  const stdin = { contents, resolveDir: resolve('.'), loader: 'ts' };
  await build({ stdin, outfile, bundle: true, platform: 'node', mainFields: ['module', 'main'], logLevel: 'error' });
  return outfile;
}

function spawnChecked([program, ...args], { cwd, status = 0, before, variables }) {
  before?.();
  const env = { ...process.env, HOME: home, ...variables };
  const options = { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: 2 ** 30 };
  const start = performance.now();
  const result = spawnSync(program, args, options);
  const milliseconds = performance.now() - start;
  if (result.status !== status) {
    throw new Error(`${program} ${args.join(' ')} ended with ${result.error ?? result.status}\n${result.stderr}`);
  }
  return milliseconds;
}

/**
 * Whole-process medians in milliseconds. The runs take turns, so that a slow moment hits all alike.
 * Each contender is `{ command, cwd?, status?, before?, variables? }`; `before` is not timed.
 */
export function sideBySide(contenders, runs = RUNS) {
  const times = contenders.map(() => []);
  for (let run = 0; run < runs; run++) {
    contenders.forEach((contender, i) => times[i].push(spawnChecked(contender.command, contender)));
  }
  return times.map(median);
}

/** The peak resident memory, in MB, of a contender that is a Node program. */
export function peakMemory({ command: [node, ...args], ...rest }) {
  const report = join(scratch, 'peak-memory');
  const write = `require('fs').writeFileSync(${JSON.stringify(report)}, String(process.resourceUsage().maxRSS))`;
  const hook = `import { createRequire } from 'node:module'; const require = createRequire(process.execPath); process.on('exit', () => ${write});`;
  spawnChecked([node, '--import', `data:text/javascript,${encodeURIComponent(hook)}`, ...args], rest);
  return Number(readFileSync(report, 'utf8')) / 1024;
}

const amount = (value, unit) =>
  `${value.toLocaleString('en-US', { maximumFractionDigits: value < 10 ? 1 : 0 })} ${unit}`;

/** A row for "ours is at most `most` times the reference". */
export function atMost(what, ours, reference, referenceName, most, unit = 'ms') {
  const ratio = ours / reference;
  const against = `${amount(reference, unit)}, ${referenceName}`;
  return { what, ours: amount(ours, unit), against, ratio: ratio.toFixed(2), target: `≤ ${most}`, met: ratio <= most };
}

/** A row for "ours is at least `least` times faster than the reference". */
export function timesFaster(what, ours, reference, referenceName, least) {
  const speedUp = reference / ours;
  const row = atMost(what, ours, reference, referenceName, 1 / least);
  return { ...row, ratio: `${speedUp.toFixed(1)}× faster`, target: `≥ ${least}×` };
}

/** A row for a bound that has no reference. */
export function under(what, ours, bound, unit) {
  return {
    what,
    ours: amount(ours, unit),
    against: '',
    ratio: '',
    target: `≤ ${amount(bound, unit)}`,
    met: ours <= bound,
  };
}

/** A row that could not be measured here, and why. */
export function notMeasured(what, reason) {
  return { what, ours: '', against: reason, ratio: '', target: '', met: undefined };
}
