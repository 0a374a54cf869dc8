import type { LinkFilter, Vertex } from '../network';
import { byLayers } from './layers';
import { byNamesakes } from './namesakes';
import { isGroup, type Group, type Part } from './parts';
import { byPeers, byTwins } from './peers';
import { siblingsOf, type Split } from './siblings';

/** So that opening a group never floods the picture. Peers have no arrows, and so many more of them fit. */
const MOST_INSIDE = { joined: 28, peers: 400 };

/** The same projects in at most `split.most` parts, by the first of these that gets there. */
export function fewer(parts: readonly Part[], split: Split): readonly Part[] {
  return [byNamesakes, byPeers, byLayers].reduce(
    (left, gather) => (left.length > split.most ? gather(siblingsOf(left, split.keeps), split) : left),
    parts,
  );
}

/** As `fewer`, and with a grid wherever that saves arrows. */
export function bounded(parts: readonly Part[], split: Split): readonly Part[] {
  const few = fewer(parts, split);
  const hasPeers = few.some((part) => isGroup(part) && part.kind === 'peers');
  return hasPeers ? few : byTwins(siblingsOf(few, split.keeps), split);
}

/** What an open group shows. */
export function partsInside({ kind, key, parts }: Group, keeps: LinkFilter): readonly Part[] {
  if (kind === 'peers')
    return parts.length > MOST_INSIDE.peers
      ? byLayers(siblingsOf(parts, keeps), { key, most: MOST_INSIDE.joined, keeps })
      : parts;
  const inside = bounded(parts, { key, most: MOST_INSIDE.joined, keeps });
  const [only] = inside;
  return inside.length === 1 && only && isGroup(only) ? partsInside(only, keeps) : inside;
}

/** The groups that hold all of `held`, outermost first. */
export function groupsAround(parts: readonly Part[], held: readonly Vertex[], keeps: LinkFilter): Group[] {
  const holdsAll = ({ members }: Group): boolean => {
    const own = new Set(members);
    return held.every((vertex) => own.has(vertex));
  };
  const group = held.length ? parts.filter(isGroup).find(holdsAll) : undefined;
  return group ? [group, ...groupsAround(partsInside(group, keeps), held, keeps)] : [];
}
