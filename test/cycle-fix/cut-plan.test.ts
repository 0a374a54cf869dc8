import { describe, expect, test } from 'vitest';
import { planCuts, unusedCuts } from '../../src/cycle-fix/cut-plan';
import { offersAt } from '../../src/cycle-fix/offers';
import { removalEdits } from '../../src/cycle-fix/removal';
import { SourceScanner } from '../../src/cycle-fix/sources/scanner';
import { edgeText, shortCostText } from '../../src/cycle-fix/wording';
import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { editedText } from '../../src/model/source';
import { cutLines } from '../../src/reports/cut-report';
import { finish } from '../../src/util/steps';
import type { Workspace } from '../../src/model/workspace';
import { folderWith } from '../support/disk';
import { MemoryFiles } from '../support/memory-files';
import { ENVIRONMENT, indexOf, workspaceOf } from '../support/workspace';
import { eclipseProject, mainClass, mavenClass, mavenProject } from './projects';

const plansOf = (workspace: Workspace) => finish(planCuts(new SourceScanner(workspace)));
const cutOf = (texts: Record<string, string>) =>
  plansOf(workspaceOf(texts)).flatMap(({ cut }) => cut.map((each) => `${edgeText(each)} ${shortCostText(each)}`));

test('the cut is the edge that the fewest files use', () => {
  const ring = {
    ...eclipseProject('a', 'b'),
    ...eclipseProject('b', 'a'),
    ...mainClass('a', ['b.B']),
    ...mainClass('b', ['a.A']),
  };
  expect(cutOf({ ...ring, 'a/src/More.java': 'class More { b.B b; }' })).toEqual(['b -> a 1 file']);
  expect(cutOf({ ...ring, 'b/src/More.java': 'class More { a.A a; }' })).toEqual(['a -> b 1 file']);
});

test('two edges that bring the same types are not both unused', () => {
  const texts = {
    ...eclipseProject('a', 'b', 'c'),
    ...eclipseProject('b', 'a', '+x'),
    ...eclipseProject('c', 'a', '+x'),
    ...eclipseProject('x'),
    ...mainClass('a', ['x.X']),
    ...mainClass('b', ['a.A']),
    ...mainClass('c', ['a.A']),
    ...mainClass('x'),
  };
  expect(unusedCuts(plansOf(workspaceOf(texts))).map(edgeText)).toEqual(['a -> b']);
});

test('only the projects concerned are read', () => {
  const files = new MemoryFiles({
    ...eclipseProject('a', 'b'),
    ...eclipseProject('b', 'a'),
    ...eclipseProject('app', 'a'),
    ...mainClass('a'),
    ...mainClass('b'),
    ...mainClass('app'),
  });
  plansOf(finish(indexOf(files).read()));
  expect(files.reads.filter((path) => path.endsWith('.java')).sort()).toEqual([
    '/workspace/a/src/a/A.java',
    '/workspace/b/src/b/B.java',
  ]);
});

test('a jar in the other project closes no cycle, and stays', () => {
  const jar = '<classpathentry kind="lib" path="/b/lib/x.jar"/>';
  const texts = { ...eclipseProject('a', 'b', jar), ...eclipseProject('b') };
  const edits = removalEdits(workspaceOf(texts).edges);
  expect(editedText(texts['a/.classpath']!, edits)).toBe(eclipseProject('a', jar)['a/.classpath']);
});

test('in a long ring, what travels through an edge is too much to check, so it is not called unused', () => {
  const size = 750;
  const names = Array.from({ length: size }, (_, i) => `p${i}`);
  const projects = names.map((name, i) => ({ ...eclipseProject(name, `+p${(i + 1) % size}`), ...mainClass(name) }));
  const index = new WorkspaceIndex({
    roots: [folderWith(Object.assign({}, ...projects))],
    files: nodeFiles,
    environment: ENVIRONMENT,
  });
  expect(plansOf(finish(index.read()))).toMatchObject([
    { cut: [{ verdict: 'unknown', reason: expect.stringContaining('too many') }] },
  ]);
});

describe('a module that works by being on the class path', () => {
  const texts = {
    ...mavenProject('app', ['starter']),
    ...mavenProject('starter', ['app']),
    ...mavenClass('app'),
    ...mavenClass('starter', ['app.APP']),
    'starter/src/main/resources/META-INF/spring.factories': 'Auto=starter.STARTER',
  };

  test('stays while the few files on the other side may be what closed the cycle', () => {
    expect(cutOf(texts)).toEqual(['app -> starter unknown']);
  });

  test('may go where so much code needs the other side that the build has never had it', () => {
    const users = ['V', 'W', 'X', 'Y'].map((name) => [
      `starter/src/main/java/${name}.java`,
      `class ${name} { app.APP a; }`,
    ]);
    expect(cutOf({ ...texts, ...Object.fromEntries(users) })).toEqual(['app -> starter unused']);
  });
});

test('past the limit on memory, the answer says so and calls nothing unused', () => {
  const workspace = workspaceOf({
    ...eclipseProject('a', 'b'),
    ...eclipseProject('b', 'a'),
    ...mainClass('a'),
    ...mainClass('b'),
  });
  const [plan] = finish(planCuts(new SourceScanner(workspace, 1)));
  expect(plan).toMatchObject({
    isComplete: false,
    cut: [{ verdict: 'unknown', reason: expect.stringContaining('200 MB') }],
  });
  expect(cutLines(workspace, plan!)).toContainEqual(expect.stringContaining('Some sources were not read'));
});

test('the offers for a cut that is partly in use start with its unused part, and all titles fit the menu', () => {
  const long = 'a-project-with-a-name-that-goes-on-and-on-for-longer-than-any-menu-is-wide';
  const texts = {
    ...eclipseProject('hub', long, 'right'),
    ...eclipseProject(long, 'hub'),
    ...eclipseProject('right', 'hub'),
    ...mainClass('hub', ['right.RIGHT']),
    ...mainClass('right', ['hub.HUB']),
    'right/src/More.java': 'class More { hub.HUB hub; }',
    [`${long}/src/L.java`]: 'class L { hub.HUB hub; }',
  };
  const { cut } = plansOf(workspaceOf(texts))[0]!;
  expect(offersAt(cut.slice(0, 1), cut).map(({ title }) => title)).toEqual([
    'Remove the 1 unused dependency of the 2 to cut',
    'Show what holds the cheapest cut: RIGHT',
    'Remove 2 dependencies to end the cycle (breaks 1 file)',
    `Remove the dependency on …${long.slice(-45)} (unused)`,
  ]);
});
