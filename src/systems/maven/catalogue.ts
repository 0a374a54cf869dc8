import { appendTo } from '../../util/collections';
import type { Problem } from '../../model/problem';
import type { Identity } from './lineage';
import type { Member } from './reactor';

/** What linking knows of a project. It holds no model, so it outlives edits that change no coordinates. */
export interface Entry extends Identity {
  readonly path: string;
  readonly reactor: string;
  readonly outsideReactor: boolean;
}

/** The workspace's projects by artifactId. */
export type Catalogue = ReadonlyMap<string, readonly Entry[]>;

function entryOf({ pom: { model }, reactor, outsideReactor }: Member): Entry {
  const { path, group, artifact, version } = model;
  return { path, group, artifact, version, reactor, outsideReactor };
}

export function catalogueOf(members: readonly Member[]): Catalogue {
  const catalogue = new Map<string, Entry[]>();
  for (const member of members) appendTo(catalogue, member.pom.model.artifact, entryOf(member));
  return catalogue;
}

/** Whether two readings of the workspace have the same catalogue. */
export function haveSameEntries(before: readonly Member[], after: readonly Member[]): boolean {
  const isSame = (old: Member, index: number): boolean => {
    const now = after[index];
    if (old.isStray !== now?.isStray) return false;
    if (old.pom === now.pom) return old.reactor === now.reactor && old.outsideReactor === now.outsideReactor;
    return JSON.stringify(entryOf(old)) === JSON.stringify(entryOf(now));
  };
  return before.length === after.length && before.every(isSame);
}

export function duplicateProblems(members: readonly Member[], catalogue: Catalogue): Problem[] {
  const firstWithId = new Map<string, Member>();
  return members.flatMap((member): Problem[] => {
    const { group, artifact, version, layers } = member.pom.model;
    if (catalogue.get(artifact)?.length === 1) return [];
    const id = `${group}:${artifact}:${version}`;
    const first = firstWithId.get(id);
    if (!first) firstWithId.set(id, member);
    if (!first) return [];
    const consequence = first.reactor === member.reactor ? ', so Maven refuses the reactor' : '';
    const related = [{ message: 'The other project', location: first.pom.model.layers[0].pom.location }];
    const message = `Another POM is also ${id}${consequence}`;
    const problem = { code: 'duplicate-name', message, location: layers[0].pom.location, related };
    if (consequence || !first.outsideReactor || !member.outsideReactor) return [{ ...problem, severity: 'warning' }];
    const causes = [{ opening: 'Several POMs outside the reactor have the same coordinates: ', item: id, ending: '' }];
    return [{ ...problem, severity: 'info', causes }];
  });
}
