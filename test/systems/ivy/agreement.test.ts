import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { relativePath } from '../../../src/util/paths';
import { dice, ivySorts, ivyWorkspaceAt, seeds } from '../../oracles/ivy';
import { folderWith } from '../../support/disk';

const REVISIONS = ['1.0', '1.0.0', '1.1', '1.10', '2.0', '2.0-rc1', '2.0-SNAPSHOT', '1.0.final', '1.0-dev', '01.0'];
const DYNAMIC = ['latest.integration', 'latest.milestone', 'latest.release', 'latest.typo', '1.+', '1+', '+', '[1.0]'];
const RANGES = ['[1.0,2.0]', '[1.0,2.0[', ']1.0,2.0]', '(1.0, 1.10)', '[1.1,)', '(,1.0]', '[1.0,]', '(,1.0],[2.0,)'];

function randomWorkspace(seed: number) {
  const { pick, sometimes, times } = dice(seed);
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  const branch = () => sometimes(0.2, ` branch="${pick(['trunk', 'next'])}"`);
  const dependency = (own: string) =>
    `<dependency${sometimes(0.5, ` org="${pick(['acme', 'acme', 'other', '${org}'])}"`)}` +
    ` name="${pick(names.filter((name) => name !== own))}"${branch()}` +
    ` rev="${pick(pick([REVISIONS, DYNAMIC, RANGES, ['${version}']]))}"/>`;
  const files: Record<string, string> = {
    'ivysettings.xml': `<ivysettings>
      <property name="org" value="acme"/><property name="version" value="${pick(REVISIONS)}"/>
      <settings${sometimes(0.4, ' defaultBranch="trunk"')}/>
      ${sometimes(0.3, '<modules><module organisation="acme" name="[ab]" branch="next"/></modules>')}
    </ivysettings>`,
    'parent/ivy.xml': `<ivy-module version="2.2"><info organisation="acme" module="parent" revision="${pick(REVISIONS)}"/>
      <dependencies><dependency name="a" rev="${pick(DYNAMIC)}"/></dependencies></ivy-module>`,
  };
  for (let index = 0; index < 10; index++) {
    const name = pick(names);
    const parts = sometimes(0.5, ` extendType="${pick(['info', 'dependencies', 'configurations,info'])}"`);
    const parent = `<extends organisation="acme" module="parent" revision="9" location="../parent/ivy.xml"${parts}/>`;
    files[`m${index}/ivy.xml`] = `<ivy-module version="2.2">
      <info organisation="${pick(['acme', 'acme', 'acme', 'other'])}" module="${name}"${branch()}
        ${sometimes(0.8, `revision="${pick([...REVISIONS, '${version}'])}"`)}
        ${sometimes(0.5, `status="${pick(['release', 'milestone', 'integration'])}"`)}>
        ${name === 'a' ? '' : sometimes(0.2, parent)}
      </info>
      <dependencies><dependency name="outside" rev="1"/>${times(4, () => dependency(name)).join('')}</dependencies>
    </ivy-module>`;
  }
  return files;
}

function sortOf(root: string) {
  const { projects, edges } = ivyWorkspaceAt(root);
  const fileOf = ({ modules }: (typeof projects)[number]) => relativePath(root, modules[0].descriptor);
  return {
    files: projects.map(fileOf).sort(),
    edges: edges.map(({ from, to }) => `${fileOf(from)} -> ${fileOf(to)}`).sort(),
  };
}

test("the graph is that of Ivy's sorter, on the example and on random workspaces", async () => {
  const roots = [resolve('examples/batch'), ...seeds(60).map((seed) => folderWith(randomWorkspace(seed)))];
  const answers = await ivySorts(roots);
  expect(answers[0]!.edges).not.toEqual([]);
  roots.forEach((root, seed) => expect(sortOf(root), `seed ${seed}`).toEqual(answers[seed]));
});
