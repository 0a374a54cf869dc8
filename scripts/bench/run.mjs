// Prints the benchmark as a Markdown table. Arguments name the topics to run; without any, all are run.
import { readdirSync, readFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { RUNS } from './measure.mjs';

// A topic is a file of this folder with a default export.
const TOPICS = readdirSync(import.meta.dirname)
  .filter(
    (name) => name.endsWith('.mjs') && /^export default/m.test(readFileSync(new URL(name, import.meta.url), 'utf8')),
  )
  .map((name) => name.replace('.mjs', ''));

const topics = process.argv.length > 2 ? process.argv.slice(2) : TOPICS;
const unknown = topics.find((topic) => !TOPICS.includes(topic));
if (unknown) {
  console.error(`There is no topic "${unknown}". The topics are ${TOPICS.join(', ')}.`);
  process.exit(2);
}

const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`Medians of ${RUNS} runs on ${machine}, Node ${process.versions.node}.`);
for (const topic of topics) {
  console.log(
    `\n${topic}\n\n| What | Buildmap | Against | Ratio | Target | Met |\n| --- | --- | --- | --- | --- | --- |`,
  );
  const { default: rows } = await import(`./${topic}.mjs`);
  for await (const { what, ours, against, ratio, target, met } of rows()) {
    console.log(
      `| ${[what, ours, against, ratio, target, met === undefined ? 'not measured' : met ? 'yes' : '**no**'].join(' | ')} |`,
    );
  }
}
