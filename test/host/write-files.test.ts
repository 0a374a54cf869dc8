import { chmodSync, chownSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFile, writeFiles } from '../../src/host/write-files';
import { folderWith } from '../support/disk';
import { nodeDisk } from '../../src/host/node-disk';
import { contentOf, save } from '../../src/repositories/content';

it('writes through a link and keeps the mode', () => {
  const folder = folderWith({ real: 'old' });
  chmodSync(join(folder, 'real'), 0o640);
  symlinkSync('real', join(folder, 'link'));
  writeFile(join(folder, 'link'), 'new');
  expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
  expect([lstatSync(join(folder, 'link')).isSymbolicLink(), statSync(join(folder, 'real')).mode & 0o777]).toEqual([
    true,
    0o640,
  ]);
});

it('writes nothing when one of the files is read-only', () => {
  const folder = folderWith({ a: 'old', b: 'old' });
  chmodSync(join(folder, 'b'), 0o444);
  const contents = new Map(['a', 'b'].map((name) => [join(folder, name), 'new']));
  expect(() => writeFiles(contents)).toThrow(/Cannot write .*\/b: it is read-only\. Nothing was changed\./);
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['old', 'old']);
});

it('keeps a file together with its hard links', () => {
  const folder = folderWith({ a: 'a longer text' });
  linkSync(join(folder, 'a'), join(folder, 'b'));
  writeFile(join(folder, 'a'), 'new');
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['new', 'new']);
});

it.each([
  ['an edit', (path: string) => writeFile(path, 'new')],
  ['a download', (path: string) => save(nodeDisk, path, contentOf('new'))],
])('%s keeps the owner, group and mode', async (_, write) => {
  const path = join(folderWith({ a: 'old' }), 'a');
  // Only root may give a file away; anyone else may choose among their own groups.
  const [uid, gid] = process.getuid!() ? [process.getuid!(), process.getgroups!().at(-1)!] : [1234, 4321];
  chownSync(path, uid, gid);
  chmodSync(path, 0o664);
  await write(path);
  expect([readFileSync(path, 'utf8'), statSync(path)]).toMatchObject(['new', { uid, gid, mode: 0o100664 }]);
});

it('a download leaves a read-only file alone, and fails only if it differs', async () => {
  const folder = folderWith({ 'a.jar': 'patched' });
  const path = join(folder, 'a.jar');
  chmodSync(path, 0o444);
  await expect(save(nodeDisk, path, contentOf('original'))).rejects.toThrow('a.jar: it is read-only.');
  await save(nodeDisk, path, contentOf('patched'));
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.jar'], 'patched']);
});
