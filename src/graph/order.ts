import { groupBy } from '../util/collections';
import type { Project, Workspace } from '../model/workspace';
import { precedenceOf } from './precedence';

/**
 * `listed` in build order: each after its dependencies, also through projects that are not listed, and
 * otherwise as listed. A cycle's members stay together, and a valid order comes back unchanged.
 */
export function buildOrder(projects: readonly Project[], listed: readonly Project[] = projects): Project[] {
  const { groupOf, honoured } = precedenceOf(projects);
  const wanted = new Set(listed);
  const everyone = listed === projects ? projects : new Set([...listed, ...projects]);
  const unvisited = groupBy(everyone, (project) => groupOf[project.index]);
  const order: Project[] = [];
  const path: { members: Project[]; needs: Project[] }[] = [{ members: [], needs: listed.toReversed() }];

  for (let top; (top = path.at(-1));) {
    const next = top.needs.pop();
    if (!next) {
      for (const member of top.members) if (wanted.has(member)) order.push(member);
      path.pop();
      continue;
    }
    const members = unvisited.get(groupOf[next.index]);
    if (!members) continue;
    unvisited.delete(groupOf[next.index]);
    const needs: Project[] = [];
    for (const member of members) for (const edge of honoured[member.index] ?? []) needs.push(edge.to);
    path.push({ members, needs: needs.reverse() });
  }
  return order;
}

export function cyclesIn(projects: readonly Project[], order: readonly Project[]): Project[][] {
  const { groupOf } = precedenceOf(projects);
  return [...groupBy(order, (project) => groupOf[project.index]).values()].filter((group) => group.length > 1);
}

/** Keeps the order of the whole workspace. */
export function inBuildOrder(workspace: Workspace, chosen: Iterable<Project>): Project[] {
  const wanted = new Set(chosen);
  return workspace.order.filter((project) => wanted.has(project));
}

/** Sets that can be built side by side, each after the one before it. A cycle's members share a wave. */
export function wavesOf(workspace: Workspace, chosen: readonly Project[] = workspace.order): Project[][] {
  const { groupOf, honoured } = precedenceOf(workspace.projects);
  const wanted = new Set(chosen);
  const firstFreeWave = new Map<number | undefined, number>();
  const waves: Project[][] = [];
  for (const [group, members] of groupBy(workspace.order, (project) => groupOf[project.index])) {
    const wave = members
      .flatMap((member) => honoured[member.index] ?? [])
      .reduce((latest, edge) => Math.max(latest, firstFreeWave.get(groupOf[edge.to.index]) ?? 0), 0);
    const built = members.filter((member) => wanted.has(member));
    for (const member of built) (waves[wave] ??= []).push(member);
    firstFreeWave.set(group, built.length ? wave + 1 : wave);
  }
  return waves;
}
