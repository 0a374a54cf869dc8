import type { AntReferences } from '../../model/library';
import type { Coordinates } from '../../model/workspace';

/** One file of a library, on disk. */
export interface FetchedFile extends Coordinates {
  /** The library's, as on the class path. */
  readonly id: string;
  readonly role: 'library' | 'sources' | 'javadoc';
  readonly type: string;
  readonly classifier: string | undefined;
  readonly scope: string;
  readonly path: string;
  /** Its name in a flat folder. */
  readonly name: string;
  readonly storeFolder: string | undefined;
  /** The address, if this run downloaded it. */
  readonly downloadedFrom?: string | undefined;
  readonly copy?: string | undefined;
}

export interface FetchedSet {
  readonly references: AntReferences;
  /** In class path order. */
  readonly files: readonly FetchedFile[];
}
