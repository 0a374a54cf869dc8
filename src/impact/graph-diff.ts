import type { Problem } from '../model/problem';
import type { Steps } from '../util/steps';
import type { Edge, Project, Workspace } from '../model/workspace';
import { impactOf, type Impact } from './affected';
import { cycleChanges, type CycleChange } from './cycle-changes';
import { newlyBrokenRules } from './new-problems';

/** What is removed belongs to the base. */
export interface Difference<T> {
  readonly added: readonly T[];
  readonly removed: readonly T[];
}

/** Projects, edges and cycles are told apart by ids, as in two outputs of `graph`. */
export interface GraphDiff {
  readonly projects: Difference<Project>;
  readonly edges: Difference<Edge>;
  readonly cycles: Difference<readonly Project[]>;
  /** The same cycles, with those that have members in common taken as one. */
  readonly cycleChanges: readonly CycleChange[];
  readonly brokenRules: readonly Problem[];
  readonly impact: Impact;
}

function difference<T>(before: readonly T[], after: readonly T[], keyOf: (item: T) => string): Difference<T> {
  const missingFrom = (others: readonly T[], items: readonly T[]): T[] => {
    const keys = new Set(others.map(keyOf));
    return items.filter((item) => !keys.has(keyOf(item)));
  };
  return { added: missingFrom(before, after), removed: missingFrom(after, before) };
}

/** `paths` are the files that differ between the two. */
export function* graphDiff(workspace: Workspace, base: Workspace, paths: readonly string[]): Steps<GraphDiff> {
  return {
    projects: difference(base.projects, workspace.projects, ({ id }) => id),
    edges: difference(base.edges, workspace.edges, ({ from, to }) => `${from.id}\n${to.id}`),
    cycles: difference(base.cycles, workspace.cycles, (cycle) =>
      cycle
        .map(({ id }) => id)
        .sort()
        .join('\n'),
    ),
    cycleChanges: cycleChanges(workspace, base),
    brokenRules: newlyBrokenRules(workspace, base),
    impact: yield* impactOf(workspace, { since: { base, paths } }),
  };
}

export function changesGraph({ projects, edges, cycles, brokenRules }: GraphDiff): boolean {
  return (
    brokenRules.length > 0 || [projects, edges, cycles].some(({ added, removed }) => added.length + removed.length > 0)
  );
}
