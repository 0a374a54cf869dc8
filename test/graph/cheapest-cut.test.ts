import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tanglesOf, type Arc } from '../../src/graph/arcs';
import { cheapestCut } from '../../src/graph/cheapest-cut';
import { finish } from '../../src/util/steps';

const weightOf = (arcs: readonly Arc[]) => arcs.reduce((sum, { weight }) => sum + weight, 0);

/** Peels off arcs whose end leads nowhere, so as not to lean on the code under test. */
function hasLoop(arcs: readonly Arc[]): boolean {
  const starts = new Set(arcs.map(({ from }) => from));
  const rest = arcs.filter(({ to }) => starts.has(to));
  return rest.length === arcs.length ? rest.length > 0 : hasLoop(rest);
}

function byBruteForce(arcs: readonly Arc[]) {
  let least = Infinity;
  for (let subset = 0; subset < 2 ** arcs.length; subset++) {
    const weight = weightOf(arcs.filter((_, i) => subset & (1 << i)));
    if (weight < least && !hasLoop(arcs.filter((_, i) => !(subset & (1 << i))))) least = weight;
  }
  return least;
}

const graphs = (nodes: number, arcs: number) =>
  fc
    .uniqueArray(
      fc.record({ from: fc.nat(nodes - 1), to: fc.nat(nodes - 1), weight: fc.integer({ min: 1, max: 30 }) }),
      {
        selector: ({ from, to }) => `${from} ${to}`,
        minLength: arcs,
        maxLength: arcs,
      },
    )
    .map((all) => all.filter(({ from, to }) => from !== to));

const without = (arcs: readonly Arc[], cut: readonly Arc[]) => {
  const gone = new Set(cut);
  return arcs.filter((arc) => !gone.has(arc));
};

test('a small cut weighs what brute force finds', () => {
  for (const arcs of fc.sample(graphs(6, 13), { seed: 1, numRuns: 100 })) {
    const cut = finish(cheapestCut(arcs));
    expect(hasLoop(without(arcs, cut.arcs))).toBe(false);
    expect([weightOf(cut.arcs), cut.exact]).toEqual([byBruteForce(arcs), true]);
  }
});

test('the heuristic ends every loop, cuts nothing needlessly, and comes within a tenth of the best', () => {
  let [found, best] = [0, 0];
  for (const arcs of fc.sample(graphs(12, 45), { seed: 2, numRuns: 100 })) {
    const cut = finish(cheapestCut(arcs, 0)).arcs;
    const rest = without(arcs, cut);
    expect(hasLoop(rest)).toBe(false);
    expect(cut.filter((arc) => !hasLoop([...rest, arc]))).toEqual([]);
    found += weightOf(cut);
    best += weightOf(finish(cheapestCut(arcs)).arcs);
  }
  expect(found / best).toBeLessThan(1.1);
});

test('one arc that closes a large layered graph is found', () => {
  const size = 2000;
  const arcs = Array.from({ length: size }, (_, from) =>
    [1, 2, 7, 31].map((step) => ({ from, to: from - step, weight: 5 })),
  )
    .flat()
    .filter(({ to }) => to >= 0);
  const closing = { from: 0, to: size - 1, weight: 5 };
  expect(finish(cheapestCut([...arcs, closing])).arcs).toEqual([closing]);
});

test('a dense tangle of 2,000 nodes is cut in a bounded number of steps', () => {
  const size = 2000;
  const arcs = Array.from({ length: size * 5 }, (_, i) => ({
    from: i % size,
    to: (i * i + 7 * i + 1 + Math.floor(i / size) * 331) % size,
    weight: 1 + (i % 9),
  }));
  const steps = cheapestCut(arcs.filter(({ from, to }) => from !== to));
  let step = steps.next();
  for (let count = 0; !step.done && count < 10_000; count++) step = steps.next();
  expect(step.value).toMatchObject({ exact: false });
  expect(tanglesOf(without(arcs, step.value!.arcs).filter(({ from, to }) => from !== to))).toEqual([]);
});
