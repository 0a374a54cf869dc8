import { groupBy, unique } from '../../util/collections';
import { unqualified } from '../labels';
import type { LinkFilter, Vertex } from '../network';
import { groupOf, keyOfPart, membersOf, nameOfPart, type Group, type Part } from './parts';
import { byWeight, type Sibling, type Split } from './siblings';

const FEWEST_PEERS = 5;
/** Where there is room for every part, fewer than this are clearer with an arrow each. */
const FEWEST_TWINS = 8;
const FEWEST_ALONE = 2;
const ALONE = 'alone';
const MOST_ROUNDS = 5;

/** The item that is in the most of `lists`, if it is in more than half. */
function commonest<T>(lists: readonly (readonly T[])[]): T | undefined {
  const [most] = [...groupBy(lists.flatMap(unique), (item) => item).values()].sort((a, b) => b.length - a.length);
  return most && most.length * 2 > lists.length ? most[0] : undefined;
}

/** After what most of them need, among their siblings or else anywhere, or after what needs most of them. */
function nameOfPeers(siblings: readonly Sibling[], keeps: LinkFilter): string {
  const outside = (way: 'needs' | 'neededBy', end: 'to' | 'from'): Vertex[][] =>
    siblings.map(({ part }) => {
      const own = new Set(membersOf(part));
      return [...own]
        .flatMap((member) => member[way].filter(keeps).map((link) => link[end]))
        .filter((other) => !own.has(other));
    });
  const base = commonest(siblings.map(({ needs }) => needs))?.part ?? commonest(outside('needs', 'to'));
  if (base) return `Peers on ${unqualified(nameOfPart(base))}`;
  const user = commonest(outside('neededBy', 'from'));
  if (user) return `Peers under ${unqualified(user.id)}`;
  return siblings.some(({ needs, neededBy }) => needs.length + neededBy.length > 0) ? 'Peers' : 'Other projects';
}

/** Of parts that do not need each other. */
export function peerGroup(key: string, siblings: readonly Sibling[], keeps: LinkFilter): Group {
  return groupOf('peers', key, nameOfPeers(siblings, keeps), byWeight(siblings));
}

/** Gathers the parts that have the very same siblings above and below them, so that no arrow is lost. */
export function byTwins(siblings: readonly Sibling[], { key, keeps }: Split): Part[] {
  const keysOf = (others: readonly Sibling[]): string[] => others.map(({ part }) => keyOfPart(part)).sort();
  const isInCycle = ({ part }: Sibling): boolean => membersOf(part).some(({ cycle }) => cycle !== undefined);
  const isAlone = ({ part }: Sibling): boolean => {
    const own = new Set(membersOf(part));
    return [...own].every(({ needs, neededBy }) =>
      [...needs, ...neededBy].every((link) => !keeps(link) || (own.has(link.from) && own.has(link.to))),
    );
  };
  const kindOf = (sibling: Sibling): string | Sibling => {
    const { needs, neededBy } = sibling;
    if (isInCycle(sibling)) return sibling;
    return needs.length + neededBy.length === 0 && isAlone(sibling)
      ? ALONE
      : `${keysOf(needs).join()}<${keysOf(neededBy).join()}`;
  };
  return [...groupBy(siblings, kindOf)].flatMap(([kind, twins]): Part | Part[] =>
    twins.length >= (kind === ALONE && twins.length < siblings.length ? FEWEST_ALONE : FEWEST_TWINS)
      ? peerGroup(`${key}/=${String(kind)}`, twins, keeps)
      : twins.map(({ part }) => part),
  );
}

/**
 * Takes the parts that no sibling needs off the top, round by round, until few foundations are left.
 * An assembly, which needs a good share of all, is taken first and stays by itself.
 */
export function byPeers(siblings: readonly Sibling[], { key, most, keeps }: Split): Part[] {
  const left = new Set(siblings);
  const taken: Part[] = [];
  const isAssembly = ({ needs }: Sibling): boolean => needs.length >= Math.max(FEWEST_PEERS + 1, siblings.length / 4);
  for (let round = 0, groups = 0; round < MOST_ROUNDS && taken.length + left.size > most; round++) {
    const tops = [...left].filter(({ neededBy }) => !neededBy.some((other) => left.has(other)));
    const assemblies = tops.filter(isAssembly);
    const chosen = assemblies.length && assemblies.length < FEWEST_PEERS ? assemblies : tops;
    if (chosen.length < Math.max(FEWEST_PEERS, left.size / 5)) taken.push(...chosen.map(({ part }) => part));
    else taken.push(peerGroup(`${key}/=${groups++}`, chosen, keeps));
    for (const sibling of chosen) left.delete(sibling);
  }
  return [...taken, ...[...left].map(({ part }) => part)];
}
