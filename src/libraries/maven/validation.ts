import { isAbsolute } from '../../util/paths';
import type { Dependency } from '../../systems/maven/dependency';
import type { EffectivePom } from '../../systems/maven/effective-pom';

const ID = /^[\w.-]+$/;

function faultOfDependency({ group, artifact, version, type, scope, systemPath }: Dependency): string | undefined {
  const name = `its dependency ${group}:${artifact}`;
  if (!ID.test(group) || !ID.test(artifact)) return `${name} has no valid name`;
  if (!version) return `${name} has no version`;
  if (!type) return `${name} has an empty type`;
  if (scope !== 'system') return systemPath ? `${name} has a systemPath, but not system scope` : undefined;
  return isAbsolute(systemPath ?? '') ? undefined : `${name} has no absolute systemPath`;
}

/** Why Maven would take a library's POM for invalid, and go on without its dependencies. */
export function faultOf(pom: EffectivePom, dependencies: readonly Dependency[]): string | undefined {
  const { model } = pom;
  const error = pom.problems.find(({ severity }) => severity === 'error');
  if (error) return error.message;
  // What is lacking may well stand in the parent or the BOM that is missing.
  if (!pom.isComplete) return undefined;
  const [own, ...parents] = model.lineage.poms;
  if (!model.value('modelVersion')) return 'it has no modelVersion';
  if (!ID.test(model.group) || !ID.test(model.artifact) || !model.version) return 'its coordinates are not valid';
  if (own.modules?.length && model.packaging !== 'pom') return 'it has modules, but its packaging is not pom';
  const parent = parents.find(({ values }) => values.get('packaging') !== 'pom');
  if (parent) return `the packaging of its parent ${parent.artifact} is not pom`;
  return dependencies.map(faultOfDependency).find(Boolean);
}
