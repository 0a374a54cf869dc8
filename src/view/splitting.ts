import { groupBy } from '../util/collections';
import { SEPARATORS, sharedPrefix } from './labels';
import type { Vertex } from './network';
import { groupOf, isGroup, membersOf, nameOfPart, type Group, type Part } from './parts';

/** A group with more parts than this is split further, so that opening one never floods the picture. */
const MOST_PARTS = 40;
const MOST_RANGES = 12;
const MOST_HUBS = 4;
const FEWEST_NAMESAKES = 3;
const SMALLEST_RANGE = 10;
const LONGEST_RANGE_END = 14;

const naturalOrder = new Intl.Collator('en', { numeric: true });

const rangeCount = (parts: readonly Part[]): number =>
  Math.max(1, Math.min(MOST_RANGES, Math.floor(parts.length / SMALLEST_RANGE)));

/** Gathers the parts whose names begin with the same word, such as `aws2-*`. */
function byNamesakes(parts: readonly Part[], key: string): readonly Part[] {
  const prefix = sharedPrefix(parts.map(nameOfPart));
  const stemOf = (part: Part): string => {
    const name = nameOfPart(part);
    const start = name.startsWith(prefix) ? prefix : '';
    return start + name.slice(start.length).split(SEPARATORS, 1).join('');
  };
  return [...groupBy(parts, stemOf)].flatMap(([stem, alike]): readonly Part[] =>
    alike.length >= (stem.startsWith(prefix) ? FEWEST_NAMESAKES : SMALLEST_RANGE) && alike.length < parts.length
      ? [groupOf(`${key}/${stem}*`, `${stem}*`, alike)]
      : alike,
  );
}

function byAlphabet(parts: readonly Part[], key: string): Group[] {
  const prefix = sharedPrefix(parts.map(nameOfPart));
  const bare = (name = ''): string => name.slice(name.startsWith(prefix) ? prefix.length : 0);
  const brief = (name?: string): string => [...bare(name)].slice(0, LONGEST_RANGE_END).join('');
  const sorted = parts.toSorted((a, b) => naturalOrder.compare(bare(nameOfPart(a)), bare(nameOfPart(b))));
  const count = rangeCount(parts);
  const border = (place: number): number => Math.round((place * parts.length) / count);
  return Array.from({ length: count }, (_, place) => {
    const range = sorted.slice(border(place), border(place + 1));
    const names = range.map(nameOfPart);
    return groupOf(`${key}/#${place}`, `${brief(names[0])} – ${brief(names.at(-1))}`, range);
  });
}

/**
 * Runs of waves keep the flow of the build, which the alphabet would tangle.
 * Undefined where few of the projects need each other, or one run would hold most.
 */
function byWaves(projects: readonly Vertex[], key: string): Part[] | undefined {
  const among = new Set(projects);
  if (projects.filter(({ needs }) => needs.some(({ to }) => among.has(to))).length < projects.length / 2)
    return undefined;
  const sorted = projects.toSorted((a, b) => a.wave - b.wave);
  const firstOfWave = new Map(sorted.map(({ wave }, place) => [wave, place] as const).reverse());
  const runOf = ({ wave }: Vertex): number =>
    Math.floor(((firstOfWave.get(wave) ?? 0) * Math.max(2, rangeCount(sorted))) / sorted.length);
  const runs = [...groupBy(sorted, runOf)];
  if (runs.some(([, run]) => run.length > sorted.length * 0.75)) return undefined;
  return runs.flatMap(([place, run]): Part[] => {
    const [first, last] = [run[0]?.wave, run.at(-1)?.wave];
    const name = first === last ? `in wave ${first}` : `in waves ${first} – ${last}`;
    return run.length > 1 ? [groupOf(`${key}/~${place}`, name, run)] : run;
  });
}

/** Projects that a good share of their neighbours need, such as a parent POM. In a range they would be lost. */
function hubsAmong(parts: readonly Part[]): Part[] {
  const neighbours = new Set(parts.flatMap(membersOf));
  const isHub = (part: Part): boolean =>
    !isGroup(part) && part.neededBy.filter(({ from }) => neighbours.has(from)).length > parts.length / 3;
  return parts.filter(isHub).slice(0, MOST_HUBS);
}

function fewer(parts: readonly Part[], key: string): readonly Part[] {
  const gathered = byNamesakes(parts, key);
  if (gathered.length <= MOST_PARTS) return gathered;
  const hubs = hubsAmong(parts);
  const others = parts.filter((part) => !hubs.includes(part));
  const groups = others.filter(isGroup);
  if (groups.length > MOST_PARTS - MOST_RANGES - MOST_HUBS) return [...hubs, ...byAlphabet(others, key)];
  const projects = others.filter((part): part is Vertex => !isGroup(part));
  return [...hubs, ...groups, ...(byWaves(projects, key) ?? byAlphabet(projects, key))];
}

/** The same projects, with few parts at every level. */
export function bounded(parts: readonly Part[], key: string): Part[] {
  return (parts.length > MOST_PARTS ? fewer(parts, key) : parts).map((part) =>
    isGroup(part) ? { ...part, parts: bounded(part.parts, part.key) } : part,
  );
}
