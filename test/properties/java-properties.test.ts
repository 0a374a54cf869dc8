import { expect, test } from 'vitest';
import { readJavaProperties } from '../../src/properties/java-properties';
import { fuzz } from '../support/fuzz';
import { textAt } from '../support/workspace';

const entriesOf = (text: string) => readJavaProperties({ path: '/a.properties', text }).value!;

test.each([
  ['a=1\nb:2\nc 3\nd', { a: '1', b: '2', c: '3', d: '' }],
  ['  a  =  = 1 \r\n\tb\f2', { a: '= 1 ', b: '2' }],
  ['# a=1\n! b=2\\\nc=3 # kept', { c: '3 # kept' }],
  ['a=1,\\\n    2,\\\r\n\t#3\nb=\\\n  4', { a: '1,2,#3', b: '4' }],
  ['a\\ b\\=c=\\t\\u00e9\\\\\\q\nlo\\\n  ng=1', { 'a b=c': '\té\\q', long: '1' }],
  ['a=x\\\\\nb=y\\', { a: 'x\\', b: 'y' }],
  ['a=1\\\n\nb=2', { a: '1', b: '2' }],
])('reads %j', (text, expected) => {
  expect(Object.fromEntries(entriesOf(text).map(({ key, value }) => [key, value]))).toEqual(expected);
});

test('knows where an entry and each character of its value stand', () => {
  const text = '# note\nlist = \\u0061,\\\r\n   beta\n';
  const [entry] = entriesOf(text);
  expect(textAt(entry!)).toBe('list = \\u0061,\\\r\n   beta');
  expect(text.slice(entry!.offsetOf(2), entry!.offsetOf(6))).toBe('beta');
});

test('gives ranges in order for any damage', () => {
  fuzz('a = 1\\\n  2\n# c\nb\\:c : \\u00e9\\\r\n', (bytes) => {
    const offsets = entriesOf(bytes.toString()).flatMap(({ start, end }) => [start, end]);
    expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
  });
});
