// The evidence for jnode's cycle against merely reading its sources, cycles planted in real reactors, and one of 2,000 projects.
import { execFileSync } from 'node:child_process';
import { atMost, buildmap, bundled, checkoutOf, generated, median, notMeasured, RUNS, sideBySide } from './measure.mjs';
import { plantedRow } from './planted-cycles.mjs';

const WHAT = "Evidence and cut for jnode's cycle";

// Each run is a fresh process that reads the descriptors, and then times one of the two jobs.
const TIMED_JOB = String.raw`
  import { readdirSync, readFileSync } from 'node:fs';
  import { planCuts } from './src/cycle-fix/cut-plan';
  import { SourceScanner } from './src/cycle-fix/sources/scanner';
  import { readWorkspace } from './src/cli/workspace-command';
  import { finish } from './src/util/steps';

  const [job, directory] = process.argv.slice(2);
  const workspace = readWorkspace({ directory: [directory] });
  const start = performance.now();
  if (job === 'evidence') finish(planCuts(new SourceScanner(workspace)));
  else
    for (const { folder } of workspace.cycles.flat())
      for (const path of readdirSync(folder, { recursive: true }))
        if (/\.(java|xml|properties)$/.test(path)) readFileSync(folder + '/' + path, 'utf8');
  process.stdout.write(String(performance.now() - start));`;

async function evidenceRow(checkout) {
  const script = await bundled('cycle-evidence', TIMED_JOB);
  const time = (job) => Number(execFileSync(process.execPath, [script, job, checkout]));
  const runs = Array.from({ length: RUNS }, () => [time('evidence'), time('reading')]);
  const [ours, reading] = [0, 1].map((job) => median(runs.map((run) => run[job])));
  return atMost(WHAT, ours, reading, 'reading its source files', 3);
}

export default async function* () {
  const checkout = checkoutOf('jnode/jnode');
  yield checkout ? await evidenceRow(checkout) : notMeasured(WHAT, 'no checkout of jnode/jnode');
  yield plantedRow('apache/dubbo');
  yield plantedRow('apache/james-project');
  const tangle = generated('maven', 2000, 'cycle');
  const [cut, order] = sideBySide(['cycles', 'order'].map((name) => ({ ...buildmap(name, '-C', tangle), status: 1 })));
  yield atMost('`cycles` on one cycle of 2,000 Maven modules', cut, order, '`order` on the same', 3);
}
