import { groupBy } from '../../util/collections';
import { SEPARATORS, unqualified } from '../labels';
import { groupOf, isGroup, nameOfPart, type Part } from './parts';
import type { Sibling, Split } from './siblings';

const FEWEST_NAMESAKES = 3;
/** A word that begins more than this share of the names tells nothing, so the next one is looked at. */
const COMMON = 0.6;

/** Those whose names agree up to the end of the first word after `start` characters. */
function stemsOf(
  siblings: readonly Sibling[],
  isCommon: (alike: readonly Sibling[]) => boolean,
  start = 0,
): [string, Sibling[]][] {
  const nameOf = ({ part }: Sibling): string => unqualified(nameOfPart(part));
  const stemOf = (sibling: Sibling): string =>
    nameOf(sibling).slice(0, start) + nameOf(sibling).slice(start).split(SEPARATORS, 1).join('');
  const longer = siblings.filter((sibling) => nameOf(sibling).length > start);
  return [...groupBy(longer, stemOf)].flatMap(([stem, alike]) =>
    isCommon(alike) ? stemsOf(alike, isCommon, stem.length + 1) : [[stem, alike]],
  );
}

type Gathered = ReadonlyMap<Sibling, readonly Sibling[]>;

/** Those of `alike` that a way leads to which leaves them and comes back. A gathered group is passed as one. */
function reentered(alike: readonly Sibling[], way: 'needs' | 'neededBy', gathered: Gathered): Set<Sibling> {
  const own = new Set(alike);
  const reached = new Set(alike.flatMap((sibling) => sibling[way].filter((next) => !own.has(next))));
  for (const sibling of reached) {
    for (const next of sibling[way]) reached.add(next);
    for (const fellow of gathered.get(sibling) ?? []) reached.add(fellow);
  }
  return reached;
}

/** The larger part that lies on one side of all others: a group must not hold both the lowest and the highest. */
function onOneSide(alike: readonly Sibling[], gathered: Gathered): Sibling[] {
  const [upper = [], lower = []] = (['needs', 'neededBy'] as const).map((way) => {
    const beyond = reentered(alike, way, gathered);
    return alike.filter((sibling) => !beyond.has(sibling));
  });
  return upper.length > lower.length ? upper : lower;
}

/** Gathers the parts whose names begin with the same words, such as `aws2-*`. */
export function byNamesakes(siblings: readonly Sibling[], { key, most }: Split): Part[] {
  // Beside folders, ids may all begin with `org.` though most names do not.
  const projectsIn = (some: readonly Sibling[]): number => some.filter(({ part }) => !isGroup(part)).length;
  const projects = Math.max(projectsIn(siblings), 2 * FEWEST_NAMESAKES);
  const stems = stemsOf(
    siblings,
    (alike) => alike.length > siblings.length * COMMON || projectsIn(alike) > projects * COMMON,
  )
    .filter(([, alike]) => alike.length >= FEWEST_NAMESAKES)
    .sort(([, a], [, b]) => b.length - a.length);
  const gathered = new Map<Sibling, readonly Sibling[]>();
  const groups = stems.flatMap(([stem, alike], place) => {
    // Each check crosses the whole graph, so only the groups that can get a box at this level have one.
    const chosen = place < 2 * most ? onOneSide(alike, gathered) : alike;
    if (chosen.length < Math.max(FEWEST_NAMESAKES, alike.length / 2)) return [];
    for (const sibling of chosen) gathered.set(sibling, chosen);
    const parts = chosen.map(({ part }) => part);
    return groupOf('namesakes', `${key}/${stem}*`, `${stem}*`, parts);
  });
  return [...groups, ...siblings.filter((sibling) => !gathered.has(sibling)).map(({ part }) => part)];
}
