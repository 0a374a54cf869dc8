import type { Files, FolderEntry, PathKind } from './files';
import type { Reading } from './problem';
import type { SystemName } from './settings';
import type { Source } from './source';

/** Must be a constant, since results are kept for each reader. It may read further files through `facts`, but not keep them. */
export type FileReader<T> = (source: Source, facts: Facts) => Reading<T>;

/** What some work took from the disk, directly or through kept results. The paths need not exist. */
export interface Trace {
  /** The files whose text it asked for. */
  readonly read: ReadonlySet<string>;
  /** The paths of which it asked whether they exist. */
  readonly probed: ReadonlySet<string>;
}

/**
 * Files seen through a cache that notes what each result was made from. After an edit, only
 * the results that stood on the edited file are worked out again. Results are shared: never change one.
 */
export interface Facts {
  /** The disk itself, for reads that are not worth keeping, such as Java sources. */
  readonly files: Files;
  /**
   * The one path by which a file or folder is known, whatever case or links `path` goes by. The other methods take
   * any spelling, so this is needed only to compare a written path with others, or to use it as a key.
   */
  canonicalPath(path: string): string;
  kindOf(path: string): PathKind | undefined;
  list(folder: string): Reading<readonly FolderEntry[]>;
  source(path: string): Reading<Source>;
  read<T>(path: string, reader: FileReader<T>): Reading<T>;
  /**
   * Keeps `compute`'s result until anything that it took from these facts changes, or `stamp` does.
   * `stamp` stands for inputs that are not files; new settings start with new facts.
   */
  remember<T>(key: string, compute: () => T, stamp?: unknown): T;
  trace(work: () => void): Trace;
  /** Of a build system's latest `read`. */
  traceOf(system: SystemName): Trace;
}
