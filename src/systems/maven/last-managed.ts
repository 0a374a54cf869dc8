import { expandDependency, withManagement, type Dependency } from './dependency';
import { effectivePomAt, type EffectivePom } from './effective-pom';
import { isImport } from './management';
import { mergedList } from './merge';

const known = new WeakMap<EffectivePom, Map<string, Dependency>>();

const keyOf = ({ group, artifact }: Dependency): string => `${group}:${artifact}`;

/** Management as Ivy reads a POM: the parent's, then its own and each BOM's as written, and the last entry wins. */
export function lastManagedOf(pom: EffectivePom): ReadonlyMap<string, Dependency> {
  const earlier = known.get(pom);
  if (earlier) return earlier;
  const { model, imports } = pom;
  const entries = new Map<string, Dependency>();
  // Entered first, so that a BOM which imports itself ends the search.
  known.set(pom, entries);
  for (const raw of model.sections.toReversed().flatMap(({ managed }) => managed)) {
    const entry = expandDependency(model, raw);
    const path = imports.find(({ dependency }) => keyOf(dependency) === keyOf(entry))?.lookup.path;
    const bom = isImport(entry) && path && effectivePomAt(model.session, path, 'library');
    if (bom) for (const [key, imported] of lastManagedOf(bom)) entries.set(key, imported);
    else if (!isImport(entry)) entries.set(keyOf(entry), entry);
  }
  return entries;
}

/** A POM's dependencies, with what `lastManagedOf` says of them. */
export function lastManagedDependenciesOf(pom: EffectivePom): Dependency[] {
  return mergedList(pom.model.layers, 'dependencies', (all) => all).map((raw) => {
    const dependency = expandDependency(pom.model, raw);
    const managed = lastManagedOf(pom).get(keyOf(dependency));
    return managed ? withManagement(dependency, managed) : dependency;
  });
}
