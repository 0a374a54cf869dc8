import { expect, test } from 'vitest';
import type { Declaration } from '../../src/model/workspace';
import { plumbingOf } from '../../src/view/plumbing';
import { namesIn, sceneFor, snapshotOf } from './support';

const ofBuild = { onClasspath: false, removable: false };

test.each([
  [{}, undefined],
  [{ testOnly: true }, 'test'],
  [{ kind: 'parent', ...ofBuild }, 'parent'],
  [{ kind: 'bom-import', ...ofBuild }, 'bom'],
  [{ kind: 'platform', onClasspath: false }, 'bom'],
  [{ kind: 'annotation-processor', ...ofBuild }, 'plugin'],
  [{ scope: 'kapt', onClasspath: false }, 'plugin'],
  [{ kind: 'extensible-api', removable: false }, 'fragment'],
  [{ kind: 'fragment-host', removable: false }, undefined],
  [{ kind: 'feature-plugin', onClasspath: false }, undefined],
])('a declaration with %o is %s', (fields, kind) => {
  const plain = { kind: 'dependency', scope: 'compile', testOnly: false, onClasspath: true, removable: true };
  expect(plumbingOf({ ...plain, ...fields } as Declaration)).toBe(kind);
});

test('a parent, an aggregator and a BOM are left out, but nothing that main code needs', () => {
  const snapshot = snapshotOf({
    parent: ['lib/a'],
    lib: [],
    'lib/a': [],
    'shop-bom': [],
    base: [],
    app: ['^parent', 'base', 'lib/a'],
    child: ['^base'],
  });
  expect(namesIn(sceneFor(snapshot))).toEqual(['app', 'base', 'child', 'lib/a']);
  expect(namesIn(sceneFor(snapshot, { plumbing: ['aggregator'] }))).toContain('lib');
});

test('a workspace of nothing but plumbing is drawn', () => {
  expect(namesIn(sceneFor(snapshotOf({ parent: [], 'shop-bom': ['^parent'] })))).toEqual(
    expect.arrayContaining(['parent', 'shop-bom']),
  );
});
