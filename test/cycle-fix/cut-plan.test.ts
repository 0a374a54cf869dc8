import { expect, test } from 'vitest';
import { planCuts, unusedCuts } from '../../src/cycle-fix/cut-plan';
import { removalEdits } from '../../src/cycle-fix/removal';
import { SourceScanner } from '../../src/cycle-fix/sources/scanner';
import { edgeText, shortCostText } from '../../src/cycle-fix/wording';
import { nodeFiles } from '../../src/host/node-files';
import { WorkspaceIndex } from '../../src/indexer/workspace-index';
import { editedText } from '../../src/model/source';
import { finish } from '../../src/util/steps';
import type { Workspace } from '../../src/model/workspace';
import { folderWith } from '../support/disk';
import { MemoryFiles } from '../support/memory-files';
import { ENVIRONMENT, indexOf, workspaceOf } from '../support/workspace';
import { eclipseProject, mainClass } from './projects';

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
