import type { Dependency } from '../../systems/maven/dependency';
import { managedNamed, type Importer } from '../../systems/maven/management';
import { conflictKeyOf } from './occurrence';
import { memoized } from '../../util/collections';

/** To a direct dependency, management only adds exclusions. */
type Reach = 'exclusions' | 'all but version' | 'all';

interface Managed {
  readonly dependency: Dependency;
  readonly hasManagedScope: boolean;
}

/** The root's `dependencyManagement` overrides what libraries declare. Theirs reaches only their own dependencies. */
export class RootManagement {
  private readonly entriesByKey = new Map<string, readonly Dependency[]>();
  private readonly results = new Map<Reach, WeakMap<Dependency, Managed>>();

  constructor(private readonly root: Importer) {}

  /** A declaration may occur a million times in a graph, so all of its occurrences share the result. */
  apply(declared: Dependency, key: string, reach: Reach): Managed {
    const results = memoized(this.results, reach, () => new WeakMap<Dependency, Managed>());
    return memoized(results, declared, () => this.managed(declared, key, reach));
  }

  private managed(declared: Dependency, key: string, reach: Reach): Managed {
    const entries = this.entriesFor(declared, key);
    if (!entries.length) return { dependency: declared, hasManagedScope: false };
    const exclusions = declared.exclusions.concat(entries.flatMap((entry) => entry.exclusions));
    if (reach === 'exclusions') return { dependency: { ...declared, exclusions }, hasManagedScope: false };
    const versioned = reach === 'all' ? entries.find(({ version }) => version) : undefined;
    const managedScope = entries.find(({ scope }) => scope)?.scope;
    const scope = managedScope ?? declared.scope;
    const systemPath = entries.find((entry) => entry.systemPath)?.systemPath ?? declared.systemPath;
    const dependency: Dependency = {
      ...declared,
      version: versioned?.version ?? declared.version,
      managedBy: versioned?.location ?? declared.managedBy,
      scope,
      systemPath: scope === 'system' ? systemPath : undefined,
      optional: entries.find(({ optional }) => optional !== undefined)?.optional ?? declared.optional,
      exclusions,
    };
    return { dependency, hasManagedScope: managedScope !== undefined };
  }

  private entriesFor({ artifact }: Dependency, key: string): readonly Dependency[] {
    let entries = this.entriesByKey.get(key);
    if (!entries) {
      entries = managedNamed(this.root, artifact).filter((entry) => conflictKeyOf(entry) === key);
      this.entriesByKey.set(key, entries);
    }
    return entries;
  }
}
