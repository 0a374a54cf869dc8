import { expect, test } from 'vitest';
import { isWorthReadingUnasked } from '../../../src/extension/live/first-look';
import { finish } from '../../../src/util/steps';
import { MemoryFiles, ROOT, type FileTexts } from '../../support/memory-files';

const MANY_FOLDERS = Object.fromEntries(Array.from({ length: 1100 }, (_, i) => [`photos/${i}/picture.jpg`, '']));

const isWorthIt = (texts: FileTexts) => finish(isWorthReadingUnasked(new MemoryFiles(texts), [ROOT]));

test('a large tree with a descriptor near its top is read', () => {
  expect(isWorthIt({ ...MANY_FOLDERS, 'work/.project': '' })).toBe(true);
});

test('a large tree without one waits to be asked', () => {
  expect(isWorthIt({ ...MANY_FOLDERS, 'work/far/down/pom.xml': '' })).toBe(false);
});

test('a small tree is read even without one, so that a first project is noticed', () => {
  expect(isWorthIt({ 'notes/today.txt': '' })).toBe(true);
});
