import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { finish } from '../../src/util/steps';
import { pom } from '../support/descriptors';
import { buildmap, folderWith } from '../support/disk';
import { MemoryFiles } from '../support/memory-files';
import { indexOf, problemsOf } from '../support/workspace';

it('follows a link out of the workspace, and meets no project twice', async () => {
  const outside = folderWith({ 'pom.xml': pom('outside') });
  const root = folderWith({ 'a b/核/pom.xml': pom('a', ['outside']) });
  symlinkSync(outside, join(root, 'first'));
  symlinkSync(outside, join(root, 'second'));
  symlinkSync(join(root, 'a b'), join(root, 'alias'));
  symlinkSync('nowhere', join(root, 'dangling'));
  expect(await buildmap(root, 'order')).toEqual({ status: 0, stdout: 'outside\na\n', stderr: '' });
});

it('gives one problem for a link that loops', async () => {
  const root = folderWith({ 'a/pom.xml': pom('a') });
  symlinkSync('..', join(root, 'a/up'));
  expect(await buildmap(root, 'order')).toEqual({
    status: 0,
    stdout: 'a\n',
    stderr: 'a/up:1:1: warning: This link leads back to a folder that holds it, and is not followed [link-loop]\n',
  });
});

it('gives one problem for a folder that cannot be read', () => {
  const files = new MemoryFiles({ 'a/pom.xml': pom('a'), 'locked/pom.xml': pom('b') });
  const list = files.list.bind(files);
  files.list = (folder) => {
    if (folder.endsWith('/locked')) throw new Error('permission denied');
    return list(folder);
  };
  const workspace = finish(indexOf(files).read());
  expect([workspace.projects.length, problemsOf(workspace)]).toEqual([
    1,
    ['locked:1:1: warning: Cannot look for projects in this folder: permission denied [unreadable-folder]'],
  ]);
});

it('reads several folders as one workspace, also when one lies in another', async () => {
  const root = folderWith({ 'one/app/pom.xml': pom('app', ['core']), 'two/pom.xml': pom('core') });
  const { stdout } = await buildmap(root, 'graph', '-C', 'one', '-C', 'two', '-C', 'one/app');
  expect(JSON.parse(stdout)).toMatchObject({
    projects: [{ folder: 'app' }, { descriptors: ['../two/pom.xml'] }],
    order: ['core', 'app'],
  });
});

it('refuses a descriptor past the size limit without reading it', async () => {
  const root = folderWith({ 'a/pom.xml': pom('a'), 'huge/pom.xml': pom('huge') });
  truncateSync(join(root, 'huge/pom.xml'), 5 * 2 ** 30);
  expect(await buildmap(root, 'order')).toEqual({
    status: 1,
    stdout: 'a\n',
    stderr: 'huge/pom.xml:1:1: error: Cannot read this file: it is larger than the limit of 8 MB [unreadable-file]\n',
  });
});
