import type { ResolvedSet } from '../../libraries/resolve';
import { occurrencesIn } from '../../libraries/walk';
import { unique } from '../../util/collections';
import type { Problem } from '../../model/problem';
import { counted } from '../../util/wording';
import type { Failure } from '../remote';
import type { Errand } from './errand';
import { absenceLine, failureLines } from './failures';
import type { NeededFile } from './needed-files';

export interface Delivery extends NeededFile {
  readonly errand: Errand | undefined;
  /** Where the file lies now, if anywhere. */
  readonly path: string | undefined;
}

export interface DeliveredSet {
  readonly set: ResolvedSet;
  readonly deliveries: readonly Delivery[];
}

interface Verdict {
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
function unresolved({ set }: DeliveredSet): string[] {
  const fatal = set.problems.filter(isFatal).map(({ message }) => `${message}.`);
  if (fatal.length || set.source.kind === 'eclipse') return fatal;
  // Ivy leaves what it cannot find off the class path.
  const nodes = set.rules === 'ivy' ? occurrencesIn(set).map(({ node }) => node) : set.classpath;
  return nodes.flatMap(({ id, incomplete, files, project, loss }) =>
    incomplete && !files.length && !project && !loss ? `Cannot find ${id}: ${incomplete.message}.` : [],
  );
}

function unbuilt({ set, deliveries }: DeliveredSet): string[] {
  const delivered = new Set(deliveries.map(({ file }) => file.id));
  return set.classpath
    .filter(({ id, project, type }) => project && type !== 'pom' && !delivered.has(id))
    .map(({ id }) => `${id} is left out: it is a workspace project, and has not been built or installed.`);
}

/** Ant's `assertdownloaded`. */
function miscount({ deliveries }: DeliveredSet): string[] {
  const expected = deliveries[0]?.wanted?.repositories[0]?.expectedDownloads;
  const count = deliveries.filter(({ errand }) => errand?.downloadedFrom).length;
  if (expected === undefined || expected === count) return [];
  return [`<assertdownloaded> expects ${counted(expected, 'download')}, but ${count} took place.`];
}

function absences(deliveries: readonly Delivery[]): string[] {
  return deliveries
    .filter(({ path, errand }) => !path && !errand?.failures.length)
    .map(({ file, errand }) =>
      errand ? absenceLine(errand) : `Cannot find ${file.id}: there is no file ${file.path}.`,
    );
}

export function verdictOn(lookups: readonly Errand[], delivered: readonly DeliveredSet[]): Verdict {
  const deliveries = delivered.flatMap((each) => each.deliveries);
  const required = deliveries.filter(({ isOptional }) => !isOptional);
  const optional = deliveries.filter(({ isOptional }) => isOptional);
  const errandsOf = (some: readonly Delivery[]): Errand[] => some.flatMap(({ errand }) => errand ?? []);
  const failuresOf = (errands: readonly Errand[]): Failure[] => unique(errands).flatMap(({ failures }) => failures);

  const vital = [...lookups, ...errandsOf(required)];
  const failures = failuresOf(vital.filter(({ hasFailed }) => hasFailed));
  const outlasted = failuresOf([...vital.filter(({ hasFailed }) => !hasFailed), ...errandsOf(optional)]);
  // A failed transfer is the cause of whatever stayed unresolved.
  const causes = failures.length ? failureLines(failures) : delivered.flatMap(unresolved);
  return {
    errors: unique([...causes, ...absences(required), ...delivered.flatMap(miscount)]),
    warnings: unique([...failureLines(outlasted), ...absences(optional), ...delivered.flatMap(unbuilt)]),
    failures,
  };
}
