import picomatch from 'picomatch/posix.js';
import type { Problem } from '../../model/problem';
import { REGEXP_TIMEOUT_MESSAGE, RegExpBudget } from '../../util/regexp';
import { locationOf } from '../../xml/element';
import type { Clause } from './clauses';

interface Selection {
  /** Each name with the clause that selects it, in the order of the clauses. */
  readonly selected: ReadonlyMap<string, Clause>;
  /** The clauses that are a plain name, and none of those offered. */
  readonly unmet: readonly Clause[];
}

/** Of the globs of an instruction, the first that matches a name decides, and a leading `!` leaves the name out. */
export function select(clauses: readonly Clause[], names: ReadonlySet<string>, problems: Problem[]): Selection {
  const budget = new RegExpBudget();
  const selected = new Map<string, Clause>();
  const unmet: Clause[] = [];
  const decided = new Set<string>();
  for (const clause of clauses) {
    const glob = clause.name.replace(/^!/, '');
    const isNegated = glob !== clause.name;
    const isPlain = !/[*?|[]/.test(glob);
    if (isPlain && !isNegated && !names.has(glob)) unmet.push(clause);
    const warn = (): unknown =>
      problems.push({
        severity: 'warning',
        code: 'build-too-large',
        message: REGEXP_TIMEOUT_MESSAGE,
        location: locationOf(clause.item),
      });
    const match = (): string[] => {
      const expression = picomatch.makeRe(glob);
      return [...names].filter((name) => expression.test(name));
    };
    for (const name of isPlain ? [glob] : (budget.run(match, warn) ?? [])) {
      if (decided.has(name) || !names.has(name)) continue;
      decided.add(name);
      if (!isNegated) selected.set(name, { ...clause, isSpelledOut: clause.isSpelledOut && isPlain });
    }
  }
  return { selected, unmet };
}
