import { groupBy } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { listed } from '../../util/wording';
import type { Link } from '../build-system';
import type { Member } from './reactor';
import { sorted, type Arcs } from './sorter';

function dependentsOf(neededBy: readonly (readonly number[])[], target: number): Set<number> {
  const reached = new Set([target]);
  for (const node of reached) for (const dependent of neededBy[node] ?? []) reached.add(dependent);
  return reached;
}

function luckProblem({ declaration }: Link, target: string, users: readonly string[], isInTime: boolean): Problem {
  const reason = 'Maven does not order the build by an annotation processor path';
  const outcome = isInTime ? `before ${listed(users, 3)} only by luck` : `after ${listed(users, 3)}`;
  const severity = isInTime ? 'info' : 'warning';
  const code = isInTime ? 'order-by-luck' : 'built-too-late';
  return { severity, code, message: `${reason}, so it builds ${target} ${outcome}`, location: declaration.location };
}

/**
 * Finds the processors in a reactor that nothing makes Maven build in time: one problem a declaration and outcome.
 * A BOM needs no such order, since Maven reads it from its source.
 */
export function luckProblems(
  members: readonly Member[],
  links: readonly Link[],
  placeOf: ReadonlyMap<string, number>,
  allArcs: () => Arcs,
): Problem[] {
  const place = (path: string): number => placeOf.get(path) ?? 0;
  const shareReactor = (a: number, b: number): boolean => members[a]?.reactor === members[b]?.reactor;
  const unseen = links.filter(
    ({ from, to, declaration }) => declaration.kind === 'annotation-processor' && shareReactor(place(from), place(to)),
  );
  if (!unseen.length) return [];
  const arcs = allArcs().map((own, from) => own.filter(({ to }) => shareReactor(from, to)));
  const turnOf = new Map(sorted(arcs).map((node, turn) => [node, turn]));
  const turn = (path: string): number => turnOf.get(place(path)) ?? 0;
  const nameOf = (path: string): string => members[place(path)]?.pom.model.artifact ?? '';
  const neededBy = arcs.map((): number[] => []);
  arcs.forEach((own, from) => own.forEach(({ to }) => neededBy[to]?.push(from)));

  const problems: Problem[] = [];
  for (const [target, toTarget] of groupBy(unseen, ({ to }) => to)) {
    const ordered = dependentsOf(neededBy, place(target));
    const unordered = toTarget.filter(({ from }) => !ordered.has(place(from)));
    for (const alike of groupBy(unordered, ({ declaration }) => declaration.location).values()) {
      for (const [isInTime, group] of groupBy(alike, ({ from }) => turn(target) < turn(from))) {
        const users = group.map(({ from }) => nameOf(from));
        if (group[0]) problems.push(luckProblem(group[0], nameOf(target), users, isInTime));
      }
    }
  }
  return problems;
}
