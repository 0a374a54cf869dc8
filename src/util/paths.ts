import { posix } from 'node:path';

export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[/\\]/.test(path);
}

/** Resolves a path as descriptors write it: relative or absolute, with either slash. */
export function resolvePath(folder: string, written: string): string {
  const path = withForwardSlashes(written);
  const joined = isAbsolute(path) ? path : childPath(folder, path);
  if (!/\/\.{0,2}(\/|$)/.test(joined)) return joined;
  const networkPrefix = joined.startsWith('//') ? '/' : '';
  return networkPrefix + posix.normalize(joined).replace(/(?<=.)\/$/, '');
}

/** The quick form of `resolvePath`, for a name known to be plain. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** The top of the file system is its own folder. */
export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? path : path.slice(0, slash || 1);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** True also for the folder itself. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childPath(folder, ''));
}

/** `.` for the folder itself. */
export function relativePath(folder: string, path: string): string {
  if (path === folder) return '.';
  if (isInside(folder, path)) return path.slice(childPath(folder, '').length);
  return posix.relative(`/${folder}`, `/${path}`);
}
