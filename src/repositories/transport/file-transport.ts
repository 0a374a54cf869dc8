import { resolve } from 'node:path';
import type { Files } from '../../model/files';
import { normalizedPath } from '../../util/paths';
import { pathInside, save } from '../content';
import { TransferFault } from '../fault';
import type { Disk } from '../machine';
import type { Transport } from './transport';
import { fileUrlPath } from '../../util/file-url';

/** Build files paste paths into these addresses unescaped. */
export function folderAt(url: string): string {
  // Only Windows has drives and shares, and there a path without either lies on the current drive.
  const path = /^file:(?:[/\\]|[a-z]:)/i.test(url.trim()) ? fileUrlPath(normalizedPath(resolve('/')), url) : undefined;
  if (path === undefined)
    throw new TransferFault('a file address needs an absolute path, as in file:///srv/repository');
  return path;
}

export function fileTransport(folder: string, disk: Disk, files: Files): Transport {
  return {
    async get(path, since) {
      const file = disk.fileAt(pathInside(folder, path));
      if (!file) return 'absent';
      const { modified } = file;
      return since !== undefined && Math.round(modified) <= Math.round(since)
        ? 'unchanged'
        : { body: file.read(), modified };
    },
    list: async (path) => files.list(path ? pathInside(folder, path.slice(0, -1)) : folder).map(({ name }) => name),
    put: (path, content) => save(disk, pathInside(folder, path), content),
  };
}
