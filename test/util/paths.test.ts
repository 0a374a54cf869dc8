import fc from 'fast-check';
import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import { fileUrlOf, fileUrlPath, localPath } from '../../src/util/file-url';
import { folderOf, relativePath, resolvePath } from '../../src/util/paths';

const r = String.raw;

test.each([
  ['/ws/a', '../b/./c/', '/ws/b/c'],
  ['/ws/a', '//opt//lib', '/opt/lib'],
  ['/ws/a', '../../..', '/'],
  ['C:/ws', r`c:\lib\x.jar`, 'C:/lib/x.jar'],
  ['C:/ws', '/d:/lib', 'D:/lib'],
  ['C:/ws', r`\lib`, 'C:/lib'],
  ['C:/ws', r`..\..\lib`, 'C:/lib'],
  ['C:/ws', '..', 'C:/'],
  ['C:/ws', r`\\?\c:\lib`, 'C:/lib'],
  ['C:/ws', r`\\?\UNC\srv\share\lib`, '//srv/share/lib'],
  ['//srv/share/ws', '../../lib', '//srv/share/lib'],
  ['//srv/share/ws', '/lib', '//srv/share/lib'],
  ['//srv/share/ws', '..', '//srv/share'],
])('from %s, %s is %s', (folder, written, path) => {
  expect(resolvePath(folder, written)).toBe(path);
});

test('resolves as Node does on Windows', () => {
  const folder = fc.constantFrom('C:/', 'C:/ws/a', '//srv/share', '//srv/share/ws');
  const start = fc.constantFrom('', '\\', '/', 'D:\\', '\\\\other\\share\\');
  const names = fc.array(fc.constantFrom('a', 'b c', '.', '..'), { minLength: 1 });
  fc.assert(
    fc.property(folder, start, names, (from, top, parts) => {
      const written = top + parts.join('\\');
      expect(win32.resolve(resolvePath(from, written))).toBe(win32.resolve(from, written));
    }),
  );
});

test.each([
  ['/a/b', ['/a', '/']],
  ['C:/a/b', ['C:/a', 'C:/']],
  ['//srv/share/a/b', ['//srv/share/a', '//srv/share']],
])('the folders above %s end at its top', (path, folders) => {
  expect([folderOf(path), folderOf(folderOf(path))]).toEqual(folders);
  expect(folderOf(folders[1]!)).toBe(folders[1]);
});

test.each([
  ['C:/ws/a', 'C:/lib', '../../lib'],
  ['C:/', 'C:/lib', 'lib'],
  ['C:/ws', 'D:/lib', 'D:/lib'],
  ['//srv/one/ws', '//srv/two/lib', '//srv/two/lib'],
  ['//srv/one/ws', '//srv/one/lib', '../lib'],
])('from %s, %s is named %s', (folder, path, relative) => {
  expect(relativePath(folder, path)).toBe(relative);
});

test.each([
  ['/ws', 'file:///srv/my%20conf/caf%C3%A9.xml', '/srv/my conf/café.xml'],
  ['/ws', 'FILE:/srv/a b/100%', '/srv/a b/100%'],
  ['/ws', 'file://localhost/srv/s.xml#part', '/srv/s.xml'],
  ['/ws', 'file:////srv/s.xml', '/srv/s.xml'],
  ['/ws', 'file:conf/../s.xml', '/ws/s.xml'],
  ['/ws', 'file://srv/share/s.xml', undefined],
  ['/ws', 'https://example.org/s.xml', undefined],
  ['C:/ws', 'file:///d:/conf/s.xml', 'D:/conf/s.xml'],
  ['C:/ws', 'file:/D:/conf', 'D:/conf'],
  ['C:/ws', 'file:///d%3A/conf', 'D:/conf'],
  ['C:/ws', 'file:///D|/conf', 'D:/conf'],
  ['C:/ws', r`file://D:\conf\s.xml`, 'D:/conf/s.xml'],
  ['C:/ws', 'file:D:/conf', 'D:/conf'],
  ['C:/ws', 'file:///conf', 'C:/conf'],
  ['C:/ws', 'file://srv/share/conf', '//srv/share/conf'],
  ['C:/ws', 'file:////srv/share/conf', '//srv/share/conf'],
  ['C:/ws', 'file://///srv/share/conf', '//srv/share/conf'],
  ['C:/ws', r`D:\100%20`, 'D:/100%20'],
])('in %s, the address %s names %s', (folder, written, path) => {
  expect(localPath(folder, written)).toBe(path);
});

test.each([
  ['/my ws/C#/50%', 'file:///my%20ws/C%23/50%25'],
  ['C:/ws', 'file:///C:/ws'],
  ['//srv/share/ws', 'file://srv/share/ws'],
])('%s has the URL %s', (path, url) => {
  expect(fileUrlOf(path)).toBe(url);
  expect(fileUrlPath(path, url)).toBe(path);
});
