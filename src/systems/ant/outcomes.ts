import { appendTo, memoized } from '../../util/collections';
import { isPomFile, type LibrarySet, type Pom, type Publication } from '../../model/library';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import type { Source } from '../../model/source';
import type { Context } from '../../model/workspace';
import { pomFacts } from './pom-file';
import { placeOf } from './task';
import type { LibraryTask } from './evaluator';

interface Declarations {
  readonly sets: LibrarySet[];
  readonly publications: Publication[];
  readonly poms: Pom[];
  readonly problems: Problem[];
}

/** What one run of a task declares. */
export interface Outcome extends Declarations {
  readonly task: LibraryTask;
  /** Of the calls that led to it, from the inside out. */
  readonly sites: readonly string[];
}

/** Equal for equal declarations in one place. Of the properties that a POM file sees, only their effect counts. */
function contentOf(context: Context, declared: unknown): string {
  return JSON.stringify(declared, (key, value: unknown) => {
    if (key === 'source') return (value as Source).path;
    const pom = value as Pom | undefined;
    const isPom = !!pom && typeof pom === 'object' && isPomFile(pom) && pom.properties instanceof Map;
    return isPom ? [pom.path, pom.profiles, context.facts.kindOf(pom.path) && pomFacts(context, pom)] : value;
  });
}

/** What a call could still supply: the properties left in the text, and whatever kept a library out. */
function gapsOf(context: Context, { sets, publications, poms, problems }: Outcome): string[] {
  const unset = contentOf(context, [sets, publications, poms]).match(/\$\{[^${}"]*\}/g) ?? [];
  return [...unset, ...problems.map(({ message }) => message)];
}

/** A macro may run one element several times in a target, so the turn is part of the key. */
function originsOf(outcomes: readonly Outcome[]): [origin: string, outcome: Outcome][] {
  const turns = new Map<string, number>();
  return outcomes.map((outcome) => {
    const place = `${outcome.task.target} ${placeOf(outcome.task)}`;
    turns.set(place, (turns.get(place) ?? 0) + 1);
    return [`${place} ${turns.get(place)}`, outcome];
  });
}

/**
 * The runs of one task that count. A run gives way to those that reach it through further calls, if all of them supply
 * a value that it lacks: so does the task on its own, and so does a call that only passes a parameter on.
 */
function countedRuns(context: Context, own: Outcome, called: readonly Outcome[]): Outcome[] {
  if (!called.length) return [own];
  const ownGaps = gapsOf(context, own);
  const gapsLeftBySites = new Map<string, Set<string>>();
  const counted = new Set<Outcome>();
  for (const outcome of [own, ...called].sort((a, b) => b.sites.length - a.sites.length)) {
    const gaps = new Set(gapsOf(context, outcome));
    // A call that skips the target counts only where the target says too little without it.
    if (outcome !== own && outcome.task.isSkipped && ownGaps.every((gap) => gaps.has(gap))) continue;
    const left = gapsLeftBySites.get(outcome.sites.map((site) => `${site}\n`).join(''));
    if (left && [...gaps].some((gap) => !left.has(gap))) continue;
    counted.add(outcome);
    let inner = '';
    for (const site of outcome.sites) {
      const known = memoized(gapsLeftBySites, inner, () => new Set<string>());
      for (const gap of gaps) known.add(gap);
      inner += `${site}\n`;
    }
  }
  return [own, ...called].filter((outcome) => counted.has(outcome));
}

function withUniqueNames(sets: readonly LibrarySet[]): LibrarySet[] {
  const counts = new Map<string, number>();
  return sets.map((set) => {
    const count = (counts.get(set.name) ?? 0) + 1;
    counts.set(set.name, count);
    return count > 1 ? { ...set, name: `${set.name}#${count}` } : set;
  });
}

/**
 * What the targets declare on their own, and then whatever else the `calls` make them declare. In this order, a call
 * never takes the name of a set that exists without it.
 */
export function mergedOutcomes(context: Context, usual: Outcome[], calls: readonly Outcome[][]): Declarations {
  const calledByOrigin = new Map<string, Outcome[]>();
  for (const [origin, outcome] of calls.flatMap(originsOf)) appendTo(calledByOrigin, origin, outcome);
  const firsts = originsOf(usual).map(([origin, own]) => {
    const counted = countedRuns(context, own, calledByOrigin.get(origin) ?? []);
    const [first = own] = counted;
    if (calledByOrigin.has(origin)) calledByOrigin.set(origin, first === own ? counted.slice(1) : counted);
    const sets = own.sets.flatMap((set, index) => {
      const supplied = first.sets[index];
      return supplied?.name === set.name ? supplied : hasProperty(set.name) ? [] : set;
    });
    return { ...first, sets };
  });
  const called = [...calledByOrigin.values()].flat();

  const all = <T>(part: (outcome: Outcome) => T[]): T[] => {
    const [listed, further] = [firsts.flatMap(part), called.flatMap(part)];
    const known = new Set(further.length ? listed.map((one) => contentOf(context, one)) : []);
    for (const one of further) {
      const content = contentOf(context, one);
      if (!known.has(content)) listed.push(one);
      known.add(content);
    }
    return listed;
  };
  return {
    sets: withUniqueNames(all(({ sets }) => sets)),
    publications: all(({ publications }) => publications),
    poms: all(({ poms }) => poms),
    problems: all(({ problems }) => problems),
  };
}
