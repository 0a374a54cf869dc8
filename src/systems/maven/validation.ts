import type { Problem } from '../../model/problem';
import { hasProperty } from '../../properties/property-reference';
import { unsetVersionProblem } from '../near-miss';
import type { Catalogue } from './catalogue';
import { managedDependency, type EffectivePom } from './effective-pom';
import { plainlyManagedVersion } from './management';
import { mergedList } from './merge';
import { CI_FRIENDLY } from './model';
import { isMaven4, type RawDependency } from './raw-pom';
import type { Member } from './reactor';

/** With a classifier, it is another of its artifacts. */
function selfDependencies(pom: EffectivePom): Problem[] {
  const { group, artifact, version } = pom.model;
  const isNamesake = (raw: RawDependency): boolean => pom.model.expand(raw.artifact) === artifact;
  if (!pom.model.sections.some(({ dependencies }) => dependencies.some(isNamesake))) return [];
  const message = `${artifact} depends on itself, so Maven refuses to build it`;
  return mergedList(pom.model.layers, 'dependencies', (all) => all.filter(isNamesake))
    .map((raw) => managedDependency(pom, raw))
    .filter((each) => each.group === group && each.version === version && !each.classifier)
    .map(({ location }) => ({ severity: 'error', code: 'self-dependency', message, location }));
}

/** A parent that is not downloaded may set any property, but hardly `revision`. */
function unsetOwnVersion({ model }: EffectivePom): Problem[] {
  const property = /\$\{([^${}]*)\}/.exec(model.version)?.[1];
  if (property === undefined || !(model.lineage.isComplete || CI_FRIENDLY.has(property))) return [];
  return [unsetVersionProblem(model.artifact, model.version, model.layers[0].pom.location)];
}

function versionProblems(pom: EffectivePom, catalogue: Catalogue): Problem[] {
  const { model } = pom;
  const isKnown = (version: string | undefined): boolean => !!version && !hasProperty(version);
  const isDoubtful = (raw: RawDependency): boolean =>
    !isKnown(raw.version === undefined ? plainlyManagedVersion(pom, raw) : model.expand(raw.version));
  const [own] = model.layers;
  if (![own.pom, ...own.profiles].some(({ dependencies }) => dependencies.some(isDoubtful))) return [];
  // What it inherits is reported for the POM that declares it.
  return mergedList([own], 'dependencies', (all) => all.filter(isDoubtful)).flatMap((raw): Problem[] => {
    const { group, artifact, classifier, version, location } = managedDependency(pom, raw);
    if (isKnown(version) || hasProperty(group + artifact + classifier)) return [];
    if (version) return catalogue.has(artifact) ? [] : [unsetVersionProblem(artifact, version, location)];
    if (isMaven4(own.pom) && catalogue.has(artifact)) return [];
    const cause = {
      opening: 'Nothing gives a version for ',
      item: `${group}:${artifact}`,
      ending: `, so Maven refuses to build ${model.artifact}`,
    };
    const message = cause.opening + cause.item + cause.ending;
    return [{ severity: 'error', code: 'missing-version', message, location, causes: [cause] }];
  });
}

/** What Maven stops at in a model that it could read. Versions are judged only where every parent and BOM is known. */
export function validationProblems({ pom, outsideReactor }: Member, catalogue: Catalogue): Problem[] {
  if (pom.problems.some(({ severity }) => severity === 'error')) return [];
  const problems = [
    ...selfDependencies(pom),
    ...unsetOwnVersion(pom),
    ...(pom.isComplete ? versionProblems(pom, catalogue) : []),
  ];
  // Outside the reactor they stop no one's build.
  return outsideReactor ? problems.map((problem) => ({ ...problem, severity: 'warning' })) : problems;
}
