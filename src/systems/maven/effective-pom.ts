import type { Problem } from '../../model/problem';
import { expandDependency, withManagement, type Dependency } from './dependency';
import { importedBy, modelWithImports, type ModelWithImports } from './imports';
import type { Lookup } from './lineage';
import { managedNamed, type Importer } from './management';
import { hasSameKey, mergedList } from './merge';
import type { Model, Role } from './model';
import { NONE, type RawDependency, type RawPom } from './raw-pom';
import { readPomAt } from './pom-files';
import type { Session } from './session';

export interface EffectivePom extends Importer, ModelWithImports {
  /** Every parent and BOM was found and read. */
  readonly isComplete: boolean;
  /** The parents and BOMs that were sought by coordinates, found or not. */
  readonly lookups: readonly Lookup[];
  readonly problems: readonly Problem[];
}

/** For a POM that is no file of its own. */
export function effectivePomOf(session: Session, pom: RawPom, role: Role): EffectivePom {
  const { model, imports } = modelWithImports(session, pom, role);
  let { isComplete, lookups } = model.lineage;
  let problems = model.findProblems();
  let boms: readonly Model[] = NONE;
  for (const each of imports) {
    const imported = importedBy(model, each);
    boms = boms.concat(imported.boms);
    lookups = lookups.concat(each.lookup, imported.lookups);
    problems = problems.concat(imported.problems);
    isComplete &&= !imported.problems.length;
  }
  return { model, imports, boms, isComplete, lookups, problems };
}

/** Undefined when the file is absent or cannot be read. */
export function effectivePomAt(session: Session, path: string, role: Role): EffectivePom | undefined {
  const compute = (): EffectivePom | undefined => {
    const pom = readPomAt(session.facts, path).value;
    return pom && effectivePomOf(session, pom, role);
  };
  return session.facts.remember(`${session.key} ${role} ${path}`, compute, session);
}

export function managedDependency(pom: Importer, raw: RawDependency): Dependency {
  const dependency = expandDependency(pom.model, raw);
  return managedNamed(pom, dependency.artifact).reduce(
    (managed, entry) => (hasSameKey(entry, dependency) ? withManagement(managed, entry) : managed),
    dependency,
  );
}

/** Its own and its inherited dependencies in Maven's order, with what management says of them. */
export function dependenciesOf(pom: Importer): Dependency[] {
  return mergedList(pom.model.layers, 'dependencies', (all) => all).map((raw) => managedDependency(pom, raw));
}
