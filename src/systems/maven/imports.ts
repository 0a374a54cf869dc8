import { LIMITS } from '../../model/limits';
import { unreadableFile, type Problem } from '../../model/problem';
import type { Location } from '../../model/source';
import type { Dependency } from './dependency';
import { finderOf } from './find-pom';
import { lineageOf, loopProblem, missingPomProblem, type Lookup } from './lineage';
import { importsOf } from './management';
import { Model, type Role } from './model';
import type { RawPom } from './raw-pom';
import { readPomAt } from './pom-files';
import type { Session } from './session';

interface Import {
  readonly dependency: Dependency;
  readonly lookup: Lookup;
}

export interface ModelWithImports {
  readonly model: Model;
  /** Those that it declares or inherits. */
  readonly imports: readonly Import[];
}

/** All that importing one BOM brings. */
export interface Imported {
  /** The BOM, then depth first those that it imports, which is the order in which their entries win. */
  readonly boms: readonly Model[];
  readonly lookups: readonly Lookup[];
  readonly problems: readonly Problem[];
}

export function modelWithImports(session: Session, pom: RawPom, role: Role): ModelWithImports {
  const model = new Model(session, lineageOf(session.facts, pom, finderOf(session, 'parent')), role);
  const imports = importsOf(model).map((dependency) => {
    const { group, artifact, version = '' } = dependency;
    return { dependency, lookup: finderOf(session, 'BOM')({ group, artifact, version }, pom.path) };
  });
  return { model, imports };
}

function bomAt(session: Session, path: string, role: Role): ModelWithImports | undefined {
  const compute = (): ModelWithImports | undefined => {
    const pom = readPomAt(session.facts, path).value;
    return pom && modelWithImports(session, pom, role);
  };
  return session.facts.remember(`${session.key} BOM as ${role} ${path}`, compute, session);
}

function followImports(session: Session, start: ModelWithImports): Imported {
  const boms = new Set<Model>();
  const lookups: Lookup[] = [];
  const problems: Problem[] = [];
  const trail: { name: string; path: string; location: Location }[] = [];
  const enter = ({ model, imports }: ModelWithImports): void => {
    boms.add(model);
    for (const lookup of model.lineage.lookups) lookups.push(lookup);
    for (const problem of model.lineage.problems) problems.push(problem);
    for (const { dependency, lookup } of imports) {
      const { location } = dependency;
      lookups.push(lookup);
      trail.push({ name: model.artifact, path: model.path, location });
      const bom = lookup.path && bomAt(session, lookup.path, model.role);
      const loopStart = trail.findIndex(({ path }) => path === lookup.path);
      if (!bom) problems.push(missingPomProblem('BOM', lookup, location));
      else if (loopStart >= 0) problems.push(loopProblem('import', trail.slice(loopStart)));
      else if (trail.length >= LIMITS.expansionDepth) {
        const cause = `its imports nest past the limit of ${LIMITS.expansionDepth} levels`;
        problems.push(unreadableFile(trail[0]?.location ?? location, cause));
      } else if (!boms.has(bom.model)) enter(bom);
      trail.pop();
    }
  };
  enter(start);
  return { boms: [...boms], lookups, problems };
}

/** Worked out once for each BOM, however many projects import it. */
export function importedBy({ session, role: importerRole }: Model, { dependency, lookup }: Import): Imported {
  const role = importerRole === 'library' ? 'library' : 'import';
  const { path } = lookup;
  const compute = (): Imported | undefined => {
    const bom = path && bomAt(session, path, role);
    return bom ? followImports(session, bom) : undefined;
  };
  const imported = path && session.facts.remember(`${session.key} imports as ${role} ${path}`, compute, session);
  return imported || { boms: [], lookups: [], problems: [missingPomProblem('BOM', lookup, dependency.location)] };
}
