import { expect, test } from 'vitest';
import { restoredChoices, storedChoices } from '../../../src/extension/live/stored-choices';

const six = ['eclipse', 'wtp', 'osgi', 'maven', 'ivy', 'ant'] as const;

test('choices of version 1 are kept, and all six systems of that version mean every system', () => {
  const some = { profiles: ['audit'], systems: ['maven'] } as const;
  expect(restoredChoices({ version: 1, choices: some })).toEqual(some);
  expect(restoredChoices({ version: 1, choices: { profiles: ['audit'], systems: six } })).toEqual({
    profiles: ['audit'],
  });
});

test('the same six, chosen among more, stay as chosen', () => {
  expect(restoredChoices(storedChoices({ systems: six }))).toEqual({ systems: six });
});
