import { appendTo } from '../../util/collections';
import type { LibraryFile, LibraryNode, LibraryTree, Loss } from '../../model/library-tree';
import type { IvyArtifact, IvyDependency } from '../../systems/ivy/descriptor';
import { coordinatesOf } from '../../systems/ivy/ids';
import { artifactsOf, locateFile } from './artifacts';
import type { ModuleFinder } from './module-finder';
import type { Demand, ModuleNode } from './module-node';
import type { Resolution } from './resolution';

/** A dependency, with the revision that it led to in each configuration of the root. */
interface Edge {
  readonly demand: Demand;
  readonly node: ModuleNode;
  readonly confs: string[];
  /** False as soon as it stays in one of them. */
  isLost: boolean;
}

/** A revision that stays in at least one configuration of the root. */
interface Winner {
  readonly node: ModuleNode;
  readonly confs: string[];
  readonly artifacts: IvyArtifact[];
  /** By declaration, then by the id that it led to. */
  readonly edges: Map<IvyDependency, Map<string, Edge>>;
  placed?: LibraryNode;
}

interface Place {
  readonly winner: Winner;
  readonly above: Place | undefined;
  readonly children: LibraryNode[];
}

function addEdges({ traversal, losers }: Resolution, from: ModuleNode, edges: Winner['edges']): void {
  for (const [written, demand] of from.needs) {
    const node = traversal.table.get(demand.id);
    if (!node) continue;
    const byId = edges.get(written) ?? new Map<string, Edge>();
    const edge = byId.get(node.resolvedKey) ?? { demand, node, confs: [], isLost: true };
    edge.confs.push(traversal.conf);
    edge.isLost &&= losers.has(node);
    edges.set(written, byId.set(node.resolvedKey, edge));
  }
}

/** By id, the root first and the rest in class path order. */
function winnersOf(resolutions: readonly Resolution[]): Map<string, Winner> {
  const winners = new Map<string, Winner>();
  for (const resolution of resolutions) {
    const { traversal, losers } = resolution;
    for (const node of traversal.table.all) {
      if (losers.has(node)) continue;
      const known: Winner = winners.get(node.resolvedKey) ?? { node, confs: [], artifacts: [], edges: new Map() };
      // What is wrong with it in one configuration makes Ivy report it as unresolved in all.
      const winner = node.gap || !known.node.module ? { ...known, node } : known;
      winner.confs.push(traversal.conf);
      if (node !== traversal.root) winner.artifacts.push(...artifactsOf(traversal, node));
      addEdges(resolution, node, winner.edges);
      winners.set(node.resolvedKey, winner);
    }
  }
  return winners;
}

function edgesOf({ node, edges }: Winner): Edge[] {
  const declared = node.module?.descriptor.dependencies ?? [];
  return declared.flatMap((written) => [...(edges.get(written)?.values() ?? [])]);
}

function leaf({ demand, node, confs }: Edge): LibraryNode {
  const { revision } = demand.written.id;
  return {
    ...coordinatesOf(node.resolvedId),
    id: node.resolvedKey,
    type: demand.artifacts[0]?.type ?? 'jar',
    scope: confs.join(),
    asked: revision === node.resolvedId.revision ? undefined : revision,
    declaration: demand.location,
    managedBy: demand.overriddenAt,
    project: node.module?.project,
    descriptor: node.module?.path,
    files: [],
    children: [],
  };
}

function lossOf({ node, isLost }: Edge, place: Place, winner: Winner | undefined): Loss {
  if (isLost) {
    const winningVersion = node.eviction?.winners[0]?.resolvedId.revision;
    const usual = winningVersion ? `evicted by ${winningVersion}` : 'all that need it are evicted';
    return { reason: 'conflict', message: node.eviction?.reason || usual, winningVersion };
  }
  for (let above: Place | undefined = place; above; above = above.above)
    if (above.winner === winner) return { reason: 'loop', message: 'it leads back to itself' };
  return { reason: 'duplicate', message: 'it is listed elsewhere' };
}

/** Each winner stands once, where it is nearest the root; its other places and the evicted are losers. */
export function treeOf(
  finder: ModuleFinder,
  resolutions: readonly Resolution[],
): Pick<LibraryTree, 'nodes' | 'classpath'> {
  const winners = winnersOf(resolutions);
  const [root, ...others] = winners.values();
  if (!root) return { nodes: [], classpath: [] };
  const top: Place = { winner: root, above: undefined, children: [] };
  const places = [top];
  const evictedBy = new Map<Winner | undefined, { edge: Edge; place: Place }[]>();

  function put(winner: Winner, edge: Edge, above: Place, note?: string): void {
    const { node, artifacts, confs } = winner;
    const place: Place = { winner, above, children: [] };
    const located = (node.module?.project ? [] : artifacts).map((artifact) =>
      locateFile(finder.context.facts, finder.settings, node.resolvedId, artifact, edge.demand.changing),
    );
    const files = new Map<string, LibraryFile>(located.flatMap((file) => (file ? [[file.path, file]] : [])));
    const details = { type: artifacts[0]?.type ?? 'jar', files: [...files.values()], incomplete: node.gap, note };
    winner.placed = { ...leaf({ ...edge, node, confs }), ...details, children: place.children };
    above.children.push(winner.placed);
    places.push(place);
  }

  function fillPlaces(): void {
    // The list grows as it is read, which makes the walk breadth first.
    for (const place of places) {
      for (const edge of edgesOf(place.winner)) {
        const winner = winners.get(edge.node.resolvedKey);
        if (winner && winner !== root && !winner.placed && !edge.isLost) put(winner, edge, place);
        else place.children.push({ ...leaf(edge), loss: lossOf(edge, place, winner) });
        for (const { resolvedKey } of (edge.isLost && edge.node.eviction?.winners) || [])
          appendTo(evictedBy, winners.get(resolvedKey), { edge, place });
      }
    }
    places.length = 0;
  }

  fillPlaces();
  // A revision stays though all that asked for it are evicted, if it has evicted another. It stands beside that one.
  for (const winner of others) {
    const [call] = winner.node.callers.values();
    if (winner.placed || !call) continue;
    const edge = { demand: call.demand, node: winner.node, confs: winner.confs, isLost: false };
    put(winner, edge, evictedBy.get(winner)?.[0]?.place ?? top, `asked for by ${call.node.resolvedKey}`);
    fillPlaces();
  }
  return {
    nodes: top.children,
    classpath: others.flatMap(({ placed, node }) => (placed && !node.gap ? [placed] : [])),
  };
}
