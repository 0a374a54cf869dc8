import { nameOf } from '../util/paths';
import type { Declaration, Workspace } from '../model/workspace';
import type { Removal } from './removal';
import type { ProjectSources } from './sources/project-sources';

/** Why finding no use in a project, or of it, would prove nothing. */
export function sourceDoubt({ project, blindSpot, codeFiles }: ProjectSources): string | undefined {
  if (blindSpot) return `${project.id} ${blindSpot}`;
  return codeFiles.length ? undefined : `${project.id} has no Java sources to read`;
}

/** A parent POM declares for its heirs, and compiles nothing itself. */
export function isBareParent({ project, codeFiles, blindSpot }: ProjectSources): boolean {
  const hasHeirs = project.neededBy.some(({ declarations }) => declarations.some(({ kind }) => kind === 'parent'));
  return hasHeirs && !blindSpot && !codeFiles.length;
}

function purposeOf({ system, kind, scope, onClasspath }: Declaration): string | undefined {
  if (system === 'wtp' && kind !== 'class-path') return 'packaging';
  if (/^runtime(->.*)?$/.test(scope)) return 'run time';
  // A reference in .project only repeats, for the build order, what the sources need.
  return onClasspath || system === 'eclipse' ? undefined : 'something other than its classes';
}

/** Why the declarations may be needed though no source uses their target. */
export function declarationDoubt({ settings }: Workspace, { declarations }: Removal): string | undefined {
  for (const declaration of declarations.keys()) {
    const purpose = purposeOf(declaration);
    if (purpose)
      return `${nameOf(declaration.location.source.path)} declares it for ${purpose}, which sources do not show`;
    if (settings.withoutTests && declaration.exported)
      return 'tests may reach it this way, and their edges are left out';
  }
  return undefined;
}

/** Why one of `lost` may be needed without any file naming its types. */
export function hiddenNeedDoubt(user: ProjectSources, lost: readonly ProjectSources[]): string | undefined {
  if (user.generatesTypes && user.codeFiles.length)
    return `${user.project.id} may generate sources, which are not there to read`;
  const outsideModule = user.javaModule?.requires.find((name) => !/^(java|jdk)\./.test(name));
  for (const { project, files, packages, javaModule, generatesTypes } of lost) {
    if (files.some(({ path }) => path.endsWith('/javax.annotation.processing.Processor'))) {
      return `${project.id} is an annotation processor, which may run on ${user.project.id}`;
    }
    const service = files.find(({ path }) => path.includes('/META-INF/services/'));
    if (service && user.codeFiles.some(({ code }) => code.includes('ServiceLoader'))) {
      return `${user.project.id} loads services, and ${project.id} provides ${nameOf(service.path)}`;
    }
    if (outsideModule && !javaModule)
      return `${user.project.id} requires modules, and ${project.id} may be an automatic one`;
    if (generatesTypes && [...packages.keys()].some((name) => user.packages.has(name))) {
      return `${project.id} may generate types in a package that it shares with ${user.project.id}`;
    }
  }
  return undefined;
}
