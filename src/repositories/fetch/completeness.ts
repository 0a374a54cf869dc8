import type { ResolvedSet } from '../../libraries/resolve';
import { occurrencesIn } from '../../libraries/walk';
import { unique } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { counted, listed } from '../../util/wording';
import type { Failure } from '../remote';
import type { Lookup } from './lookup';
import { labelOf } from './artifact-paths';
import { failureLines } from './failures';
import type { NeededFile } from './needed-files';

export interface LocatedFile extends NeededFile {
  readonly lookup: Lookup | undefined;
  /** Where the file lies now, if anywhere. */
  readonly path: string | undefined;
}

export interface LocatedSet {
  readonly set: ResolvedSet;
  readonly located: readonly LocatedFile[];
}

interface Completeness {
  /** With any, the class path is not whole. */
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** The failed transfers among the errors. */
  readonly failures: readonly Failure[];
}

/** The project's own parent or BOM may declare any number of libraries. */
function isFatal({ severity, code }: Problem): boolean {
  return severity === 'error' || code === 'missing-parent' || code === 'missing-bom';
}

/** Libraries of which not even a file's name is known. The jars of a `.classpath` are Eclipse's to find. */
function unresolved({ set }: LocatedSet): string[] {
  const fatal = set.problems.filter(isFatal).map(({ message }) => `${message}.`);
  if (fatal.length || set.source.kind === 'eclipse') return fatal;
  // Ivy leaves what it cannot find off the class path.
  const nodes = set.rules === 'ivy' ? occurrencesIn(set).map(({ node }) => node) : set.classpath;
  return nodes.flatMap(({ id, incomplete, files, project, loss }) =>
    incomplete && !files.length && !project && !loss ? `Cannot find ${id}: ${incomplete.message}.` : [],
  );
}

function unbuilt({ set, located }: LocatedSet): string[] {
  const found = new Set(located.map(({ file }) => file.id));
  return set.classpath
    .filter(({ id, project, type }) => project && type !== 'pom' && !found.has(id))
    .map(({ id }) => `${id} is left out: it is a workspace project, and has not been built or installed.`);
}

/** Ant's `assertdownloaded`. */
function wrongDownloadCount({ located }: LocatedSet): string[] {
  const expected = located[0]?.wanted?.repositories[0]?.expectedDownloads;
  const count = located.filter(({ lookup }) => lookup?.downloadedFrom).length;
  if (expected === undefined || expected === count) return [];
  return [`<assertdownloaded> expects ${counted(expected, 'download')}, but ${count} took place.`];
}

function notFoundLine({ wanted, remotes, absentAt }: Lookup): string {
  const label = labelOf(wanted);
  const status = absentAt.some((address) => /^http/i.test(address)) ? ' (404)' : '';
  if (absentAt.length) return `Cannot find ${label}: not found${status} at ${listed(unique(absentAt))}.`;
  if (remotes.some(({ repository }) => repository.offline)) {
    return `Cannot find ${label}: it is not in ${wanted.store.folder}, and downloads are off (offline).`;
  }
  return `Cannot find ${label}: it is not in ${wanted.store.folder}, and no repository serves such files.`;
}

function missingFiles(located: readonly LocatedFile[]): string[] {
  return located
    .filter(({ path, lookup }) => !path && !lookup?.failures.length)
    .map(({ file, lookup }) =>
      lookup ? notFoundLine(lookup) : `Cannot find ${file.id}: there is no file ${file.path}.`,
    );
}

export function checkCompleteness(lookups: readonly Lookup[], sets: readonly LocatedSet[]): Completeness {
  const located = sets.flatMap((each) => each.located);
  const required = located.filter(({ isOptional }) => !isOptional);
  const optional = located.filter(({ isOptional }) => isOptional);
  const lookupsOf = (some: readonly LocatedFile[]): Lookup[] => some.flatMap(({ lookup }) => lookup ?? []);
  const failuresOf = (some: readonly Lookup[]): Failure[] => unique(some).flatMap(({ failures }) => failures);

  const vital = [...lookups, ...lookupsOf(required)];
  const failures = failuresOf(vital.filter(({ hasFailed }) => hasFailed));
  const tolerated = failuresOf([...vital.filter(({ hasFailed }) => !hasFailed), ...lookupsOf(optional)]);
  // A failed transfer is the cause of whatever stayed unresolved.
  const causes = failures.length ? failureLines(failures) : sets.flatMap(unresolved);
  return {
    errors: unique([...causes, ...missingFiles(required), ...sets.flatMap(wrongDownloadCount)]),
    warnings: unique([...failureLines(tolerated), ...missingFiles(optional), ...sets.flatMap(unbuilt)]),
    failures,
  };
}
