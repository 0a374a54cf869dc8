import { expect, test } from 'vitest';
import { contributes } from '../../package.json';
import { buildmap } from '../support/disk';
import released from './released-names.json';

// Scripts and key bindings rely on the names in that file, which version 0.1.0 had. Names may be added, but none may go.
const allOf = (names: string) => expect.arrayContaining(names.split(' '));

function fieldsOf(value: unknown, path: string[] = []): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (!value || typeof value !== 'object') return [path.join('.')];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, [...path, key]));
}

test.each(Object.entries(released.flags))('%s keeps its flags', async (command, flags) => {
  const { stdout } = await buildmap('examples', 'help', command);
  expect(stdout.match(/(?<=^ {2}(-\w, )?)--?[\w-]+/gm)).toEqual(allOf(flags));
});

test.each(Object.entries(released.fields))('the JSON of %s keeps its fields', async (line, fields) => {
  const { stdout } = await buildmap('examples', ...line.split(' '), '--format', 'json');
  expect(fieldsOf(JSON.parse(stdout))).toEqual(allOf(fields));
});

test('the extension keeps its command and view ids', () => {
  expect(contributes.commands.map(({ command }) => command)).toEqual(allOf(released.commands));
  expect(contributes.views.buildmap.map(({ id }) => id)).toEqual(allOf(released.views));
});
