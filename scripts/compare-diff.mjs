// Holds `buildmap diff` against the graphs of two separate checkouts, on a repository's latest commits that add or
// remove a dependency or a module. Usage: node scripts/compare-diff.mjs CLONE [COUNT]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

const DESCRIPTORS = [
  'pom.xml',
  'ivy.xml',
  '.project',
  '.classpath',
  'MANIFEST.MF',
  'bnd.bnd',
  '.gradle',
  '.gradle.kts',
];
const DECLARATION = '<module>|<dependency[ >]|kind="src"|project\\(|projects\\.|version=latest';

const [clone, count = 10] = process.argv.slice(2);
const cli = resolve(process.env.BUILDMAP_CLI ?? 'dist/cli.js');
const scratch = mkdtempSync(join(tmpdir(), 'buildmap-compare-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const git = (folder, ...args) => execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8', stdio: 'pipe' });

function buildmap(folder, ...args) {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { stdout, stderr } = spawnSync(process.execPath, [cli, ...args, '--format', 'json'], options);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const KEYS = {
  projects: (project) => project.id ?? project,
  edges: ({ from, to }) => `${from} -> ${to}`,
  cycles: (ids) => ids.toSorted().join(),
};

/** Edges are compared whole, with the file and line of each declaration. */
function differenceOf(before, after, part) {
  const missingFrom = (others, items) => {
    const known = new Set(others.map(KEYS[part]));
    return items.filter((item) => !known.has(KEYS[part](item))).map((item) => item.id ?? item);
  };
  return { added: missingFrom(before[part], after[part]), removed: missingFrom(after[part], before[part]) };
}

// The same last name, since a build may take its own from the folder.
const [earlier, later] = ['earlier', 'later'].map((name) => join(scratch, name, 'checkout'));
for (const folder of [earlier, later]) git(scratch, 'clone', '--shared', '--no-checkout', resolve(clone), folder);
const paths = DESCRIPTORS.map((name) => `*${name}`);
const commits = git(later, 'log', '--no-merges', '--format=%H', `-${count}`, `-G${DECLARATION}`, '--', ...paths);
for (const commit of commits.trim().split('\n')) {
  git(earlier, 'checkout', '--force', `${commit}^`);
  git(later, 'checkout', '--force', commit);
  const [before, after, diff] = [
    buildmap(earlier, 'graph'),
    buildmap(later, 'graph'),
    buildmap(later, 'diff', 'HEAD^'),
  ];
  const parts = Object.keys(KEYS);
  const wrong = parts.filter((part) => !isDeepStrictEqual(diff[part], differenceOf(before, after, part)));
  const sizes = parts.map((part) => `${part} +${diff[part].added.length} -${diff[part].removed.length}`);
  const verdict = wrong.length ? `DIFFERS in ${wrong.join(', ')}` : 'equal';
  console.log(
    `${commit.slice(0, 10)} ${verdict}: ${sizes.join(', ')}; ${diff.affected.length} of ${after.projects.length} affected`,
  );
  if (wrong.length) process.exitCode = 1;
}
