// Adds one needless dependency at a time to a copy of a real Maven reactor, and times `cycles` on each.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { atMost, buildmap, checkoutOf, CLI, notMeasured, scratch, sideBySide } from './measure.mjs';

const PLANTS = Number(process.env.BENCH_PLANTS ?? 6);
/** A POM's own list stands one level deep. */
const OWN_DEPENDENCIES = /^( {2}| {4}|\t)<dependencies>/m;

/** Pairs of a module with sources and the last built of those that need it, from the most needed module upwards. */
function mistakesIn(folder) {
  const { projects, edges, order } = JSON.parse(
    execFileSync(process.execPath, [CLI, 'graph', '-C', folder], { maxBuffer: 2 ** 30, stdio: 'pipe' }),
  );
  const modules = new Map(projects.map((project) => [project.id, { ...project, users: [] }]));
  for (const { from, to, declarations } of edges) {
    if (declarations.some(({ kind, scope }) => kind === 'dependency' && scope === 'compile'))
      modules.get(to).users.push(from);
  }
  const pomOf = (id) => join(folder, modules.get(id).folder, 'pom.xml');
  const isPlain = (id) =>
    existsSync(join(folder, modules.get(id).folder, 'src/main/java')) &&
    OWN_DEPENDENCIES.test(readFileSync(pomOf(id), 'utf8'));
  const mistakes = order.filter(isPlain).flatMap((low) => {
    const above = new Set(modules.get(low).users);
    for (const id of above) modules.get(id).users.forEach((user) => above.add(user));
    const high = order.findLast((id) => above.has(id) && isPlain(id));
    const name = high && modules.get(high).names.find((each) => each.split(':').length === 3);
    return name ? { pom: pomOf(low), coordinates: name.split(':'), reach: above.size } : [];
  });
  mistakes.sort((a, b) => b.reach - a.reach);
  return Array.from({ length: PLANTS }, (_, step) => mistakes[Math.floor((step * mistakes.length) / PLANTS)]);
}

function timesWith(folder, { pom, coordinates: [group, artifact, version] }) {
  const before = readFileSync(pom, 'utf8');
  const element = `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  writeFileSync(
    pom,
    before.replace(OWN_DEPENDENCIES, (tag) => tag + element),
  );
  const variables = { NODE_OPTIONS: '--max-old-space-size=512' };
  const times = sideBySide(
    ['cycles', 'order'].map((name) => ({ ...buildmap(name, '-C', folder), status: 1, variables })),
  );
  writeFileSync(pom, before);
  return times;
}

/** The copy has no git, so no history shortens the search. */
export function plantedRow(repository) {
  const what = `\`cycles\` on the slowest of ${PLANTS} cycles planted in ${basename(repository)}, in a heap of 512 MB`;
  const checkout = checkoutOf(repository);
  if (!checkout) return notMeasured(what, `no checkout of ${repository}`);
  const folder = join(scratch, `planted-${basename(repository)}`);
  cpSync(checkout, folder, { recursive: true, filter: (path) => basename(path) !== '.git' });
  const times = mistakesIn(folder).map((mistake) => timesWith(folder, mistake));
  const [[cut, order]] = times.sort(([a, b], [c, d]) => c / d - a / b);
  return atMost(what, cut, order, '`order` on the same', 6);
}
