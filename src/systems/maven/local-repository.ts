import { unique } from '../../util/collections';
import { artifactPaths, baseVersionOf, isSnapshot, versionListFolder } from '../../repository-layout/layout';
import type { LocalRepository } from '../../model/library';
import { childPath, folderOf, nameOf } from '../../util/paths';
import type { Reading } from '../../model/problem';
import type { Artifact } from '../../model/repository';
import type { Source } from '../../model/source';
import { child, children } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import type { Session } from './session';
import { compareVersions } from './version';

export interface Search {
  readonly path: string | undefined;
  readonly searched: readonly string[];
}

export function pomArtifact(group: string, artifact: string, version: string): Artifact {
  return { group, artifact, version, type: 'pom', extension: 'pom' };
}

/** Coordinates must not lead out of the repository. */
function below({ path }: LocalRepository, relative: string): string {
  return childPath(path, relative.replace(/\\|(?<![^/])\.\.(?![^/])/g, '_'));
}

export function placeIn(repository: LocalRepository, file: Artifact): string {
  return below(repository, artifactPaths(repository.layout, file)[0] ?? '');
}

function namesIn({ facts }: Session, folder: string): string[] {
  return facts.list(folder).value?.map(({ name }) => name) ?? [];
}

/** A downloaded snapshot may lie under its timestamp, its `-SNAPSHOT` name, or both. */
function snapshotIn(session: Session, repository: LocalRepository, file: Artifact): string | undefined {
  const base = placeIn(repository, { ...file, version: baseVersionOf(file.version) });
  const builds = namesIn(session, folderOf(base)).filter(
    (name) => name.replace(/-\d{8}\.\d{6}-\d+/, '-SNAPSHOT') === nameOf(base),
  );
  const name = file.version.endsWith('SNAPSHOT') ? builds.sort(compareVersions).at(-1) : undefined;
  if (name) return childPath(folderOf(base), name);
  return builds.includes(nameOf(base)) ? base : undefined;
}

export function findInRepositories(session: Session, file: Artifact): Search {
  const searched: string[] = [];
  for (const repository of session.localRepositories) {
    const place = placeIn(repository, file);
    searched.push(place);
    if (session.facts.kindOf(place) === 'file') return { path: place, searched };
    const path = isSnapshot(file.version) ? snapshotIn(session, repository, file) : undefined;
    if (path) return { path, searched };
    // A folder that the user names may be a Maven 1 tree, and no option says so.
    const legacyPlace = placeIn({ ...repository, layout: 'maven1' }, file);
    if (session.facts.kindOf(legacyPlace) === 'file') return { path: legacyPlace, searched };
  }
  return { path: undefined, searched };
}

function readVersionList(source: Source): Reading<string[]> {
  const { value: root, problems } = parseXml(source);
  return { value: children(child(child(root, 'versioning'), 'versions'), 'version').map(({ text }) => text), problems };
}

export function versionListFolders(session: Session, group: string, artifact: string): string[] {
  return session.localRepositories.map((each) => below(each, versionListFolder(each.layout, { group, artifact })));
}

/** Maven 1 has no metadata, so there the files' names tell. */
function maven1Versions(session: Session, repository: LocalRepository, group: string, artifact: string): string[] {
  return ['poms', 'jars']
    .flatMap((type) => namesIn(session, below(repository, `${group}/${type}`)))
    .filter((name) => name.startsWith(`${artifact}-`))
    .flatMap((name) => /^(\d.*)\.(?:pom|jar)$/.exec(name.slice(artifact.length + 1))?.[1] ?? []);
}

/** What the `maven-metadata` files list, lowest first. As in Maven, a version that only has a folder does not count. */
export function listedVersions(session: Session, group: string, artifact: string): string[] {
  const inMetadata = versionListFolders(session, group, artifact).flatMap((folder) =>
    namesIn(session, folder)
      .filter((name) => /^maven-metadata.*\.xml$/.test(name))
      .flatMap((name) => session.facts.read(childPath(folder, name), readVersionList).value ?? []),
  );
  const inNames = session.localRepositories
    .filter(({ layout }) => layout === 'maven1')
    .flatMap((repository) => maven1Versions(session, repository, group, artifact));
  return unique([...inMetadata, ...inNames]).sort(compareVersions);
}
