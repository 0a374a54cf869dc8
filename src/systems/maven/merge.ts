import type { DeclaredLibrary } from '../../model/library';
import type { Layer } from './model';
import { NONE, type RawDependency } from './raw-pom';

type Keyed = Pick<RawDependency, 'group' | 'artifact' | 'type' | 'classifier'>;

/** What makes two declarations the same dependency. */
export function keyOf({ group, artifact, type = 'jar', classifier }: Pick<DeclaredLibrary, keyof Keyed>): string {
  return classifier ? `${group}:${artifact}:${type}:${classifier}` : `${group}:${artifact}:${type}`;
}

export function hasSameKey(a: Keyed, b: Keyed): boolean {
  return a.artifact === b.artifact && a.group === b.group && a.type === b.type && a.classifier === b.classifier;
}

/**
 * Maven's merge of two lists: the target's entries, then the source's others. An entry is replaced whole and keeps
 * its place; of the target's own repeats the last stands. Keys are compared before properties are expanded.
 */
export function mergeByKey<T extends Keyed>(
  target: readonly T[],
  source: readonly T[],
  sourceWins: boolean,
): readonly T[] {
  if (target.length + source.length < 2) return target.length ? target : source;
  const merged = new Map<string, T>();
  for (const entry of target) merged.set(keyOf(entry), entry);
  for (const entry of source) {
    const key = keyOf(entry);
    if (sourceWins || !merged.has(key)) merged.set(key, entry);
  }
  return [...merged.values()];
}

/** Lays profiles over each POM and each POM over its parent, for the entries that `pick` takes from a list. */
export function mergedList(
  layers: readonly Layer[],
  list: 'dependencies' | 'managed' | 'extensions',
  pick: (entries: readonly RawDependency[]) => readonly RawDependency[],
): readonly RawDependency[] {
  let inherited: readonly RawDependency[] = NONE;
  // Repeats within one `dependencyManagement` stay until something is merged into it.
  let inheritsAny = false;
  for (let i = layers.length - 1, layer; (layer = layers[i]); i--) {
    const { pom, profiles } = layer;
    let hasAny = pom[list].length > 0;
    let own = hasAny ? pick(pom[list]) : NONE;
    for (const profile of profiles) {
      if (!profile[list].length) continue;
      own = mergeByKey(own, pick(profile[list]), true);
      hasAny = true;
    }
    if (!hasAny && i > 0) continue;
    inherited = inheritsAny || list !== 'managed' ? mergeByKey(own, inherited, false) : own;
    inheritsAny ||= hasAny;
  }
  return inherited;
}
