import type { LibraryOptions, ResolvedSet } from '../../libraries/resolve';
import type { Problem } from '../../model/problem';
import type { Workspace } from '../../model/workspace';
import { contentOf, save } from '../content';
import { Session, type SessionOptions } from '../session';
import { antFileText } from './ant-file';
import { copyInto, refuseClashes, type CopyOptions } from './copy-into';
import { Fetcher, type FetcherOptions } from './fetcher';
import { FetchError } from './failures';
import type { FetchedFile, FetchedSet } from './fetched-file';
import { neededFiles, referencesOf } from './needed-files';
import { labelOf } from './artifact-paths';
import { listChosenVersions, resolveOnline, type FetchTarget } from './resolve-online';
import { checkCompleteness, type LocatedSet, type LocatedFile } from './completeness';

export interface FetchOptions extends LibraryOptions, FetcherOptions, SessionOptions {
  readonly sources?: boolean | undefined;
  readonly javadoc?: boolean | undefined;
  readonly into?: CopyOptions | undefined;
  readonly antFile?: string | undefined;
}

export interface FetchResult {
  /** In class path order, each once. */
  readonly files: readonly FetchedFile[];
  readonly bytes: number;
  readonly warnings: readonly string[];
  readonly problems: readonly Problem[];
}

async function fetchFiles(
  session: Session,
  fetcher: Fetcher,
  workspace: Workspace,
  set: ResolvedSet,
  options: FetchOptions,
): Promise<LocatedSet> {
  const router = fetcher.routerFor(set);
  const needs = neededFiles(workspace, set, options);
  const named = needs.flatMap(({ file, wanted }) =>
    wanted && set.rules === 'files' ? { target: file.path, owner: labelOf(wanted) } : [],
  );
  refuseClashes(named);
  const located = needs.map(async (need): Promise<LocatedFile> => {
    const lookup = need.wanted && (await fetcher.run(need.wanted, router));
    return { ...need, lookup, path: lookup ? lookup.path : session.disk.fileAt(need.file.path) && need.file.path };
  });
  return { set, located: await session.all(located) };
}

/** A dependency of the type `pom` only brings others, unless that type is asked for. */
function fetchedSet({ set, located }: LocatedSet, { types }: FetchOptions): FetchedSet {
  const files = located.flatMap(({ file, path, lookup }) =>
    path && (file.type !== 'pom' || types?.includes('pom'))
      ? { ...file, path, downloadedFrom: lookup?.downloadedFrom }
      : [],
  );
  return { references: referencesOf(set), files };
}

/** Downloads and verifies a project's libraries, and hands them over as asked. Throws a `UserError`. */
export function fetchLibraries(target: FetchTarget, options: FetchOptions): Promise<FetchResult> {
  return Session.run(target.workspace, options, async (session) => {
    const fetcher = new Fetcher(session, options);
    const { workspace, sets, lookups } = await resolveOnline(session, fetcher, target, options);
    const located = await session.all(sets.map((set) => fetchFiles(session, fetcher, workspace, set, options)));
    const completeness = checkCompleteness(lookups, located);
    const warnings = [...session.warnings, ...completeness.warnings];
    if (completeness.errors.length) throw new FetchError(completeness.errors, completeness.failures, warnings);
    await listChosenVersions(session, lookups);
    await fetcher.log.renewMarkers();

    let fetched = located.map((each) => fetchedSet(each, options));
    if (options.into) fetched = await copyInto(session, fetched, options.into);
    if (options.antFile) {
      await save(session.disk, options.antFile, contentOf(antFileText(options.antFile, target.project.id, fetched)));
    }
    const files = new Map(fetched.flatMap((set) => set.files).map((file) => [file.path, file]));
    const problems = sets.flatMap((set) => set.problems).filter(({ severity }) => severity !== 'info');
    return { files: [...files.values()], bytes: fetcher.bytes, warnings, problems };
  });
}
