import { unique } from '../../util/collections';
import type { ConflictRule } from '../../systems/ivy/descriptor';
import { rulesFor } from '../../systems/ivy/matchers';
import { moduleSetting, type IvySettings } from '../../systems/ivy/settings/settings';
import type { DemandLister } from './demands';
import type { ModuleNode, NodeTable, Visit } from './module-node';
import { conflictManager, type ConflictManager } from './strategies';
import { verdictOn, type Verdict } from './verdict';

/** How the revisions of one module stand below one node. */
interface Standing {
  kept: readonly ModuleNode[];
  /** Waiting for a dynamic revision to be looked up. */
  pending: readonly ModuleNode[];
  evicted: readonly ModuleNode[];
  /** The ids of `evicted` as they were when it was set. */
  evictedKeys: ReadonlySet<string>;
  reason: string;
}

/** A node that is still to be judged at `ancestor` and above, with those that it has evicted further down. */
interface Appeal {
  readonly node: ModuleNode;
  readonly ancestor: Visit | undefined;
  readonly beaten: readonly ModuleNode[];
}

export interface Clash {
  readonly rivals: readonly ModuleNode[];
  readonly manager: ConflictManager;
}

const has = (nodes: readonly ModuleNode[], { key }: ModuleNode): boolean => nodes.some((node) => node.key === key);
const without = (nodes: readonly ModuleNode[], others: readonly ModuleNode[]): ModuleNode[] =>
  nodes.filter((node) => !has(others, node));
const distinct = (nodes: readonly ModuleNode[]): ModuleNode[] =>
  nodes.filter((node, index) => nodes.findIndex(({ key }) => key === node.key) === index);

/** The conflict rule nearest the root decides. */
function ruleAt({ node: ancestor, rulers }: Visit, { id }: ModuleNode): ConflictRule | undefined {
  return [ancestor, ...rulers].reverse().flatMap(({ module }) => rulesFor(module?.descriptor.conflicts ?? [], id))[0];
}

/**
 * Ivy settles a conflict as soon as it meets a revision, at each node from its parent up to the root. So `force`
 * counts only below the module that says it, and a revision that has won stays though its caller is evicted later.
 */
export class Conflicts {
  readonly clashes: Clash[] = [];
  private readonly standings = new Map<ModuleNode, Map<string, Standing>>();

  constructor(
    private readonly settings: IvySettings,
    private readonly table: NodeTable,
    private readonly lister: DemandLister,
    private readonly root: ModuleNode,
  ) {}

  isEvicted(node: ModuleNode): boolean {
    if (node.eviction?.winners.some((winner) => this.table.real(winner).key === node.key)) node.eviction = undefined;
    return node.eviction !== undefined && !this.isKeptAt(this.root, node);
  }

  settle(visit: Visit): void {
    const appeals: Appeal[] = [{ node: visit.node, ancestor: visit.parent, beaten: [] }];
    const confirmed = new Set<ModuleNode>();
    for (let appeal; (appeal = appeals.pop());) {
      const { node, ancestor } = appeal;
      if (!ancestor || this.standing(ancestor.node, node).evictedKeys.has(node.resolvedKey)) continue;
      if (this.isKeptAt(ancestor.node, node)) {
        confirmed.add(node);
        appeals.push({ ...appeal, ancestor: ancestor.parent });
      } else {
        const next = this.judge(visit, ancestor, appeal);
        if (!next) return;
        appeals.push(...next);
      }
    }
    // One that won further down earlier may have lost at the root since.
    for (const node of confirmed) {
      const { kept, reason } = this.standing(this.root, node);
      const winners = this.real(kept);
      if (!winners.some(({ resolvedKey }) => resolvedKey === node.resolvedKey)) this.evict(node, { winners, reason });
    }
  }

