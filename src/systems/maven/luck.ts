import { groupBy } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { listed } from '../../util/wording';
import type { Link } from '../build-system';
import type { Member } from './reactor';
import { sorted, type Arcs } from './sorter';

const UNSEEN_KINDS = new Map([
  ['bom-import', 'a BOM import'],
  ['annotation-processor', 'an annotation processor path'],
]);

function dependentsOf(neededBy: readonly (readonly number[])[], target: number): Set<number> {
  const reached = new Set([target]);
  for (const node of reached) for (const dependent of neededBy[node] ?? []) reached.add(dependent);
  return reached;
}

function luckProblem({ declaration }: Link, target: string, users: readonly string[], isInTime: boolean): Problem {
  const reason = `Maven does not order the build by ${UNSEEN_KINDS.get(declaration.kind)}`;
  const outcome = isInTime ? `before ${listed(users, 3)} only by luck` : `after ${listed(users, 3)}`;
  // Maven reads a BOM from the workspace, built or not. A processor must have been built.
  const severity = isInTime || declaration.kind === 'bom-import' ? 'info' : 'warning';
  const code = isInTime ? 'order-by-luck' : 'built-too-late';
  return { severity, code, message: `${reason}, so it builds ${target} ${outcome}`, location: declaration.location };
}

/** Finds the needs inside a reactor that nothing makes Maven respect: one problem a declaration and outcome. */
export function luckProblems(
  members: readonly Member[],
  links: readonly Link[],
  placeOf: ReadonlyMap<string, number>,
  allArcs: () => Arcs,
): Problem[] {
  const place = (path: string): number => placeOf.get(path) ?? 0;
  const shareReactor = (a: number, b: number): boolean => members[a]?.reactor === members[b]?.reactor;
  const unseen = links.filter(
    ({ from, to, declaration }) =>
      !declaration.binding && UNSEEN_KINDS.has(declaration.kind) && shareReactor(place(from), place(to)),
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
