// The command line against itself, at other sizes and shapes, and the reading after one edit.
import { execFileSync } from 'node:child_process';
import * as measure from './measure.mjs';
import { order, SYSTEMS } from './order.mjs';

const { atMost, generated, peakMemory, sideBySide } = measure;

function* atOtherSizesAndShapes(system) {
  const { title } = SYSTEMS[system];
  const [small, large] = [2000, 20_000].map((count) => order(generated(system, count)));
  const shapes = [order(generated(system, 20_000, 'chain')), order(generated(system, 2000, 'cycle'), 1)];
  if (system === 'maven') shapes.push(order(generated(system, 2000, 'bom')));
  const [smallTime, largeTime, chain, cycle, bom] = sideBySide([small, large, ...shapes]);
  yield atMost(`20,000 ${title} projects`, largeTime, smallTime, '2,000', 12);
  yield atMost(`20,000 ${title} projects, memory`, peakMemory(large), peakMemory(small), '2,000', 10, 'MB');
  yield atMost(`A chain of 20,000, ${title}`, chain, largeTime, 'ordinary', 3);
  yield atMost(`One cycle of 2,000, ${title}`, cycle, smallTime, 'ordinary', 3);
  if (bom) yield atMost('2,000 POMs that import one BOM of 2,000 entries', bom, smallTime, 'ordinary', 3);
}

function afterOneEdit(script, system) {
  const run = () =>
    JSON.parse(execFileSync(process.execPath, [script, generated(system, 2000), SYSTEMS[system].descriptors.at(-1)]));
  const runs = Array.from({ length: measure.RUNS }, run);
  const [edit, first] = ['edit', 'first'].map((key) => measure.median(runs.map((each) => each[key])));
  return atMost(`One descriptor edited, 2,000 ${SYSTEMS[system].title} projects`, edit, first, 'the first index', 0.1);
}

export default async function* () {
  const systems = Object.keys(SYSTEMS);
  for (const system of systems) yield* atOtherSizesAndShapes(system);
  const script = await measure.bundled('one-edit', "import './scripts/bench/one-edit.ts'");
  for (const system of systems) yield afterOneEdit(script, system);
}
