import type { DeclaredLibrary, PomAdditions } from '../../model/library';
import type { Dependency } from '../../systems/maven/dependency';
import { keyOf } from '../../systems/maven/merge';

function dependencyOf(library: DeclaredLibrary): Dependency {
  const { version, type = 'jar', classifier = '', scope, optional, systemPath } = library;
  return { ...library, version, type, classifier, scope, optional, systemPath, managedBy: undefined };
}

/** The direct dependencies of a task that adds to a POM. */
export function withAdditions(ofPom: readonly Dependency[], { dependencies, exclusions }: PomAdditions): Dependency[] {
  const added = dependencies.map(dependencyOf);
  const hidden = new Set(added.map(keyOf));
  const kept = ofPom.filter((dependency) => !hidden.has(keyOf(dependency)));
  return [...added, ...kept.map((each) => ({ ...each, exclusions: [...each.exclusions, ...exclusions] }))];
}
