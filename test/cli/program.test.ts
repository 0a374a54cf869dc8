import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { pom } from '../support/descriptors';
import { buildmap, CLI, folderWith, runProgram } from '../support/disk';
import { eclipseProjects } from '../support/workspace';

const sample = () => folderWith(eclipseProjects({ A: ['B', 'D'], B: ['C'], C: [], D: [], E: ['F'], F: [] }));

it.each([
  ['order', 'C\nB\nD\nA\nF\nE\n'],
  ['order B E', 'C\nB\nF\nE\n'],
  ['order --waves', 'C D F\nB E\nA\n'],
  ['dependents C', 'B\nA\n'],
  ['dependents C --direct', 'B\n'],
  ['dependents C --top-level', 'A\n'],
  ['dependencies A', 'C\nB\nD\n'],
  ['dependencies A --direct', 'B\nD\n'],
  ['why C A', 'C does not need A, but A needs C.\n'],
  ['--version', `${version}\n`],
])('buildmap %s', async (line, stdout) => {
  expect(await buildmap(sample(), ...line.split(' '))).toEqual({ status: 0, stdout, stderr: '' });
});

it('gives each hop of a chain with its file and line', async () => {
  expect((await buildmap(sample(), 'why', 'A', 'C')).stdout).toMatch(
    /^A -> B\n {2}A\/\.project:4:5 .*\nB -> C\n {2}B\/\.project:4:5 .*\n$/,
  );
  const { chain } = JSON.parse((await buildmap(sample(), 'why', 'A', 'B', '--format', 'json')).stdout);
  expect(chain).toMatchObject([
    { from: 'A', to: 'B', declarations: [{ system: 'eclipse', binding: true, file: 'A/.project', line: 4 }] },
  ]);
});

it('has examples in the help of every command', async () => {
  const folder = folderWith();
  const commands = [...(await buildmap(folder, '--help')).stdout.matchAll(/^ {2}(?!help|buildmap)([a-z]+) /gm)].map(
    ([, name]) => name!,
  );
  expect(commands).toHaveLength(14);
  for (const command of commands)
    expect((await buildmap(folder, command, '--help')).stdout).toContain(`Examples:\n  buildmap ${command}`);
});

describe('no answer is exit code 2, with a message and no stack trace', () => {
  it.each([
    ['dependents Z', /No project is called "Z"/],
    ['order --system bazel', /The systems are eclipse, /],
    ['order --nope', /unknown option '--nope'/],
    ['order -C nowhere', /nowhere is not a folder/],
    ['order --system ivy', /No project found in .* Looked for .*ivy\.xml/],
    ['oder', /Did you mean order/],
  ])('buildmap %s', async (line, message) => {
    const { status, stdout, stderr } = await buildmap(sample(), ...line.split(' '));
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(message)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it('keeps a name from steering the terminal', async () => {
  const folder = folderWith({ 'pom.xml': pom('a&#27;[31m&#10;b') });
  expect((await buildmap(folder, 'order')).stdout).toBe('a\\u001b[31m\\nb\n');
});

it.each(['--throw-deprecation', '--pending-deprecation', '--no-deprecation'])('runs quietly with %s', async (flag) => {
  const cwd = folderWith({ 'pom.xml': pom('a') });
  const outcome = await runProgram(process.execPath, [flag, CLI, 'order'], { cwd });
  expect(outcome).toEqual({ status: 0, stdout: 'a\n', stderr: '' });
});

describe('output that cannot be written', () => {
  const inShell = (script: string, folder: string) =>
    runProgram('bash', ['-o', 'pipefail', '-c', script, process.execPath, CLI], { cwd: folder });

  const many = () =>
    folderWith(eclipseProjects(Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [`p${i}`, []]))));

  it('ends quietly at a closed pipe', async () => {
    expect(await inShell('"$0" "$1" graph | head -c 1', many())).toEqual({ status: 0, stdout: '{', stderr: '' });
  });

  it('waits for a full pipe that does not block', async () => {
    // Node makes a pipe non-blocking when `process.stdout` is first read. The shell reads one byte, then lets it fill.
    const writer = '"$0" --import data:text/javascript,process.stdout "$1" graph';
    const { stdout } = await inShell(`${writer} | (read -r -n 1 first; sleep 0.3; printf "$first"; cat)`, many());
    expect(JSON.parse(stdout).projects).toHaveLength(1000);
  });

  it('says so on a full disk', async () => {
    expect(await inShell('"$0" "$1" order > /dev/full', sample())).toMatchObject({
      status: 2,
      stderr: 'buildmap: error: Cannot write the answer: no space left on device.\n',
    });
  });
});
