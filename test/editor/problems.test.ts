import { expect, test } from 'vitest';
import { folderWith } from '../support/disk';
import { eclipseProjects } from '../support/workspace';
import { useEditor } from './harness/editor';

const editor = useEditor(() =>
  folderWith({ ...eclipseProjects({ app: ['gone'], web: ['gone'] }), 'old [1]/.project': '<broken' }),
);

test('quick fixes exclude a folder, change a severity and turn a code off', async () => {
  const problems = await editor.problems();
  await expect.poll(problems).toContainEqual(expect.stringContaining('app and web need gone'));
  await editor.open('old [1]/.project', 'broken');
  await editor.quickFix('Exclude this folder');
  await expect.poll(problems).not.toContainEqual(expect.stringContaining('unreadable-file'));

  await editor.open('app/.project', 'gone<');
  await editor.quickFix('Change the severity');
  await editor.pick('error');
  await expect.poll(() => editor.read('buildmap.json')).toContain('"missing-project": "error"');

  await editor.open('app/.project', 'gone<');
  await editor.quickFix('Turn off');
  await expect.poll(problems).toEqual([]);
  expect(JSON.parse(editor.read('buildmap.json'))).toMatchObject({ severities: { 'missing-project': 'off' } });
});
