import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eclipseProject, mainClass, mavenClass, mavenProject } from '../cycle-fix/projects';
import { buildmap, folderWith, runProgram } from '../support/disk';

const TWICE_DECLARED = {
  ...eclipseProject('a', 'b'),
  ...eclipseProject('b', 'a'),
  ...mavenProject('a', ['b']),
  ...mavenProject('b', ['a']),
  ...mavenClass('a'),
  ...mavenClass('b', ['a.A']),
};
const FIXED = { ...TWICE_DECLARED, ...eclipseProject('a'), ...mavenProject('a') };
const textsIn = (folder: string) =>
  Object.fromEntries(Object.keys(FIXED).map((path) => [path, readFileSync(join(folder, path), 'utf8')]));

test('cycles shows the cut with its evidence, and --fix leaves a used edge alone', async () => {
  const texts = {
    ...eclipseProject('a', 'b'),
    ...eclipseProject('b', 'a'),
    ...mainClass('a', ['b.B']),
    ...mainClass('b', ['a.A']),
  };
  const folder = folderWith({ ...texts, 'b/src/More.java': 'class More { a.A a; }' });
  const { status, stdout, stderr } = await buildmap(folder, 'cycles', '--fix');
  expect(stdout.split('\n')).toEqual([
    'Cycle of 2 projects: a and b',
    '  It breaks Eclipse.',
    '  Shortest loop: a -> b -> a',
    '  Cheapest cut:',
    '    a -> b (1 file uses it)',
    '      declared at a/.classpath:4:1',
    '      held by b.B (b/src/b/B.java)',
    '        used in a/src/a/A.java:1',
    '',
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Nothing to remove')]);
  const [cycle] = JSON.parse((await buildmap(folder, 'cycles', '--format', 'json')).stdout).cycles;
  expect(cycle).toMatchObject({
    projects: ['a', 'b'],
    breaks: ['Eclipse'],
    cut: [
      {
        from: 'a',
        verdict: 'used',
        uses: [{ file: 'a/src/a/A.java', line: 1 }],
        types: [{ name: 'b.B', project: 'b', file: 'b/src/b/B.java', usedIn: ['a/src/a/A.java'] }],
      },
    ],
  });
});

test('--fix removes an unused edge from every descriptor', async () => {
  const folder = folderWith(TWICE_DECLARED);
  expect(await buildmap(folder, 'cycles', '--fix')).toMatchObject({
    status: 0,
    stdout: 'Removed a -> b (no source uses it)\n\nNo cycles.\n',
  });
  expect(textsIn(folder)).toEqual(FIXED);
});

test('--dry-run writes nothing, and git applies its diff', async () => {
  const folder = folderWith(TWICE_DECLARED);
  writeFileSync(join(folder, 'fix.diff'), (await buildmap(folder, 'cycles', '--fix', '--dry-run')).stdout);
  expect(textsIn(folder)).toEqual(TWICE_DECLARED);
  expect(await runProgram('git', ['apply', 'fix.diff'], { cwd: folder })).toMatchObject({ status: 0 });
  expect(textsIn(folder)).toEqual(FIXED);
});

test('--fix writes nothing when one file is read-only, or a descriptor cannot be read', async () => {
  const readOnly = folderWith(TWICE_DECLARED);
  chmodSync(join(readOnly, 'a/pom.xml'), 0o444);
  for (const folder of [readOnly, folderWith({ ...TWICE_DECLARED, 'c/pom.xml': '<project>' })]) {
    expect(await buildmap(folder, 'cycles', '--fix')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Nothing was changed'),
    });
    expect(textsIn(folder)).toEqual(TWICE_DECLARED);
  }
});

test('after --fix, javac compiles the example cycle one project at a time', async () => {
  const folder = folderWith();
  cpSync('examples', folder, { recursive: true });
  expect((await buildmap(folder, 'cycles', '--fix')).status).toBe(0);
  const ids = (await buildmap(folder, 'order', 'invoicing')).stdout.trim().split('\n');
  expect(ids).toEqual(expect.arrayContaining(['customers', 'orders', 'invoicing']));
  const { projects, edges } = JSON.parse((await buildmap(folder, 'graph')).stdout);
  for (const id of ids) {
    const home = join(folder, projects.find((project) => project.id === id).folder);
    const sources = (readdirSync(home, { recursive: true }) as string[]).filter((path) => path.endsWith('.java'));
    if (!sources.length) continue;
    const classpath = edges.filter(({ from }) => from === id).map(({ to }) => join(folder, 'classes', to));
    const args = [
      '-J-XX:TieredStopAtLevel=1',
      '-d',
      join(folder, 'classes', id),
      '-cp',
      ['none', ...classpath].join(':'),
      ...sources,
    ];
    expect(await runProgram('javac', args, { cwd: home })).toMatchObject({ status: 0, stderr: '' });
  }
});

test('an accepted cycle passes the gate, and a broken rule does not', async () => {
  const folder = folderWith(TWICE_DECLARED);
  const statuses = async () =>
    (await Promise.all(['check', 'order', 'cycles'].map((name) => buildmap(folder, name)))).map(({ status }) => status);
  expect(await statuses()).toEqual([1, 1, 1]);
  await buildmap(folder, 'cycles', '--accept');
  expect(await statuses()).toEqual([0, 0, 0]);
  writeFileSync(
    join(folder, 'buildmap.json'),
    '{"acceptedCycles": [["a", "b"]], "rules": [{"from": "a", "mayNotNeed": "b"}]}',
  );
  expect(await statuses()).toEqual([1, 0, 0]);
});

test('check --unused lists unused dependencies without failing, also as SARIF', async () => {
  const folder = folderWith({ ...TWICE_DECLARED, ...eclipseProject('b'), ...mavenProject('b'), ...mavenClass('b') });
  expect(await buildmap(folder, 'check', '--unused')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(
      'a/.classpath:4:1: warning: a depends on b, but no source uses it [unused-dependency]',
    ),
  });
  const log = JSON.parse((await buildmap(folder, 'check', '--unused', '--format', 'sarif')).stdout);
  const place = (uri: string, startLine: number) => ({
    physicalLocation: { artifactLocation: { uri }, region: { startLine } },
  });
  expect(log).toMatchObject({
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Buildmap', rules: [{ id: 'unused-dependency' }] } },
        results: [
          {
            ruleId: 'unused-dependency',
            level: 'warning',
            locations: [place('a/.classpath', 4)],
            relatedLocations: [place('a/pom.xml', 3)],
          },
        ],
      },
    ],
  });
});
