import { expect, test } from 'vitest';
import { resolveIvy } from '../../src/libraries/ivy/resolve';
import { ivyModule, pom } from '../support/descriptors';
import { CLI, folderWith, runProgram } from '../support/disk';
import { problemsOf, workspaceOf } from '../support/workspace';

const NAME = 'customer-account-management-service-impl-legacy';
const SLOW = '([a-z]+-?)+-test';
const app = (rule: string) => ivyModule('app', [NAME]).replace('</dependencies>', `${rule}</dependencies>`);

test.each([
  ['app/ivy.xml', { 'app/ivy.xml': app(`<exclude module="${SLOW}" matcher="regexp"/>`) }],
  ['app/ivy.xml', { 'app/ivy.xml': app(`<exclude module="${'*?'.repeat(30)}!" matcher="glob"/>`) }],
  [
    'ivysettings.xml',
    { 'ivysettings.xml': `<ivysettings><modules><module name="${SLOW}" branch="b"/></modules></ivysettings>` },
  ],
])('a pattern in %s that never ends is stopped, and the tree is answered', (file, texts) => {
  const workspace = workspaceOf({ 'app/ivy.xml': app(''), 'lib/ivy.xml': ivyModule(NAME), ...texts });
  const tree = resolveIvy(workspace, '/workspace/app/ivy.xml');
  expect(tree.classpath.map(({ id }) => id)).toEqual([`g#${NAME};1`]);
  expect(problemsOf(tree)).toEqual([expect.stringMatching(`^${file}:.*limit of 1 second.*\\[slow-pattern]`)]);
});

test('a Maven graph past its limit is refused within a heap of 512 MB', async () => {
  // Each way down has exclusions of its own, so that no two share a branch.
  const levels = 24;
  const namesAt = (level: number) => (level < levels ? [`left-${level}`, `right-${level}`] : []);
  const excluding = (name: string) =>
    `<exclusions><exclusion><groupId>org.example.unwanted</groupId><artifactId>${name}</artifactId></exclusion></exclusions>`;
  const library = (name: string, level: number) =>
    pom(name, namesAt(level)).replace(
      /<dependency>.*?<artifactId>(.*?)<.*?<\/version>/g,
      (need, id) => need + excluding(id),
    );
  const texts: Record<string, string> = { 'pom.xml': library('app', 0) };
  for (let level = 0; level < levels; level++)
    for (const name of namesAt(level)) texts[`.repo/g/${name}/1/${name}-1.pom`] = library(name, level + 1);
  const args = ['--max-old-space-size=512', CLI, 'libraries', 'app', '--local-repository', '.repo'];
  expect(await runProgram(process.execPath, args, { cwd: folderWith(texts) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('more entries than the limit of 1,000,000'),
  });
});
