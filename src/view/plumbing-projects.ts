import type { Plumbing } from './plumbing';
import type { ProjectData } from './snapshot';

interface Need {
  readonly plumbing: Plumbing | undefined;
}

interface Candidate extends ProjectData {
  readonly needs: readonly Need[];
  readonly neededBy: readonly Need[];
}

function enclosingFolders(vertices: readonly Candidate[]): Set<string> {
  const folders = new Set<string>();
  for (let { folder } of vertices) {
    while (folder !== '.') {
      folder = folder.slice(0, Math.max(0, folder.lastIndexOf('/'))) || '.';
      if (folders.has(folder)) break;
      folders.add(folder);
    }
  }
  return folders;
}

/** The projects that only serve the build. None is needed by main code, and none is in a cycle. */
export function plumbingProjects<Vertex extends Candidate>(vertices: readonly Vertex[]): Map<Vertex, Plumbing> {
  const enclosing = enclosingFolders(vertices);
  const isMain = ({ plumbing }: Need): boolean => !plumbing;

  function kindOf({ id, folder, cycle, needs, neededBy }: Vertex): Plumbing | undefined {
    if (cycle !== undefined || neededBy.some(isMain)) return undefined;
    const uses = new Set(neededBy.map(({ plumbing }) => plumbing));
    // What a parent or a BOM depends on, it only hands down.
    if (uses.has('parent')) return 'parent';
    if (uses.has('bom')) return 'bom';
    if (needs.some(isMain) || uses.has('test')) return undefined;
    if (uses.has('plugin')) return 'plugin';
    if (enclosing.has(folder)) return 'aggregator';
    return /(^|[-._:])bom$/.test(id) ? 'bom' : undefined;
  }

  const kinds = new Map<Vertex, Plumbing>();
  for (const vertex of vertices) {
    const kind = kindOf(vertex);
    if (kind) kinds.set(vertex, kind);
  }
  return kinds.size < vertices.length ? kinds : new Map();
}
