import type { Declaration } from '../../../model/workspace';
import { groupBy } from '../../../util/collections';
import { productsOf, type PlainBuild } from './builds';
import type { Called } from './call-needs';
import { needOf, type Need } from './needs';

/** Their paths cannot tell what they need: a property is not set, or they compile into a folder that others fill too. */
function foldersInDoubt(builds: readonly PlainBuild[]): Set<string> {
  const classFolders = builds.flatMap((build) => productsOf(build).outputs.filter(({ isFolder }) => isFolder));
  const sharing = [...groupBy(classFolders, ({ path }) => path).values()].filter((outputs) => outputs.length > 1);
  const withGaps = builds.filter(({ outline, netBeans }) => !netBeans && outline?.hasGaps);
  return new Set([...sharing.flat().map(({ owner }) => owner), ...withGaps.map(({ folder }) => folder)]);
}

/**
 * What the masters' orders say. Where the paths of the listed projects name what they need, a mere place in the list
 * is no edge: it would make each project a dependent of all before it. Those are `onlyListed`.
 */
export function orderNeeds(
  orders: readonly ReadonlyMap<string, Called>[],
  named: readonly Need[],
  builds: readonly PlainBuild[],
): { needs: Need[]; onlyListed: Set<Declaration> } {
  const needs = new Map<string, Need>();
  const onlyListed = new Set<Declaration>();
  const askers = new Set(named.flatMap(({ from, sign }) => (sign === 'compile' || sign === 'default' ? from : [])));
  const inDoubt = foldersInDoubt(builds);
  for (const { from, sign, declaration } of named)
    if (sign === 'shared' && declaration.onClasspath && !askers.has(from)) inDoubt.add(from);
  for (const order of orders) {
    const pathsTell = [...order.keys()].some((folder) => askers.has(folder));
    for (const [from, { after, isDeclared, location }] of order) {
      for (const to of after.filter((other) => !needs.has(`${from}\n${other}`))) {
        const need = needOf({ from, to, sign: 'order' }, 'build-order', location);
        needs.set(`${from}\n${to}`, need);
        if (pathsTell && !isDeclared && !inDoubt.has(from)) onlyListed.add(need.declaration);
      }
    }
  }
  return { needs: [...needs.values()], onlyListed };
}

/** A master that builds a project before one on its class path shows that the entry may be idle. It makes no cycle then. */
export function doubtedByOrders(needs: readonly Need[], orders: readonly ReadonlyMap<string, Called>[]): Need[] {
  const places = orders
    .filter(({ size }) => size)
    .map((order) => new Map([...order.keys()].map((folder, place) => [folder, place])));
  const isEarlier = ({ from, to }: Need): boolean =>
    places.some((place) => (place.get(from) ?? Infinity) < (place.get(to) ?? -1));
  return needs.map((need) => (need.sign === 'compile' && isEarlier(need) ? { ...need, sign: 'default' } : need));
}
