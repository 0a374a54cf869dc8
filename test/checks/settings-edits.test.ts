import { expect, test } from 'vitest';
import { folderToExclude } from '../../src/checks/problem-folder';
import { folderEdit, severityEdit } from '../../src/checks/settings-edits';
import { ROOT } from '../support/memory-files';
import { eclipseProjects, workspaceOf } from '../support/workspace';

test.each(['old', 'old [1]', 'a+(b)', '{a,b}', '!x', 'x/*'])('excluding %s leaves every other folder', (folder) => {
  const files = eclipseProjects({ [folder]: [], [`more/${folder}`]: [], a: [], 'x/y': [] });
  const { newText } = folderEdit(workspaceOf(files), 'exclude', `${ROOT}/${folder}`);
  const { projects } = workspaceOf({ ...files, 'buildmap.json': newText });
  expect(projects.map(({ id }) => id)).toEqual(['a', `more/${folder}`, 'x/y']);
});

test('a severity is written beside what the file has', () => {
  const workspace = workspaceOf({ 'buildmap.json': '{\r\n\t// Ours\r\n\t"anyVersion": true\r\n}' });
  expect(severityEdit(workspace, 'drift', 'off').newText).toBe(
    '{\r\n\t// Ours\r\n\t"anyVersion": true,\r\n\t"severities": {\r\n\t\t"drift": "off"\r\n\t}\r\n}',
  );
});

test("the folder to exclude is the project's, or the one that holds a nested cycle, and never the root", () => {
  const inner = Object.entries(eclipseProjects({ a: ['b'], b: ['a'] })).map(([path, text]) => [
    `tests/in/${path}`,
    text,
  ]);
  const workspace = workspaceOf({
    ...eclipseProjects({ tests: [] }),
    ...Object.fromEntries(inner),
    'x/META-INF/MANIFEST.MF': '',
    'pom.xml': '',
  });
  const folderFor = (code: string, path: string) =>
    folderToExclude(workspace, code, `${ROOT}/${path}`)?.slice(ROOT.length + 1);
  expect(folderFor('cycle', 'tests/in/a/.project')).toBe('tests/in');
  expect(folderFor('drift', 'tests/in/a/.project')).toBe('tests/in/a');
  expect(folderFor('unreadable-file', 'x/META-INF/MANIFEST.MF')).toBe('x');
  expect(folderFor('unreadable-file', 'pom.xml')).toBeUndefined();
});
