// What comparing with a commit costs, beside reading the workspace once.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { atMost, buildmap, checkoutOf, notMeasured, scratch, sideBySide } from './measure.mjs';

const LOG =
  '<dependency><groupId>org.apache.camel.quarkus</groupId><artifactId>camel-quarkus-log</artifactId></dependency>';
const EDITS = [
  ['a new dependency', 'extensions/aws2-s3/runtime/pom.xml', '<dependencies>', `$&${LOG}`],
  ["an edit to every module's parent", 'pom.xml', '<properties>', '$&<added>1</added>'],
];

export default async function* () {
  const checkout = checkoutOf('apache/camel-quarkus');
  if (!checkout) return yield notMeasured('`diff`, camel-quarkus', 'no checkout in BENCH_CHECKOUTS');
  const folder = join(scratch, 'changed');
  cpSync(checkout, folder, { recursive: true, filter: (path) => basename(path) !== '.git' });
  const identity = ['-c', 'user.name=Benchmark', '-c', 'user.email=benchmark@example.org', '-c', 'gc.auto=0'];
  const git = (...args) => execFileSync('git', ['-C', folder, ...identity, ...args], { stdio: 'ignore' });
  const commitAll = () => [git('add', '--all'), git('commit', '--message', 'Change'), git('gc')];
  git('init');
  commitAll();
  for (const [what, file, text, replacement] of EDITS) {
    writeFileSync(join(folder, file), readFileSync(join(folder, file), 'utf8').replace(text, replacement));
    commitAll();
    const times = sideBySide([buildmap('diff', 'HEAD^', '-C', folder), buildmap('order', '-C', folder)]);
    yield atMost(`\`diff\`, camel-quarkus, ${what}`, ...times, '`order`', 2.5);
  }
}
