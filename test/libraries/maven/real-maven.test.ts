import { readdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { nodeEnvironment } from '../../../src/host/environment';
import { nodeFiles } from '../../../src/host/node-files';
import { WorkspaceIndex } from '../../../src/indexer/workspace-index';
import { resolveMaven } from '../../../src/libraries/maven/resolve';
import { finish } from '../../../src/util/steps';
import { mavenTrees, type TreeAnswer } from '../../oracles/maven';
import { folderWith } from '../../support/disk';
import { seeds } from '../../systems/maven/dice';
import { randomRepository } from './random-repository';

const DEBIAN = '/usr/share/maven-repo';

interface Case {
  label: string;
  repository: string;
  pom: string;
}

const debian = readdirSync(DEBIAN, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.pom'))
  .sort()
  .map((path): Case => ({ label: path, repository: DEBIAN, pom: `${DEBIAN}/${path}` }));
const random = seeds(150).map((seed): Case => {
  const folder = folderWith(randomRepository(seed));
  return { label: `seed ${seed}`, repository: `${folder}/repository`, pom: `${folder}/app/pom.xml` };
});
const emptyFolder = folderWith();
const answers = new Map<Case, TreeAnswer>();

beforeAll(async () => {
  const cases = [...debian, ...random];
  (await mavenTrees(cases)).forEach((answer, i) => answers.set(cases[i]!, answer));
});

function treeOf({ repository, pom }: Case) {
  const overrides = { localRepositories: [repository] };
  const index = new WorkspaceIndex({
    roots: [emptyFolder],
    files: nodeFiles,
    environment: nodeEnvironment(),
    overrides,
  });
  const root = { path: pom, profiles: [], properties: new Map() };
  return resolveMaven(finish(index.read()), root, { localRepositories: [], repositories: [] });
}

test.each([
  ["Debian's repository", debian],
  ['random repositories', random],
])("gives Maven's class path in %s", (_, cases) => {
  const resolved = cases.filter((each) => !answers.get(each)!.error);
  expect(resolved.length).toBeGreaterThan(cases.length / 2);
  for (const each of resolved) {
    const ids = treeOf(each).classpath.map(({ id }) => id);
    expect.soft(ids, each.label).toEqual(answers.get(each)!.libraries);
  }
});

test('still answers where Maven gives up', () => {
  const refused = random.filter((each) => answers.get(each)!.error);
  expect(refused.length).toBeGreaterThan(0);
  for (const each of refused) expect.soft(treeOf(each).classpath, each.label).not.toEqual([]);
});
