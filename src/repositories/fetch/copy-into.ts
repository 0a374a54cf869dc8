import { groupBy, unique, memoized } from '../../util/collections';
import { UserError } from '../../model/problem';
import { listed } from '../../util/wording';
import { pathInside, save } from '../content';
import type { Session } from '../session';
import type { FetchedFile, FetchedSet } from './fetched-file';

export interface CopyOptions {
  readonly folder: string;
  readonly stripVersions?: boolean | undefined;
}

function flatNameOf({ name, version }: FetchedFile, { stripVersions }: CopyOptions): string {
  const at = stripVersions && version ? name.lastIndexOf(`-${version}`) : -1;
  return version && at > 0 ? name.slice(0, at) + name.slice(at + 1 + version.length) : name;
}

/** Two tasks may keep one library in local repositories of their own. */
function identityOf({ group, artifact, version, classifier, type, name, path }: FetchedFile): string {
  return group && version ? [group, artifact, version, classifier, type, name].join(':') : path;
}

/** Names that differ only in case are one name on Windows and macOS. */
export function refuseClashes(claims: readonly { readonly target: string; readonly owner: string }[]): void {
  const clashes = [...groupBy(claims, ({ target }) => target.toLowerCase()).values()].flatMap((rivals) => {
    const owners = unique(rivals.map(({ owner }) => owner));
    return owners.length > 1 ? `${listed(owners)} would get one name: ${rivals[0]?.target}` : [];
  });
  if (clashes.length) throw new UserError(clashes.join('\n'));
}

/** Copies all but system-scope jars into one flat folder, or nothing if two would get one name. */
export async function copyInto(
  session: Session,
  sets: readonly FetchedSet[],
  options: CopyOptions,
): Promise<FetchedSet[]> {
  const copyOf = (file: FetchedFile): string | undefined =>
    file.scope === 'system' ? undefined : pathInside(options.folder, flatNameOf(file, options));
  const planned = sets.map((set) => ({ ...set, files: set.files.map((file) => ({ ...file, copy: copyOf(file) })) }));
  const sources = new Map<string, string>();
  const claims = planned.flatMap(({ files }) =>
    files.flatMap((file) =>
      file.copy ? { target: file.copy, owner: memoized(sources, identityOf(file), () => file.path) } : [],
    ),
  );
  refuseClashes(claims);
  for (const [target, path] of new Map(claims.map(({ target, owner }) => [target, owner]))) {
    session.signal.throwIfAborted();
    const file = session.disk.fileAt(path);
    if (!file) throw new UserError(`${path} is gone.`);
    if (target !== path) await save(session.disk, target, file);
  }
  return planned;
}
