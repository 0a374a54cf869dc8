import { expect, test } from 'vitest';
import { gradleProjectsOf } from '../../../src/systems/gradle/task-paths';
import { unique } from '../../../src/util/collections';
import { workspaceIn } from '../../impact/repository';
import { gradleAnswers } from '../../oracles/gradle';
import { folderWith } from '../../support/disk';
import { seeds } from '../maven/dice';
import { randomBuild } from './random-build';

test(
  "seeded random builds have real Gradle's projects, declarations and main class paths",
  { timeout: 1_200_000 },
  async () => {
    const builds = seeds(8).map((seed) => ({ seed, folder: folderWith(randomBuild(seed)) }));
    const answers = await gradleAnswers(builds.map(({ folder }) => folder));
    for (const [index, { seed, folder }] of builds.entries()) {
      const { projects, edges, problems } = workspaceIn(folder);
      const pathOf = (project: (typeof projects)[number]) => gradleProjectsOf(project)[0]!.path;
      const declarations = edges.flatMap(({ from, to, declarations }) =>
        declarations.map(({ binding, scope }) => `${pathOf(from)} ${binding ? '->' : '~>'} ${pathOf(to)} ${scope}`),
      );
      const listed = projects.map((project) => `${pathOf(project)} ${project.folder.slice(folder.length + 1)}`);
      // A project that only holds others is left out.
      const isLeaf = (line: string) => line !== ':libs libs';
      const answer = answers[index]!;
      expect.soft(listed.filter(isLeaf).sort(), `seed ${seed}`).toEqual(answer.projects.filter(isLeaf).sort());
      expect.soft(unique(declarations).sort(), `seed ${seed}`).toEqual(unique(answer.declarations).sort());
      expect.soft(problems, `seed ${seed}`).toEqual([]);
    }
    expect(answers.flatMap(({ declarations }) => declarations).length).toBeGreaterThan(10 * builds.length);
  },
);
