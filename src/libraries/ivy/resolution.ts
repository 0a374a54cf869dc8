import { groupBy } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { listed } from '../../util/wording';
import { matchesModule } from '../../systems/ivy/matchers';
import { isDynamic } from '../../systems/ivy/revisions';
import { moduleSetting } from '../../systems/ivy/settings/settings';
import type { Clash } from './conflicts';
import type { ModuleFinder } from './module-finder';
import type { ModuleNode } from './module-node';
import type { FoundModule } from './repository-search';
import { conflictManager } from './strategies';
import { Traversal, type TraversalInput } from './traversal';

/** One configuration of the root, resolved. */
export interface Resolution {
  readonly traversal: Traversal;
  readonly losers: ReadonlySet<ModuleNode>;
  readonly problems: readonly Problem[];
}

/** Those asked for in several ways, and those that a rule may evict though they have no rival. */
function contestedModules(finder: ModuleFinder, { table }: Traversal): string[] {
  const rules = table.all.flatMap(({ module }) => module?.descriptor.conflicts ?? []);
  const isRuled = ({ id }: ModuleNode): boolean =>
    rules.some((rule) => matchesModule(rule, id)) ||
    conflictManager(finder.settings, moduleSetting(finder.settings, id, 'conflict-manager')).kind === 'fixed';
  return [...groupBy(table.all, (node) => node.moduleKey)]
    .filter(([, nodes]) => nodes.length > 1 || nodes.some(isRuled))
    .map(([key]) => key);
}

/** The evicted, and in turn all that only they need. */
function losersOf({ table, conflicts }: Traversal): Set<ModuleNode> {
  const losers = new Set(table.all.filter((node) => conflicts.isEvicted(node)));
  const callersOf = (node: ModuleNode): ModuleNode[] => [...node.callers.keys()].map((caller) => table.real(caller));
  const calls = groupBy(
    table.all.flatMap((node) => callersOf(node).map((caller) => ({ caller, node }))),
    ({ caller }) => caller,
  );
  for (const loser of losers) {
    for (const { node } of calls.get(loser) ?? [])
      if (callersOf(node).every((caller) => losers.has(caller))) losers.add(node);
  }
  return losers;
}

/** The revisions that dynamic ones picked, and without which `node` would not be asked for. Empty if it is fixed. */
function picksBehind(node: ModuleNode, root: ModuleNode): ModuleNode[] {
  const picks = new Set<ModuleNode>();
  const above = new Set([node]);
  for (const each of above) {
    if (each === root) return [];
    for (const [caller, { id }] of each.demands) {
      if (isDynamic(id.revision)) picks.add(each);
      else above.add(caller);
    }
  }
  return [...picks];
}

/** `latest-compatible` gives up the newest pick that causes a clash, so that an older one is tried. */
function picksToGiveUp({ rivals, manager }: Clash, root: ModuleNode): ModuleNode[] {
  if (manager.kind !== 'compatible') return [];
  const newestFirst = rivals.toSorted((a, b) => manager.latest(b.resolvedId, a.resolvedId));
  return newestFirst.map((rival) => picksBehind(rival, root)).find((picks) => picks.length) ?? [];
}

function clashProblem({ rivals, manager }: Clash, root: FoundModule): Problem {
  const related = rivals.flatMap((rival) =>
    [...rival.demands].map(([caller, { id, location }]) => ({
      message: `${caller.id.name} asks for ${id.revision}`,
      location,
    })),
  );
  const name = manager.kind === 'strict' ? 'strict' : 'latest-compatible';
  const asks = listed([...new Set(related.map(({ message }) => message))]);
  const location = related[0]?.location ?? root.descriptor.location;
  const message = `Ivy's ${name} conflict manager stops at ${rivals[0]?.moduleKey}: ${asks}`;
  return { severity: 'error', code: 'ivy-conflict', message, location, related };
}

export function resolveConf(finder: ModuleFinder, root: FoundModule, conf: string): Resolution {
  const contested = new Set<string>();
  const barred = new Set<string>();
  const input: TraversalInput = {
    settings: finder.settings,
    root,
    contested,
    find: (demand) => finder.find(demand, barred),
  };
  for (;;) {
    const traversal = new Traversal(input, conf);
    const sizeBefore = contested.size + barred.size;
    for (const key of contestedModules(finder, traversal)) contested.add(key);
    const { clashes } = traversal.conflicts;
    for (const pick of clashes[0] ? picksToGiveUp(clashes[0], traversal.root) : []) barred.add(pick.resolvedKey);
    if (contested.size + barred.size > sizeBefore) continue;
    const problems = [...groupBy(clashes, ({ rivals }) => rivals[0]?.moduleKey).values()].flatMap((ofModule) =>
      ofModule.slice(0, 1).map((clash) => clashProblem(clash, root)),
    );
    return { traversal, losers: losersOf(traversal), problems };
  }
}