  /** Undefined while the verdict must wait. */
  private judge(visit: Visit, ancestor: Visit, { node, beaten }: Appeal): Appeal[] | undefined {
    const standing = this.standing(ancestor.node, node);
    const known = this.real([...standing.kept, ...standing.pending]);
    const earlier = without(known, beaten);
    const mustLook = earlier.length < known.length || !earlier.length;
    const looksDeeper = earlier.length < known.length || ancestor.node !== visit.parent?.node;
    const rivals = distinct([node, ...(mustLook ? this.rivalsBelow(ancestor, node, looksDeeper) : earlier)]);
    const rule = ruleAt(ancestor, node);
    const manager = conflictManager(
      this.settings,
      rule?.manager ?? moduleSetting(this.settings, node.id, 'conflict-manager'),
    );
    // What a rule of the parent has kept side by side stays so, where no rule further up says otherwise.
    const keptByParent =
      visit.parent && visit.parent !== ancestor ? this.real(this.standing(visit.parent.node, node).kept) : [];
    const isSettled = !rule && keptByParent.length === rivals.length && !without(rivals, keptByParent).length;
    const verdict = verdictOn(rivals, ancestor.node, isSettled ? { kind: 'all' } : manager, (rival) =>
      this.isEvicted(rival),
    );
    standing.pending = verdict ? [] : rivals;
    if (!verdict) return undefined;
    if (verdict.isClash) this.clashes.push({ rivals, manager });

    const { winners } = verdict;
    const stays = has(winners, node);
    const losers = without(stays ? earlier : beaten, winners);
    const newWinners = stays ? [node] : without(winners, this.real(standing.kept));
    for (const loser of stays ? losers : [node]) this.evict(loser, verdict);
    standing.kept = winners;
    standing.reason = verdict.reason || standing.reason;
    standing.evicted = distinct([
      ...without(this.real(standing.evicted), winners),
      ...losers,
      ...(stays ? [] : [node]),
    ]);
    standing.evictedKeys = new Set(standing.evicted.flatMap(({ key, resolvedKey }) => [key, resolvedKey]));
    return newWinners.map((winner) => ({ node: winner, ancestor: ancestor.parent, beaten: losers }));
  }

  /** The revisions that `ancestor` asks for, visited or not, and those that have won below its dependencies. */
  private rivalsBelow(ancestor: Visit, node: ModuleNode, looksDeeper: boolean): ModuleNode[] {
    const direct = [...ancestor.node.confs].flatMap((conf) => this.lister.list(ancestor, conf));
    return direct.flatMap(({ node: needed }) => {
      const below = looksDeeper ? this.real(this.standings.get(needed)?.get(node.moduleKey)?.kept ?? []) : [];
      return needed.moduleKey === node.moduleKey ? [needed, ...below] : below;
    });
  }

  private evict(loser: ModuleNode, { winners, reason }: Verdict): void {
    // Only the first verdict knows why: in a later one the loser no longer competes.
    const earlier = loser.eviction && !without(winners, loser.eviction.winners).length ? loser.eviction.reason : '';
    loser.eviction = { winners, reason: earlier || reason };
    for (const winner of winners) winner.absorb(loser, false);
  }

  private isKeptAt(ancestor: ModuleNode, node: ModuleNode): boolean {
    const { resolvedKey } = node;
    return this.standing(ancestor, node).kept.some(
      (kept) => kept.key === resolvedKey || kept.resolvedKey === resolvedKey,
    );
  }

  private real(nodes: readonly ModuleNode[]): ModuleNode[] {
    return unique(nodes.map((node) => this.table.real(node)));
  }

  private standing(ancestor: ModuleNode, { moduleKey: key }: ModuleNode): Standing {
    const byModule = this.standings.get(ancestor) ?? new Map<string, Standing>();
    const standing = byModule.get(key) ?? { kept: [], pending: [], evicted: [], evictedKeys: new Set(), reason: '' };
    this.standings.set(ancestor, byModule.set(key, standing));
    return standing;
  }
}
