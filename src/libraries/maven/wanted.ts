import { memoized } from '../../util/collections';
import type { Artifact, Repository, Wanted } from '../../model/repository';
import { isInside } from '../../util/paths';
import type { Lookup } from '../../systems/maven/lineage';
import { pomArtifact } from '../../systems/maven/local-repository';
import { searchOrder } from '../../systems/maven/repositories';
import type { Session } from '../../systems/maven/session';
import { nameOf, type Descriptor } from './descriptors';

/** Most files of a tree share one list. */
const searchOrders = new WeakMap<readonly Repository[], Repository[]>();

export function wantedFile(
  session: Session,
  role: Wanted['role'],
  artifact: Artifact,
  repositories: readonly Repository[],
  path?: string,
): Wanted {
  const [{ path: folder, layout }] = session.localRepositories;
  const foundAt = path && !isInside(folder, path) ? path : undefined;
  const ordered = memoized(searchOrders, repositories, () => searchOrder(repositories));
  return { role, artifact, repositories: ordered, store: { folder, layout }, foundAt };
}

/** The POMs and lists of versions that were looked for outside the workspace, each with the first way that led to it. */
export class WantedList {
  private readonly byName = new Map<string, Wanted>();
  private readonly noted = new Set<Descriptor>();

  constructor(private readonly session: Session) {}

  get items(): Wanted[] {
    return [...this.byName.values()];
  }

  noteVersions(group: string, artifact: string, repositories: readonly Repository[]): void {
    const name = `${group}:${artifact}`;
    if (this.byName.has(name)) return;
    this.byName.set(name, wantedFile(this.session, 'versions', pomArtifact(group, artifact, ''), repositories));
  }

  noteDescriptor(descriptor: Descriptor, onTheWay: readonly Repository[]): void {
    if (this.noted.has(descriptor)) return;
    this.noted.add(descriptor);
    const repositories = descriptor.repositories.length ? onTheWay.concat(descriptor.repositories) : onTheWay;
    // A POM's repositories count for its parents and BOMs, but not for itself.
    for (const lookup of descriptor.lookups)
      this.noteLookup(lookup, lookup.path === descriptor.path ? onTheWay : repositories);
  }

  private noteLookup(lookup: Lookup, repositories: readonly Repository[]): void {
    const { group, artifact, version, range, path, searched } = lookup;
    if (range) this.noteVersions(group, artifact, repositories);
    if (!searched.length || version === range || this.byName.has(nameOf(lookup))) return;
    const pom = pomArtifact(group, artifact, version);
    this.byName.set(nameOf(lookup), wantedFile(this.session, 'descriptor', pom, repositories, path));
  }
}
