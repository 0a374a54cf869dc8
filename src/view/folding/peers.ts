import { groupBy, unique } from '../../util/collections';
import { unqualified } from '../labels';
import type { LinkFilter, Vertex } from '../network';
import { groupOf, keyOfPart, membersOf, nameOfPart, type Group, type Part } from './parts';
import { byWeight, meanPosition, type Sibling, type Split } from './siblings';

const FEWEST_PEERS = 5;
/** Where there is room for every part, fewer than this are clearer with an arrow each. */
const FEWEST_TWINS = 8;
const FEWEST_ALONE = 2;
const ALONE = 'alone';
const MOST_ROUNDS = 4;
const MOST_ASSEMBLIES = 12;

/** The part that is in the most of `lists`, if it is in more than half. Of equals, the last to be built says most. */
function commonest(lists: readonly (readonly Part[])[]): string | undefined {
  const [most] = [...groupBy(lists.flatMap(unique), (part) => part)]
    .map(([part, { length }]) => ({ part, length }))
    .filter(({ length }) => length * 2 > lists.length)
    .sort((a, b) => b.length - a.length || meanPosition(membersOf(b.part)) - meanPosition(membersOf(a.part)));
  return most && unqualified(nameOfPart(most.part));
}

/** The projects outside `part` that it needs, or that need it. */
function neighboursOf(part: Part, way: 'needs' | 'neededBy', keeps: LinkFilter): Vertex[] {
  const own = new Set(membersOf(part));
  const links = [...own].flatMap((member) => member[way].filter(keeps));
  return links.map(({ from, to }) => (way === 'needs' ? to : from)).filter((other) => !own.has(other));
}

/** After what most of them need, among their siblings or else anywhere, or after what needs most of them. */
function nameOfPeers(siblings: readonly Sibling[], keeps: LinkFilter): string {
  const outside = (way: 'needs' | 'neededBy', which = keeps): Vertex[][] =>
    siblings.map(({ part }) => neighboursOf(part, way, which));
  // A focus leaves out the edges among the neighbours, which may so be no peers.
  const members = new Set(siblings.flatMap(({ part }) => membersOf(part)));
  const arePeers = !outside('needs', (link) => !keeps(link) && !link.plumbing)
    .flat()
    .some((other) => members.has(other));
  const base = commonest(siblings.map(({ needs }) => needs.map(({ part }) => part))) ?? commonest(outside('needs'));
  if (base) return `${arePeers ? 'Peers on' : 'Dependents of'} ${base}`;
  const user = commonest(outside('neededBy'));
  if (user) return `Dependencies of ${user}`;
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
  const isAlone = ({ part }: Sibling): boolean =>
    !neighboursOf(part, 'needs', keeps).length && !neighboursOf(part, 'neededBy', keeps).length;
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

/** The parts that need a good share of all, and those that need them in turn, if that makes few. */
function assembliesAmong(siblings: readonly Sibling[]): Sibling[] {
  const above = new Set(siblings.filter(({ needs }) => needs.length > Math.max(FEWEST_PEERS, siblings.length / 4)));
  for (const { neededBy } of above) for (const other of neededBy) above.add(other);
  return above.size <= MOST_ASSEMBLIES ? [...above] : [];
}

/** Under the assemblies, takes the parts that no sibling needs, round by round, until few foundations are left. */
export function byPeers(siblings: readonly Sibling[], { key, most, keeps }: Split): Part[] {
  const assemblies = assembliesAmong(siblings);
  const left = new Set(siblings.filter((sibling) => !assemblies.includes(sibling)));
  const taken = assemblies.map(({ part }) => part);
  for (let round = 0, groups = 0; round < MOST_ROUNDS && taken.length + left.size > most; round++) {
    const tops = [...left].filter(({ neededBy }) => !neededBy.some((other) => left.has(other)));
    if (tops.length < Math.max(FEWEST_PEERS, left.size / 5)) taken.push(...tops.map(({ part }) => part));
    else taken.push(peerGroup(`${key}/=${groups++}`, tops, keeps));
    for (const sibling of tops) left.delete(sibling);
  }
  return [...taken, ...[...left].map(({ part }) => part)];
}
