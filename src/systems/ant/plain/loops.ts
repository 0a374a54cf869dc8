import { componentsOf } from '../../../graph/components';
import { leadsTo } from '../../../graph/leads-to';
import { appendTo, groupBy, memoized } from '../../../util/collections';
import { SIGNS, type Need } from './needs';

type Arc = Pick<Need, 'from' | 'to'>;

/** Tells whether an arc lies on a loop of these arcs. */
function loopTest(arcs: readonly Arc[]): (arc: Arc) => boolean {
  const targets: number[][] = [];
  const numbers = new Map<string, number>();
  const numberOf = (folder: string): number => memoized(numbers, folder, () => targets.push([]) - 1);
  for (const { from, to } of arcs) targets[numberOf(from)]?.push(numberOf(to));
  const groupOf = componentsOf(targets);
  return ({ from, to }) => groupOf[numberOf(from)] === groupOf[numberOf(to)];
}

class Arcs {
  readonly all: Arc[] = [];
  private readonly targets = new Map<string, string[]>();

  add(arc: Arc): void {
    this.all.push(arc);
    appendTo(this.targets, arc.from, arc.to);
  }

  oppose({ from, to }: Arc): boolean {
    return leadsTo(to, from, (folder) => this.targets.get(folder) ?? []);
  }
}

const binds = ({ sign }: Need): boolean => sign === 'compile' || sign === 'default';

/**
 * Ant builds run in some order, so of the signs that point in a circle the weaker ones are wrong. Only main code that
 * needs each other is a cycle, and only among projects for which Ant has the last word: `isDescribed` are the others.
 * An output that a build names outright stays a non-binding need wherever the order cannot mistake it for a surer one.
 */
export function settleLoops(
  needs: readonly Need[],
  known: readonly Arc[],
  isDescribed: (folder: string) => boolean,
): Need[] {
  const isTangled = loopTest([...known, ...needs]);
  const [accepted, binding] = [new Arcs(), new Arcs()];
  for (const arc of known.filter(isTangled)) for (const arcs of [accepted, binding]) arcs.add(arc);
  const bindingByNeed = new Map(needs.filter((need) => !isTangled(need)).map((need) => [need, binds(need)]));
  const bySign = groupBy(
    needs.filter((need) => !bindingByNeed.has(need)),
    ({ sign }) => sign,
  );
  for (const sign of SIGNS) {
    const ofSign = bySign.get(sign) ?? [];
    const opposed = new Set(ofSign.filter((need) => accepted.oppose(need)));
    const isMutual = loopTest([...accepted.all, ...ofSign.filter((need) => !opposed.has(need))]);
    const isOutright = sign === 'compile' || sign === 'default' || sign === 'other';
    const taken: Need[] = [];
    for (const need of ofSign) {
      const isCertain = sign === 'compile' && !isDescribed(need.from);
      if (isCertain || !(opposed.has(need) || isMutual(need))) taken.push(need);
      else if (isOutright && (!opposed.has(need) || binding.oppose(need))) bindingByNeed.set(need, false);
    }
    for (const need of taken) {
      bindingByNeed.set(need, binds(need));
      accepted.add(need);
      if (binds(need)) binding.add(need);
    }
  }
  return needs
    .filter((need) => bindingByNeed.has(need))
    .map((need) => (bindingByNeed.get(need) ? { ...need, declaration: { ...need.declaration, binding: true } } : need));
}
