import type { Facts } from '../../model/facts';
import { artifactPaths, descriptorPaths } from '../../repository-layout/layout';
import { folderOf, nameOf } from '../../util/paths';
import type { Artifact, PatternLayout } from '../../model/repository';
import type { IvyArtifact } from '../../systems/ivy/descriptor';
import type { RevisionId } from '../../systems/ivy/ids';

/** Stands for the revision in a path while the revisions are being listed. */
export const SOME_REVISION = '[revision]';

/** Without `artifact`, the module's own jar. */
export function fileOf(id: RevisionId, artifact?: IvyArtifact): Artifact {
  return {
    group: id.organisation,
    artifact: id.name,
    version: id.revision,
    branch: id.branch,
    name: artifact?.name === id.name ? undefined : artifact?.name,
    type: artifact?.type ?? 'jar',
    extension: artifact?.ext ?? 'jar',
    classifier: artifact?.extra?.get('classifier') ?? id.extra?.get('classifier'),
    tokens: (id.extra ?? artifact?.extra) ? new Map([...(id.extra ?? []), ...(artifact?.extra ?? [])]) : undefined,
  };
}

/** The descriptor's places, or else the artifact's. Like Ivy, it refuses names that would lead out of the repository. */
export function placesOf(layout: PatternLayout, role: 'descriptor' | 'artifact', file: Artifact): string[] {
  const paths = role === 'descriptor' ? descriptorPaths(layout, file) : artifactPaths(layout, file);
  return paths.filter((path) => !/(^|[/\\])\.\.([/\\]|$)/.test(path));
}

/** The revisions in those of `names` that fit a part of a path such as `ivy-[revision].xml`. */
export function revisionsIn(names: readonly string[], segment: string): string[] {
  const [before = '', ...rest] = segment.split(SOME_REVISION);
  const fixedLength = before.length + rest.join('').length;
  return names.flatMap((name) => {
    const revision = name.slice(before.length, before.length + (name.length - fixedLength) / rest.length);
    return revision && segment.replaceAll(SOME_REVISION, () => revision) === name ? [revision] : [];
  });
}

/** The revisions that a path with `[revision]` in it may have on disk. */
export function listRevisions(facts: Facts, path: string): string[] {
  const start = path.indexOf(SOME_REVISION);
  const end = path.indexOf('/', start);
  const listed = end < 0 ? path : path.slice(0, end);
  const names = facts.list(folderOf(listed)).value?.map(({ name }) => name) ?? [];
  return revisionsIn(names, nameOf(listed));
}
