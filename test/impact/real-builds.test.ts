import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { impactOf } from '../../src/impact/affected';
import { idsOf } from '../../src/reports/json';
import { finish } from '../../src/util/steps';
import { folderWith, runProgram } from '../support/disk';
import { ROOT } from '../support/memory-files';
import { workspaceOf } from '../support/workspace';
import { seeds } from '../systems/maven/dice';
import { randomAntWorkspace, randomMavenWorkspace, unchanged, withRandomChange } from './random-builds';

const ANT_JARS = ['ant', 'ant-launcher', 'ivy'].map((name) => `/usr/share/java/${name}.jar`).join(':');

/** For each workspace, a digest of each project's result. */
async function resultsOf(oracle: string, classpath: string, workspaces: Record<string, string>[]) {
  const jvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classpath, resolve('test/oracles', oracle)];
  const { status, stdout, stderr } = await runProgram('java', [
    ...jvm,
    ...workspaces.map((texts) => folderWith(texts)),
  ]);
  expect(status, stderr).toBe(0);
  return stdout.match(/^\{.*/gm)!.map((line): Record<string, string> => JSON.parse(line));
}

test.each([
  {
    tool: 'Maven',
    oracle: 'MavenResults.java',
    classpath: '/usr/share/maven/lib/*',
    generate: randomMavenWorkspace,
    count: 8,
    changes: 12,
  },
  { tool: 'Ant', oracle: 'AntResults.java', classpath: ANT_JARS, generate: randomAntWorkspace, count: 2, changes: 8 },
])(
  'after a change to one random file, each project whose result in $tool differs is affected',
  async ({ oracle, classpath, generate, count, changes }) => {
    const workspaces = seeds(count).map((seed) => {
      const texts = generate(seed);
      const trials = Array.from({ length: changes }, (_, number) => withRandomChange(texts, seed * changes + number));
      return { seed, before: unchanged(texts), trials };
    });
    const results = await resultsOf(
      oracle,
      classpath,
      workspaces.flatMap(({ before, trials }) => [before, ...trials.map(({ after }) => after)]),
    );

    const counts = { projects: 0, different: 0, affected: 0 };
    for (const { seed, before, trials } of workspaces) {
      const [base, old] = [workspaceOf(before), results.shift()!];
      for (const { file, after } of trials) {
        const [workspace, now, paths] = [workspaceOf(after), results.shift()!, [`${ROOT}/${file}`]];
        const different = Object.keys(now).filter((name) => now[name] !== old[name]);
        const affected = idsOf(finish(impactOf(workspace, { since: { base, paths } })).affected);
        expect.soft(affected, `seed ${seed}, ${file}`).toEqual(expect.arrayContaining(different));
        const withoutBase = idsOf(finish(impactOf(workspace, { given: paths })).affected);
        expect
          .soft(withoutBase, `seed ${seed}, ${file} as an argument`)
          .toEqual(expect.arrayContaining(different.filter((name) => name in old)));
        counts.projects += workspace.projects.length;
        counts.different += different.length;
        counts.affected += affected.length;
      }
    }
    // Neither changes that change nothing nor an answer of "everything" may pass.
    expect(counts.different).toBeGreaterThan(counts.projects / 10);
    expect(counts.affected).toBeLessThan(counts.different * 2);
  },
  900_000,
);
