import type { Problem } from '../../model/problem';
import type { Location, Source } from '../../model/source';
import { memoized, unique } from '../../util/collections';
import { javaRegExp, REGEXP_TIMEOUT_MESSAGE, RegExpBudget } from '../../util/regexp';
import type { ModuleId } from './ids';

export const ANY = '*';

/** How a rule compares names, and where it is written. */
interface Matching {
  /** `exact`, `regexp`, `exactOrRegexp` or `glob`. */
  readonly matcher: string;
  readonly location: Location;
}

/** The regular expressions of one file, which share a time limit. An edited file is a new source, and starts anew. */
interface Expressions {
  readonly budget: RegExpBudget;
  readonly tests: Map<string, (text: string) => boolean>;
  timeout?: Problem;
}

const expressionsBySource = new WeakMap<Source, Expressions>();

/** Names modules, as `<exclude>`, `<override>`, `<conflict>` and the settings' `<module>` do. */
export interface ModulePattern extends Matching {
  readonly organisation: string;
  readonly module: string;
}

function globSource(glob: string): string {
  return glob.replace(/\[!|[*?.+^$(){}|]/g, (mark) => ({ '[!': '[^', '*': '.*', '?': '.?' })[mark] ?? `\\${mark}`);
}

function matchesWhole(pattern: string, location: Location, text: string): boolean {
  const file = memoized(expressionsBySource, location.source, (): Expressions => ({
    budget: new RegExpBudget(),
    tests: new Map(),
  }));
  const onTimeout = (): void => {
    const message = `${REGEXP_TIMEOUT_MESSAGE}, so ${pattern} is taken not to match`;
    file.timeout = { severity: 'warning', code: 'slow-pattern', message, location };
  };
  return memoized(file.tests, pattern, () => {
    const expression = javaRegExp(pattern, { whole: true });
    return file.budget.limit(pattern, (each) => expression?.test(each) ?? false, onTimeout);
  })(text);
}

export function matchesText({ matcher, location }: Matching, expression: string, text: string): boolean {
  if (expression === ANY) return true;
  if (matcher === 'glob') return matchesWhole(globSource(expression), location, text);
  if (matcher === 'regexp') return matchesWhole(expression, location, text);
  return expression === text || (matcher === 'exactOrRegexp' && matchesWhole(expression, location, text));
}

/** A warning for each file of these rules whose regular expressions have run out of time so far. */
export function matcherTimeouts(rules: readonly { readonly location: Location }[]): Problem[] {
  return unique(rules.flatMap(({ location }) => expressionsBySource.get(location.source)?.timeout ?? []));
}

/** In the order in which Ivy consults them: patterns, then exact names, then exact rules with a `*`. */
export function rulesFor<T extends ModulePattern>(rules: readonly T[], id: ModuleId): T[] {
  const rank = ({ matcher, organisation, module }: T): number =>
    matcher !== 'exact' ? 0 : organisation === ANY || module === ANY ? 2 : 1;
  return rules.filter((rule) => matchesModule(rule, id)).sort((a, b) => rank(a) - rank(b));
}

export function matchesModule(rule: ModulePattern, id: ModuleId): boolean {
  return matchesText(rule, rule.organisation, id.organisation) && matchesText(rule, rule.module, id.name);
}
