import { expect, test } from 'vitest';
import { withFormerGroups } from '../../src/view/former-groups';
import { restoredState } from '../../src/view/saved-view';
import { FIRST_STATE } from '../../src/view/state';
import { namesIn, numbered, sceneFor, snapshotOf } from './support';

const chained = (n: number) => (n ? [n - 1] : []);
const areas = snapshotOf(numbered(240, (n) => `area${Math.floor(n / 4)}/${n % 4 < 2 ? 'x' : 'y'}/p${n}`, chained));
const families = snapshotOf(numbered(90, (n) => `${['aws', 'gcp', 'ftp'][Math.floor(n / 30)]}-p${n}`, chained));

function namesWith(snapshot: typeof areas, open: string[]) {
  const state = restoredState({
    version: 1,
    place: { scope: { kind: 'all' }, open: open.map((path) => `\0folder/${path}`) },
  });
  const { place } = withFormerGroups(state, sceneFor(snapshot, state, state.place));
  return namesIn(sceneFor(snapshot, state, place));
}

test('an open folder is open, whatever now lies around it', () => {
  const names = namesWith(areas, ['#2', 'area25', 'area25/y']);
  expect(names).toEqual(expect.arrayContaining(['area20', 'area29', 'area25/y/p102']));
  expect(names).not.toContain('area25/x/p100');
});

test('a folder inside a closed one stays out of sight', () => {
  expect(namesWith(areas, ['area25/y'])).toEqual(namesWith(areas, []));
});

test('namesakes are found by their stem', () => {
  expect(namesWith(families, ['gcp*']).length).toBeGreaterThan(3);
  expect(namesWith(families, ['gone*', 'gone'])).toEqual(['aws*', 'ftp*', 'gcp*']);
});

test('plumbing is left out, unless the user had chosen which edges to see', () => {
  const plumbingWith = (change: object) =>
    restoredState({ version: 1, filters: { ...FIRST_STATE.filters, ...change } }).plumbing;
  expect(plumbingWith({ hidden: ['a'] })).toEqual([]);
  expect(plumbingWith({ withoutKinds: ['plugin'] })).toEqual(expect.arrayContaining(['parent', 'test']));
  expect(plumbingWith({ withoutTests: true })).not.toContain('test');
});

test('all that an open folder showed is in sight, though it is now split', () => {
  const held = numbered(36, (n) => `one/${['aws', 'gcp', 'ftp'][Math.floor(n / 12)]}-p${n}`, chained);
  const snapshot = snapshotOf({ ...held, ...numbered(40, (n) => `two/p${n}`) });
  expect(namesWith(snapshot, ['one'])).toEqual(expect.arrayContaining(Object.keys(held)));
});
