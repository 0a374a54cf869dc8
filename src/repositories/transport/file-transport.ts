import { fileURLToPath } from 'node:url';
import type { Files } from '../../model/files';
import { withForwardSlashes } from '../../util/paths';
import { pathInside, save } from '../content';
import { TransferFault } from '../fault';
import type { Disk } from '../machine';
import type { Transport } from './transport';

/** Build files paste paths into these addresses unescaped, so a stray `%` stands for itself. */
export function folderAt(url: string): string {
  const address = new URL(url.trim().replace(/%(?![\da-f]{2})/gi, '%25'));
  try {
    return withForwardSlashes(fileURLToPath(address));
  } catch {
    throw new TransferFault('a file address needs an absolute path, as in file:///srv/repository');
  }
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
