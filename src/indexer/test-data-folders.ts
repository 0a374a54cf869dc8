import type { Facts } from '../model/facts';
import { childPath, nameOf, relativePath } from '../util/paths';

const DATA_NAME =
  /^(tests?[-_.]?(data|resources|fixtures|files|inputs?|projects|repos|repositories|workspaces?)|_*fixtures_*|archetype-resources)$/i;
const DATA_IN_SRC = /^(tests?|it|its|.+Tests?)$/;
const TEST_FOLDER = /^tests?$/i;
const TEST_PROJECT = /(^|[-_.])(its|(integration|system|unit)?tests?)($|[-_.])|[a-z]Tests?$/;

/** The first folder on the way whose name says that it holds test data: `testdata`, `src/it`, `test/resources`. */
function namedAsData(segments: readonly string[]): number {
  return segments.findIndex((name, index) => {
    const [before = '', earlier] = [segments[index - 1], segments[index - 2]];
    if (name === 'resources') return earlier === 'src' || TEST_FOLDER.test(before);
    return DATA_NAME.test(name) || (before === 'src' && DATA_IN_SRC.test(name));
  });
}

function holdsFolder(facts: Facts, folder: string, names: readonly string[]): boolean {
  return facts.list(folder).value?.some(({ name, kind }) => kind === 'folder' && names.includes(name)) ?? false;
}

/**
 * The folder of test data that lies between a project's folder and `inner`, if there is one. The name of `inner`
 * itself counts only in a project with sources, since beside others a real project may be called `test-fixtures`.
 */
export function dataFolderBetween(facts: Facts, project: string, inner: string): string | undefined {
  const segments = relativePath(project, inner).split('/');
  const [first = ''] = segments;
  if (first === 'src' || !holdsFolder(facts, project, ['src'])) segments.pop();
  // A `test` folder with sources of its own belongs to the project. One without may be a group of test projects.
  if (
    childPath(project, first) !== inner &&
    TEST_FOLDER.test(first) &&
    holdsFolder(facts, childPath(project, first), ['java', 'org', 'com'])
  )
    return childPath(project, first);
  const index = namedAsData(segments);
  return index < 0 ? undefined : childPath(project, segments.slice(0, index + 1).join('/'));
}

export function isNamedAsTests(folder: string): boolean {
  return TEST_PROJECT.test(nameOf(folder));
}

/** Whether `inner` lies in a subfolder of a project that is made of tests, and not in a group of such projects. */
export function liesInTestProject(facts: Facts, project: string, inner: string): boolean {
  const [first, second] = relativePath(project, inner).split('/');
  const ownFolders = ['src', 'META-INF'].filter((name) => name !== first);
  return second !== undefined && isNamedAsTests(project) && holdsFolder(facts, project, ownFolders);
}
