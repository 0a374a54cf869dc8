import { groupBy } from '../../util/collections';
import { listed } from '../../util/wording';
import { greatest } from '../layout/geometry';
import { groupOf, leadingNames, type Group, type Part } from './parts';
import { peerGroup } from './peers';
import { byWeight, type Sibling, type Split } from './siblings';

const MOST_LAYERS = 8;

/** From the bottom up. Those that no sibling needs and that need none come last. */
function levelsOf(siblings: readonly Sibling[]): Sibling[][] {
  const heights = new Map<Sibling, number>();
  for (const sibling of siblings) {
    const height = greatest(sibling.needs.map((need) => (heights.get(need) ?? 0) + 1));
    heights.set(sibling, height || sibling.neededBy.length ? height : siblings.length);
  }
  return [...groupBy(siblings, (sibling) => heights.get(sibling) ?? 0)]
    .sort(([a], [b]) => a - b)
    .map(([, level]) => level);
}

export function layerOf(key: string, parts: readonly Part[]): Group {
  return groupOf('layer', key, listed(parts.flatMap(leadingNames), 2), parts);
}

/** Folds the widest levels. A level's hub, which has more dependents than the rest of it, stays in sight. */
function withFoldedLevels(levels: readonly Sibling[][], { key, most, keeps }: Split): Part[] {
  let count = levels.flat().length;
  return levels
    .map((level, height) => ({ level, height }))
    .sort((a, b) => b.level.length - a.level.length)
    .flatMap(({ level, height }): Part[] => {
      const total = level.flatMap(({ neededBy }) => neededBy).length;
      const hubs = level.filter(({ neededBy }) => neededBy.length > 2 && neededBy.length * 2 >= total).slice(0, 1);
      const peers = level.filter((sibling) => !hubs.includes(sibling));
      if (count <= most || peers.length < 2) return level.map(({ part }) => part);
      count -= peers.length - 1;
      return [...hubs.map(({ part }) => part), peerGroup(`${key}/=level ${height}`, peers, keeps)];
    });
}

/** Runs of levels of about equal size, so that every need between two of them points down. */
function inRuns(levels: readonly Sibling[][], { key, most }: Split): Part[] {
  const all = levels.flat();
  const count = Math.min(most, MOST_LAYERS);
  const runOf = new Map<Sibling, number>();
  for (const level of levels) {
    const middle = runOf.size + level.length / 2;
    // A level that would fill most of the runs is divided among them.
    for (const sibling of level)
      runOf.set(sibling, Math.floor(((level.length * 2 > all.length ? runOf.size : middle) * count) / all.length));
  }
  return [...groupBy(all, (sibling) => runOf.get(sibling))].flatMap(([place, run]) =>
    run.length > 1 ? layerOf(`${key}/^${place} of ${count}`, byWeight(run)) : byWeight(run),
  );
}

/** Always leaves at most `split.most` parts. */
export function byLayers(siblings: readonly Sibling[], split: Split): Part[] {
  const levels = levelsOf(siblings);
  const folded = levels.length > 1 && levels.length <= split.most * 0.7 ? withFoldedLevels(levels, split) : undefined;
  return folded && folded.length <= split.most ? folded : inRuns(levels, split);
}
