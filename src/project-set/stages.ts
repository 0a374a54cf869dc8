import { precedenceOf } from '../graph/precedence';
import { groupBy } from '../util/collections';
import type { Project, Workspace } from '../model/workspace';

/** What must be built as one: a cycle, or any other project alone. */
export interface Stage {
  readonly members: readonly Project[];
  /** The positions of the stages that it needs, which all come earlier. */
  readonly needs: readonly number[];
}

/** The whole workspace in build order, since order holds through projects that a file does not list. */
export function stagesOf({ projects, order }: Workspace): Stage[] {
  const { groupOf, honoured } = precedenceOf(projects);
  const groups = groupBy(order, (project) => groupOf[project.index]);
  const positions = new Map([...groups.keys()].map((group, position) => [group, position]));
  return [...groups.values()].map((members, position) => ({
    members,
    needs: members
      .flatMap((member) => honoured[member.index] ?? [])
      .map(({ to }) => positions.get(groupOf[to.index]) ?? position)
      .filter((needed) => needed !== position),
  }));
}

interface Ranked {
  readonly rank: number;
}

export function later<T extends Ranked>(a: T | undefined, b: T | undefined): T | undefined {
  return !a || (b && b.rank > a.rank) ? b : a;
}

/** Asks where each project stands, and tells it the latest place of all that it needs, directly or not. */
export function sweep<T extends Ranked>(
  stages: readonly Stage[],
  placeOf: (project: Project, latestNeed: T | undefined) => T | undefined,
): void {
  const latest: (T | undefined)[] = [];
  for (const { members, needs } of stages) {
    const latestNeed = needs.map((position) => latest[position]).reduce(later, undefined);
    latest.push(members.map((member) => placeOf(member, latestNeed)).reduce(later, latestNeed));
  }
}
