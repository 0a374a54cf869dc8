import type { Project } from '../model/workspace';
import type { FetchResult } from '../repositories/fetch/fetch-libraries';
import { pomText } from '../repositories/pom/pom-text';
import type { StandalonePom } from '../repositories/pom/standalone';
import type { Published } from '../repositories/publish/publish';
import { idsOf, JSON_VERSION } from './json';

export function fetchedJson(project: Project, { files, warnings }: FetchResult): object {
  return {
    version: JSON_VERSION,
    project: project.id,
    files: files.map(({ id, role, scope, path, copy, downloadedFrom }) => ({
      library: id,
      role,
      scope,
      path,
      copy,
      downloadedFrom,
    })),
    warnings,
  };
}

export function pomJson(project: Project, pom: StandalonePom): object {
  const { group, artifact, version, packaging } = pom;
  const dependencies = pom.dependencies.map(
    ({ group, artifact, version, type, classifier, scope, optional, exclusions }) => ({
      ...{ group, artifact, version, type },
      classifier: classifier || undefined,
      scope: scope ?? 'compile',
      optional: !!optional,
      exclusions,
    }),
  );
  const coordinates = { group, artifact, version };
  return { version: JSON_VERSION, project: project.id, coordinates, packaging, dependencies, xml: pomText(pom) };
}

export function publishedJson(
  project: Project,
  published: Published,
  dryRun: boolean,
  rebuild: readonly Project[],
): object {
  const { group, artifact, version, isInstall, address, paths } = published;
  return {
    version: JSON_VERSION,
    project: project.id,
    coordinates: { group, artifact, version },
    action: isInstall ? 'install' : 'deploy',
    dryRun,
    repository: address,
    files: paths,
    rebuild: idsOf(rebuild),
    warnings: published.warnings,
  };
}
