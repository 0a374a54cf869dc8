import { appendTo } from '../../model/collections';
import { isPomFile, type LibrarySet, type Pom, type Publication } from '../../model/library';
import type { Problem } from '../../model/problem';
import { hasProperty } from '../../model/property-reference';
import type { Source } from '../../model/source';
import type { Context } from '../../model/workspace';
import { pomFacts } from './pom-file';
import { placeOf } from './task';
import type { LibraryTask } from './walkthrough';

interface Declarations {
  readonly sets: LibrarySet[];
  readonly publications: Publication[];
  readonly poms: Pom[];
  readonly problems: Problem[];
}

/** What one run of a task declares. */
export interface Outcome extends Declarations {
  readonly task: LibraryTask;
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

/** The calls of a task that count, and the outcome that stands for the task: its own, unless all supply what it lacks. */
function weighed(context: Context, own: Outcome, called: readonly Outcome[]): { first: Outcome; counted: Outcome[] } {
  const gaps = called.length ? gapsOf(context, own) : [];
  const supplies = called.flatMap((outcome) => {
    const left = new Set(gaps.length ? gapsOf(context, outcome) : []);
    const supplied = new Set(gaps.filter((gap) => !left.has(gap)));
    // A call that skips the target counts only where the target says too little without it.
    return outcome.task.isSkipped && !supplied.size ? [] : { outcome, supplied };
  });
  const counted = supplies.map(({ outcome }) => outcome);
  const givesWay = gaps.some((gap) => supplies.every(({ supplied }) => supplied.has(gap)));
  return { first: (givesWay ? counted[0] : undefined) ?? own, counted };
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
    const { first, counted } = weighed(context, own, calledByOrigin.get(origin) ?? []);
    if (calledByOrigin.has(origin)) calledByOrigin.set(origin, counted);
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
