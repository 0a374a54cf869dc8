import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesAt } from '../../src/host/git-files';
import { mergeBases } from '../../src/host/git-revisions';
import { indexAt } from '../../src/host/git-workspace';
import { finish } from '../../src/util/steps';
import { commitAll, repositoryWith, workspaceIn } from '../impact/repository';
import { cloneOf, git } from '../project-set/git';
import { folderWith, writeTexts } from '../support/disk';
import { eclipseProjects, edgesOf } from '../support/workspace';

const filesAtHead = (top) => filesAt([{ top, commit: git(top, 'rev-parse', 'HEAD') }]);
const textIn = (files, path) => files.read(path) && Buffer.from(files.read(path)).toString();
const namesIn = (files, folder) => files.list(folder).map(({ name }) => name);

async function edgesAt(folder, ref) {
  const workspace = workspaceIn(folder);
  return edgesOf(finish((await indexAt(workspace, await mergeBases(workspace, ref))).read()));
}

test('edited, deleted and added files are as in the commit', async () => {
  const top = repositoryWith({ 'a/x.txt': 'old', 'b/ü "q".txt': 'gone', 'b/empty': '' });
  writeTexts(top, { 'a/x.txt': 'new', 'c/y.txt': 'added' });
  rmSync(join(top, 'b'), { recursive: true });
  const files = await filesAtHead(top);
  expect(namesIn(files, top)).toEqual(['.git', 'a', 'b']);
  const texts = ['a/x.txt', 'b/ü "q".txt', 'b/empty', 'c/y.txt', 'a', 'a/x.txt/z'];
  expect(texts.map((path) => textIn(files, `${top}/${path}`))).toEqual([
    'old',
    'gone',
    '',
    undefined,
    undefined,
    undefined,
  ]);
  expect(['b', 'b/empty', 'c'].map((path) => files.kindOf(`${top}/${path}`))).toEqual(['folder', 'file', undefined]);
  expect(() => files.read(`${top}/a/x.txt`, 2)).toThrow('larger than the limit');
});

test('many files of one extension are all read right', async () => {
  const texts = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`m${n}.iml`, `module\n${n}`]));
  const top = repositoryWith(texts);
  const files = await filesAtHead(top);
  expect(Object.keys(texts).map((name) => textIn(files, `${top}/${name}`))).toEqual(Object.values(texts));
});

test('ignored files and those outside the checkout are as they are now', async () => {
  const top = repositoryWith({ '.gitignore': '.project\nout/', 'a/x': '' });
  writeTexts(top, { 'a/.project': 'mine', 'a/out/z': 'built', 'new/.project': '', 'new/x': '' });
  const outside = folderWith({ 'settings.xml': 'outside' });
  const files = await filesAtHead(top);
  expect(namesIn(files, `${top}/a`)).toEqual(['.project', 'out', 'x']);
  const paths = [`${top}/a/.project`, `${top}/a/out/z`, `${outside}/settings.xml`, `${top}/new/.project`];
  expect(paths.map((path) => textIn(files, path))).toEqual(['mine', 'built', 'outside', undefined]);
});

test('links are followed, in the commit and into it', async () => {
  const top = repositoryWith({ 'real/x': 'old' });
  symlinkSync('real', join(top, 'link'));
  symlinkSync('loop', join(top, 'loop'));
  commitAll(top);
  writeTexts(top, { 'real/x': 'new' });
  const door = join(folderWith(), 'door');
  symlinkSync(top, door);
  const files = await filesAtHead(top);
  expect(files.list(door).slice(1)).toEqual([
    { name: 'link', kind: 'folder', isLink: true },
    { name: 'real', kind: 'folder', isLink: false },
  ]);
  expect(textIn(files, `${door}/link/x`)).toBe('old');
  expect(files.realPath(`${door}/link/x`)).toBe(`${top}/real/x`);
});

test('what a sparse checkout leaves out is absent', async () => {
  const top = repositoryWith({ 'a/x': '', 'b/x': '' });
  git(top, 'sparse-checkout', 'set', 'a');
  expect(namesIn(await filesAtHead(top), top)).toEqual(['.git', 'a']);
});

test('the workspace is read at the merge base, with each submodule and inner clone at its own commit', async () => {
  const library = repositoryWith(eclipseProjects({ core: ['util'], util: [] }));
  const top = repositoryWith(eclipseProjects({ app: ['core'] }));
  git(top, '-c', 'protocol.file.allow=always', 'submodule', 'add', library, 'lib');
  commitAll(top);
  git(top, 'checkout', '-b', 'work');
  writeTexts(join(top, 'lib'), eclipseProjects({ core: [] }));
  commitAll(join(top, 'lib'));
  commitAll(top);
  writeTexts(join(top, 'more/inner'), eclipseProjects({ tool: ['app'] }));
  commitAll(cloneOf(join(top, 'more/inner')));
  writeTexts(join(top, 'more/inner'), eclipseProjects({ tool: [] }));
  expect(await edgesAt(top, 'main')).toEqual(['app -> core', 'core -> util', 'tool -> app']);
  expect(await edgesAt(top, 'HEAD')).toEqual(['app -> core', 'tool -> app']);
});
