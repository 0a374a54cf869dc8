import type { Exclusion } from '../../model/library';
import { LIMITS } from '../../model/limits';
import { artifactType } from '../../systems/maven/artifact-types';
import type { Dependency } from '../../systems/maven/dependency';
import type { EffectivePom } from '../../systems/maven/effective-pom';
import type { Identity } from '../../systems/maven/lineage';
import { NONE } from '../../systems/maven/raw-pom';
import { NO_DESCRIPTOR, type Descriptor, type Descriptors } from './descriptors';
import { classifierOf, conflictKeyOf, type Branch } from './occurrence';
import { RootManagement } from './root-management';
import { versionsOf, whyNoVersion } from './versions';
import type { WantedList } from './wanted';
import { memoized } from '../../util/collections';

/** Where in the graph dependencies are being added. */
export interface Place {
  readonly branch: Branch;
  /** All those on the way down. */
  readonly exclusions: readonly Exclusion[];
  /** By key. */
  readonly ancestors: ReadonlyMap<string, Branch>;
}

interface Move {
  readonly dependency: Dependency;
  readonly formerKeys: readonly string[];
}

interface Relocation extends Move {
  /** Management can send a relocated library to a version that is relocated again. */
  readonly round: number;
}

const RELOCATION_LOOP: Descriptor = {
  ...NO_DESCRIPTOR,
  gap: { code: 'invalid-pom', message: 'its relocations form a loop', searched: NONE },
};

const fits = (pattern: string, value: string): boolean => pattern === '*' || pattern === value;

function excludes({ group, artifact, extension = '*', classifier = '*' }: Exclusion, dependency: Dependency): boolean {
  return (
    fits(artifact, dependency.artifact) &&
    fits(group, dependency.group) &&
    fits(extension, artifactType(dependency.type).extension) &&
    fits(classifier, classifierOf(dependency))
  );
}

function isSelected(dependency: Dependency, { ancestors, exclusions }: Place): boolean {
  const { scope, optional } = dependency;
  if (ancestors.size && (optional || scope === 'test' || scope === 'provided')) return false;
  return !exclusions.some((each) => excludes(each, dependency));
}

/** Turns a declared dependency into occurrences: selected, managed, with versions found and relocations followed. */
export class Expander {
  private readonly management: RootManagement;
  // A declaration may occur a million times in a graph, so its occurrences share whatever they can.
  private readonly keys = new WeakMap<Dependency, string>();
  private readonly gaps = new WeakMap<Dependency, Descriptor>();
  private readonly moves = new WeakMap<Dependency, Map<Descriptor, Move | undefined>>();

  constructor(
    private readonly root: EffectivePom,
    private readonly descriptors: Descriptors,
    private readonly wanted: WantedList,
  ) {
    this.management = new RootManagement(root);
  }

  expand(declared: Dependency, place: Place, relocation?: Relocation): void {
    const unmanaged = relocation?.dependency ?? declared;
    if (!isSelected(unmanaged, place)) return;
    const { formerKeys = NONE, round = 0 } = relocation ?? {};
    const siblings = place.branch;
    const key = memoized(this.keys, unmanaged, () => conflictKeyOf(unmanaged));
    // Managing the version again would undo a relocation to another version of the same library.
    const reach = !place.ancestors.size ? 'exclusions' : formerKeys[0] === key ? 'all but version' : 'all';
    const { dependency, hasManagedScope } = this.management.apply(unmanaged, key, reach);
    const add = (version: string | undefined, descriptor: Descriptor, actual = dependency): void => {
      siblings.occurrences.push({
        dependency: actual,
        declared,
        version,
        key: actual === dependency ? key : conflictKeyOf(actual),
        formerKeys,
        hasManagedScope,
        descriptor,
        siblings,
        children: undefined,
      });
    };

    const { group, artifact } = dependency;
    const { versions, wantsList } = versionsOf(this.descriptors, dependency);
    if (wantsList) this.wanted.noteVersions(group, artifact, siblings.repositories);
    if (!versions.length) add(undefined, this.withoutVersion(dependency));
    for (const version of versions) {
      const descriptor = dependency.systemPath ? NO_DESCRIPTOR : this.describe({ group, artifact, version }, siblings);
      const moved =
        round < LIMITS.expansionDepth && descriptor.relocation && this.moveOf(dependency, descriptor, siblings);
      if (!moved) {
        add(version, descriptor.relocation ? RELOCATION_LOOP : descriptor);
        continue;
      }
      if (!place.ancestors.has(conflictKeyOf(moved.dependency)))
        return this.expand(declared, place, { ...moved, round: round + 1 });
      // Maven sees the loop first, and then neither manages the new name nor joins it to the old one.
      add(moved.dependency.version, NO_DESCRIPTOR, moved.dependency);
    }
  }

  private withoutVersion(dependency: Dependency): Descriptor {
    const { session } = this.descriptors;
    return memoized(this.gaps, dependency, () => ({ ...NO_DESCRIPTOR, gap: whyNoVersion(session, dependency) }));
  }

  private describe(library: Identity, { repositories }: Branch): Descriptor {
    const descriptor = this.descriptors.find(library, this.root.model.path);
    this.wanted.noteDescriptor(descriptor, repositories);
    return descriptor;
  }

  private moveOf(start: Dependency, descriptor: Descriptor, branch: Branch): Move | undefined {
    const moves = memoized(this.moves, start, () => new Map<Descriptor, Move | undefined>());
    return memoized(moves, descriptor, () => this.follow(start, descriptor, branch));
  }

  /** To the end of a chain of relocations. Undefined where it has none. */
  private follow(start: Dependency, { relocation }: Descriptor, branch: Branch): Move | undefined {
    const formerKeys: string[] = [];
    let dependency = start;
    for (let next = relocation; next; next = this.describe(next, branch).relocation) {
      if (formerKeys.push(conflictKeyOf(dependency)) > LIMITS.expansionDepth) return undefined;
      dependency = { ...dependency, ...next };
    }
    return { dependency, formerKeys };
  }
}
