import { isInConf, type ArtifactRule, type IvyArtifact } from '../../systems/ivy/descriptor';
import { formatId, type ModuleId } from '../../systems/ivy/ids';
import { matchesModule, matchesText } from '../../systems/ivy/matchers';
import type { ModuleNode, NodeTable } from './module-node';

export type Named = Pick<IvyArtifact, 'name' | 'type' | 'ext'>;

/** A module is excluded when its descriptor is. */
export const DESCRIPTOR: Named = { name: 'ivy', type: 'ivy', ext: 'xml' };

export function ruleMatches(rule: ArtifactRule, id: ModuleId, artifact: Named): boolean {
  const parts = ['name', 'type', 'ext'] as const;
  return matchesModule(rule, id) && parts.every((part) => matchesText(rule, rule[part], artifact[part]));
}

export function rulesExclude(
  rules: readonly ArtifactRule[],
  confs: Iterable<string>,
  id: ModuleId,
  artifact: Named = DESCRIPTOR,
): boolean {
  return rules.some((rule) => [...confs].some((conf) => isInConf(rule, conf)) && ruleMatches(rule, id, artifact));
}

interface Trail {
  readonly node: ModuleNode;
  readonly below: Trail | undefined;
}

/**
 * A way counts as excluding everything when it excludes a module that lies on it. Ivy holds those rules against
 * the name of the root's configuration, so they apply only where their own module has one of that name.
 */
function excludesTrail(owner: ModuleNode, rules: readonly ArtifactRule[], rootConf: string, trail: Trail): boolean {
  if (!rules.length || !owner.module?.descriptor.configurations.has(rootConf)) return false;
  for (let step: Trail | undefined = trail; step; step = step.below)
    if (rulesExclude(rules, [rootConf], step.node.id)) return true;
  return false;
}

/** Whether every way from the root to `node` excludes the artifact. */
export function callersExclude(
  table: NodeTable,
  rootConf: string,
  node: ModuleNode,
  id: ModuleId,
  artifact: Named,
): boolean {
  const seen = new Set([node]);
  const pending: Trail[] = [{ node, below: undefined }];
  let isExcluded = false;
  for (let trail; (trail = pending.pop());) {
    const { key, module } = trail.node;
    // The exclusions of those who asked for another revision do not carry over to the winner.
    const callers = [...trail.node.callers.values()].filter(({ demand }) => formatId(demand.id) === key);
    if (!callers.length) return false;
    const isDeadEnd = excludesTrail(trail.node, module?.descriptor.excludes ?? [], rootConf, trail);
    for (const { node: caller, demand, confs } of callers) {
      const rules = [...demand.excludes, ...(caller.module?.descriptor.excludes ?? [])];
      const above = table.get(caller.resolvedId) ?? caller;
      if (
        isDeadEnd ||
        excludesTrail(caller, demand.excludes, rootConf, trail) ||
        rulesExclude(rules, confs, id, artifact)
      )
        isExcluded = true;
      else if (!seen.has(above)) {
        seen.add(above);
        pending.push({ node: above, below: trail });
      }
    }
  }
  return isExcluded;
}
