import { resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { nodeEnvironment } from '../../../src/host/environment';
import { nodeFiles } from '../../../src/host/node-files';
import { WorkspaceIndex } from '../../../src/indexer/workspace-index';
import { relativePath } from '../../../src/util/paths';
import { finish } from '../../../src/util/steps';
import { isBinding, type Project } from '../../../src/model/workspace';
import { mavenReactors, type ReactorAnswer } from '../../oracles/maven';
import { folderWith } from '../../support/disk';
import { seeds } from './dice';
import { randomReactor } from './random-reactor';

const EXAMPLES = ['examples/platform', 'examples/services'].map((folder) => resolve(folder));
const random = seeds(150).map((seed) => ({ seed, folder: folderWith(randomReactor(seed)) }));
let answers: ReactorAnswer[];

beforeAll(async () => {
  answers = await mavenReactors([...EXAMPLES, ...random.map(({ folder }) => folder)]);
});

function expectAgreement(folder: string, answer: ReactorAnswer, label: string) {
  const options = { files: nodeFiles, environment: nodeEnvironment(), overrides: { systems: ['maven' as const] } };
  const workspace = finish(new WorkspaceIndex({ roots: [folder], ...options }).read());
  const fileOf = (project: Project) => relativePath(folder, project.modules[0].descriptor);
  const ids = workspace.projects.map((project) => ({ file: fileOf(project), id: project.modules[0].longNames[1] }));
  expect.soft(ids, label).toEqual(expect.arrayContaining(answer.projects));
  expect.soft(ids, label).toHaveLength(answer.projects.length);
  const cycles = workspace.cycles.map((cycle) => cycle.map(fileOf));
  if (answer.cycles[0]) {
    // Maven names the first loop that it meets, and gives no edges.
    expect.soft(cycles, label).toContainEqual(expect.arrayContaining(answer.cycles[0]));
    return;
  }
  const edges = workspace.edges.filter(isBinding).map(({ from, to }) => `${fileOf(from)} -> ${fileOf(to)}`);
  expect.soft(edges.sort(), label).toEqual(answer.edges.map((edge) => edge.join(' -> ')).sort());
}

test('agrees with Maven on the reactors of the example', () => {
  EXAMPLES.forEach((folder, i) => {
    expect(answers[i]!.edges.length).toBeGreaterThan(3);
    expectAgreement(folder, answers[i]!, folder);
  });
});

test('agrees with Maven on random reactors', () => {
  const loaded = random
    .map((each, i) => ({ ...each, answer: answers[EXAMPLES.length + i]! }))
    .filter(({ answer }) => !answer.error);
  for (const { seed, folder, answer } of loaded) expectAgreement(folder, answer, `seed ${seed}`);
  const cyclic = loaded.filter(({ answer }) => answer.cycles.length);
  expect(cyclic.length).toBeGreaterThan(random.length / 20);
  expect(loaded.length - cyclic.length).toBeGreaterThan(random.length / 3);
});
