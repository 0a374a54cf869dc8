import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { pom } from '../support/descriptors';
import { problemsOf, workspaceOf } from '../support/workspace';

const r = String.raw;
const read = (settings: string | Uint8Array) => workspaceOf({ 'buildmap.json': settings, 'a/pom.xml': pom('a') });

test.each([r`C:\maven\repo`, r`C:\users`, r`\\server\share`, 'old\\'])('the pasted path %s is explained', (path) => {
  expect(problemsOf(read(`{\n"localRepositories": ["${path}"]\n}`))).toEqual([
    expect.stringMatching(/^buildmap.json:2:23: error: .*a backslash starts an escape.*write \/ or two backslashes/),
  ]);
});

test.each([
  [r`"exclude": ["old\tools"]`, r`\t is read as a tab`],
  [r`"properties": { "lib.dir": "D:\build" }`, r`\b is read as a backspace`],
  [r`"jars": { "lib\new.jar": "a" }`, r`\n is read as a line break`],
])('in %s, the escape is pointed out', (setting, message) => {
  expect(problemsOf(read(`{ ${setting} }`))).toEqual([expect.stringContaining(`${message}; in a path, write /`)]);
});

test('doubled backslashes, and a reason of two lines, are fine', () => {
  const rule = r`{ "from": "a", "mayNotNeed": "a", "reason": "one\ntwo" }`;
  expect(problemsOf(read(r`{ "exclude": ["old\\tools", "Größe"], "rules": [${rule}] }`))).toEqual([]);
});

test('a file in a code page is named as such, and still applies where it can be read', () => {
  expect(problemsOf(read(iconv.encode('{ "exclude": ["表示"] }', 'shift_jis')))).toEqual([
    expect.stringMatching(/error: .*it is not in UTF-8/),
  ]);
  const western = read(iconv.encode('{ "exclude": ["Größe"] }', 'windows-1252'));
  expect(problemsOf(western)).toEqual([expect.stringMatching(/1:18: warning: This file is not in UTF-8/)]);
  expect(western.settings.exclude).toEqual(['Größe']);
});
