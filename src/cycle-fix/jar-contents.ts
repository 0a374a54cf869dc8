import type { Files } from '../model/files';
import type { Workspace } from '../model/workspace';
import { memoized } from '../util/collections';
import { qualifierOf } from './sources/names';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const ENTRY_HEAD_BYTES = 46;

/** A jar's top-level types, and a wildcard for each package, from the directory at its end. Undefined when that cannot be read. */
function namesInJar(files: Files, path: string): Set<string> | undefined {
  try {
    const content = files.read(path);
    if (!content) return undefined;
    const jar = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    const end = jar.lastIndexOf(END_OF_DIRECTORY);
    if (end < 0) return undefined;
    const names = new Set<string>();
    for (let entry = end - jar.readUInt32LE(end + 12); entry < end;) {
      if (jar.toString('latin1', entry, entry + 4) !== 'PK\x01\x02') return undefined;
      const nameEnd = entry + ENTRY_HEAD_BYTES + jar.readUInt16LE(entry + 28);
      const name = jar.toString('utf8', entry + ENTRY_HEAD_BYTES, nameEnd);
      if (name.endsWith('.class') && !name.includes('$')) {
        const type = name.slice(0, -'.class'.length).replaceAll('/', '.');
        names.add(type).add(`${qualifierOf(type)}.*`);
      }
      entry = nameEnd + jar.readUInt16LE(entry + 30) + jar.readUInt16LE(entry + 32);
    }
    return names;
  } catch {
    return undefined;
  }
}

/** The names of all jars together; past it, they are forgotten and read again. */
const MOST_NAMES_KEPT = 300_000;

const caches = new WeakMap<Workspace, { readonly jars: Map<string, Set<string> | undefined>; size: number }>();

export function jarContents(workspace: Workspace, path: string): ReadonlySet<string> | undefined {
  if ((caches.get(workspace)?.size ?? 0) > MOST_NAMES_KEPT) caches.delete(workspace);
  const cache = memoized(caches, workspace, () => ({ jars: new Map(), size: 0 }));
  return memoized(cache.jars, path, () => {
    const names = namesInJar(workspace.facts.files, path);
    cache.size += names?.size ?? 0;
    return names;
  });
}
