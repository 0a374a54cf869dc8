import { expect, test } from 'vitest';
import { allProblems } from '../../src/checks/all-problems';
import { tokensIn } from '../../src/published/path-pattern';
import { pom } from '../support/descriptors';
import { problemsOf, workspaceOf } from '../support/workspace';

const NAME = 'a'.repeat(100);
const SLOW = `${'*a'.repeat(20)}b`;

test.each([{ exclude: [SLOW] }, { rules: [{ from: SLOW, mayNotNeed: '*' }] }])(
  'a glob that never ends is stopped: %j',
  (settings) => {
    const workspace = workspaceOf({ 'buildmap.json': JSON.stringify(settings), [`${NAME}/pom.xml`]: pom('a') });
    expect(workspace.projects).toHaveLength(1);
    expect(problemsOf({ problems: allProblems(workspace) }).filter((line) => line.includes('error'))).toEqual([
      expect.stringMatching(/^buildmap.json:1:1: error: .*limit of 1 second.*\[slow-pattern]$/),
    ]);
  },
);

test("so is a repository's pattern", () => {
  expect(() => tokensIn(`/${'[artifact]'.repeat(20)}.xml`, [`/${NAME}`])).toThrow('limit of 1 second');
});
