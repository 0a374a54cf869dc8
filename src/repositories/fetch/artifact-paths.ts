import { artifactPaths, descriptorPaths } from '../../repository-layout/layout';
import { UserError } from '../../model/problem';
import type { Artifact, Layout, Wanted } from '../../model/repository';
import { pathInside } from '../content';
import type { Remote } from '../remote';

export function labelOf({ role, artifact: file }: Wanted): string {
  const module = [file.group, file.artifact].filter(Boolean).join(':');
  if (role === 'versions') return `the versions of ${module}`;
  if (role === 'descriptor') return `the descriptor of ${module}:${file.version}`;
  const name = file.name === file.artifact ? undefined : file.name;
  return [module, name, file.extension, file.classifier, file.version].filter(Boolean).join(':');
}

function pathsIn(layout: Layout, { role }: Wanted, file: Artifact): string[] {
  return (role === 'descriptor' ? descriptorPaths : artifactPaths)(layout, file);
}

/** A pattern may start with a slash, though it is relative to its repository. */
export function remotePaths({ repository }: Remote, wanted: Wanted, file = wanted.artifact): string[] {
  const paths = pathsIn(repository.layout, wanted, file);
  return typeof repository.layout === 'string' ? paths : paths.map((path) => path.replace(/^\/+/, ''));
}

/** Undefined where that depends on the path in the repository that it comes from. */
export function storedPath(wanted: Wanted, file = wanted.artifact): string | undefined {
  const { folder, layout, fallsBack } = wanted.store;
  const [path] = layout ? pathsIn(layout, wanted, file) : [];
  if (path !== undefined) return pathInside(folder, path);
  if (!layout || fallsBack) return undefined;
  throw new UserError(
    `${labelOf(wanted)} lacks an attribute that the cacheFormat needs, and failCacheToDefault is off.`,
  );
}

export function targetOf(wanted: Wanted, remotePath: string): string {
  return storedPath(wanted) ?? pathInside(wanted.store.folder, remotePath);
}

/** Maven's name for a repository's copy of its metadata. The id `local` would pass for the local repository's own. */
export function metadataNameOf({ repository: { id, layout } }: Remote): string {
  const name = id === 'local' ? 'local-remote' : id.replace(/[^\w.-]/g, '-');
  return `maven-metadata-${name}${layout === 'maven2' ? '' : '-listed'}.xml`;
}
