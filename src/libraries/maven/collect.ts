import { compareText } from '../../util/collections';
import type { Exclusion } from '../../model/library';
import { UserError } from '../../model/problem';
import type { Repository } from '../../model/repository';
import { grouped } from '../../util/wording';
import { artifactType } from '../../systems/maven/artifact-types';
import type { Dependency } from '../../systems/maven/dependency';
import { searchOrder } from '../../systems/maven/repositories';
import type { Expander } from './expand';
import type { Branch, Occurrence } from './occurrence';

/** Exclusions that differ on every path can multiply the graph without bound. */
const MOST_OCCURRENCES = 1_000_000;

interface Exclusions {
  readonly list: readonly Exclusion[];
  /** The same for the same set. */
  readonly signature: string;
}

function nameOf({ group, artifact, extension = '*', classifier = '*' }: Exclusion): string {
  return `${group}:${artifact}:${extension}:${classifier}`;
}

function withExclusions(inherited: Exclusions, added: readonly Exclusion[]): Exclusions {
  if (!added.length) return inherited;
  const byName = new Map([...inherited.list, ...added].map((each) => [nameOf(each), each]));
  return { list: [...byName.values()], signature: [...byName.keys()].sort(compareText).join() };
}

function hasBranch({ dependency, descriptor }: Occurrence): boolean {
  return descriptor.dependencies.length > 0 && !artifactType(dependency.type).packsDependencies;
}

/** The graph of all that the root's dependencies lead to, depth first, with the versions that will lose still in it. */
export function collect(
  expander: Expander,
  direct: readonly Dependency[],
  repositories: readonly Repository[],
): Branch {
  const root: Branch = { occurrences: [], owners: [], repositories };
  const ancestors = new Map<string, Branch>();
  for (const dependency of direct) expander.expand(dependency, { branch: root, exclusions: [], ancestors });
  const branches = new Map<string, Branch>();
  const trail = [{ branch: root, next: 0, key: '', exclusions: { list: [], signature: '' } as Exclusions }];
  let size = 0;

  for (let top; (top = trail.at(-1));) {
    const occurrence = top.branch.occurrences[top.next++];
    if (!occurrence) {
      ancestors.delete(top.key);
      trail.pop();
      continue;
    }
    if (++size > MOST_OCCURRENCES) {
      const limit = grouped(MOST_OCCURRENCES);
      throw new UserError(`The library graph has more entries than the limit of ${limit}`);
    }
    const { key, version, dependency, descriptor } = occurrence;
    // A library below itself, in whichever version, closes a loop.
    occurrence.children = ancestors.get(key);
    if (!occurrence.children && hasBranch(occurrence)) {
      const exclusions = withExclusions(top.exclusions, dependency.exclusions);
      const name = `${key}:${dependency.type}:${version} ${exclusions.signature}`;
      occurrence.children = branches.get(name);
      if (!occurrence.children) {
        const above = top.branch.repositories;
        const onTheWay = descriptor.repositories.length ? searchOrder(above.concat(descriptor.repositories)) : above;
        const branch: Branch = (occurrence.children = { occurrences: [], owners: [], repositories: onTheWay });
        ancestors.set(key, branch);
        const place = { branch, exclusions: exclusions.list, ancestors };
        for (const each of descriptor.dependencies) expander.expand(each, place);
        branches.set(name, branch);
        trail.push({ branch, next: 0, key, exclusions });
      }
    }
    occurrence.children?.owners.push(occurrence);
  }
  return root;
}
