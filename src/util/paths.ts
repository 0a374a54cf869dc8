// The text of paths. The core writes them absolute, with forward slashes and a capital drive letter.
// Two different texts may still name one file: `Facts.canonicalPath` asks the disk.
import { posix } from 'node:path';

/** `C:/`, the network share `//server/share`, or `/`. */
const TOP = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+|\/)/;

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

/** The drive, network share or root folder that holds a path. No relative path leads from one to another. */
export function topOf(path: string): string {
  return TOP.exec(path)?.[0] ?? '';
}

export function isWindowsPath(path: string): boolean {
  return topOf(path).length > 1;
}

/** The path may start with `\\?\`, or with a slash before its drive as in Java. */
function fromWindowsPath(path: string): string {
  return withForwardSlashes(path)
    .replace(/^\/\/[?.]\/UNC\//i, '//')
    .replace(/^(?:\/\/[?.])?\/?([a-z]):(?:\/|$)/i, (_, drive: string) => `${drive.toUpperCase()}:/`);
}

/** On Windows, a path that starts with one slash lies on the drive or share of `folder`. */
function absolutePath(folder: string, written: string): string {
  const path = fromWindowsPath(written);
  if (!isWindowsPath(folder)) return path.replace(/^\/+/, '/');
  return isWindowsPath(path) ? path : childPath(topOf(folder), path.slice(1));
}

/** Resolves a path as descriptors write it: relative or absolute, with either slash. */
export function resolvePath(folder: string, written: string): string {
  const path = withForwardSlashes(written);
  const joined = isAbsolute(path) ? absolutePath(folder, path) : childPath(folder, path);
  if (!/\/\.{0,2}(\/|$)/.test(joined)) return joined;
  const top = topOf(joined);
  const below = posix.normalize(`/${joined.slice(top.length)}/`).slice(1, -1);
  return below ? childPath(top, below) : top;
}

/** The core's spelling of an absolute path that has no folder to start from. */
export function normalizedPath(absolute: string): string {
  return resolvePath(fromWindowsPath(absolute), '.');
}

/** The quick form of `resolvePath`, for a name known to be plain. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** A drive, a share and the root are their own folders. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  if (slash < 0) return path;
  if (slash > 2 && !path.startsWith('//')) return path.slice(0, slash);
  return path.slice(0, Math.max(slash, topOf(path).length));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** True also for the folder itself. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ''));
}

/** `.` for the folder itself. A path on another drive or share stays absolute. */
export function relativePath(folder: string, path: string): string {
  if (path === folder) return '.';
  if (isInside(folder, path)) return path.slice(childPath(folder, '').length);
  return topOf(folder) === topOf(path) ? posix.relative(`/${folder}`, `/${path}`) : path;
}
