import { memoized } from '../../util/collections';
import { UserError } from '../../model/problem';
import type { Repository } from '../../model/repository';
import { grouped } from '../../util/wording';
import { artifactType } from '../../systems/maven/artifact-types';
import type { Dependency } from '../../systems/maven/dependency';
import { searchOrder } from '../../systems/maven/repositories';
import type { Expander } from './expand';
import type { Branch, Occurrence } from './occurrence';
import { ExclusionStack } from './exclusions';

/** Exclusions that differ on every path can multiply the graph without bound. */
const MOST_OCCURRENCES = 1_000_000;

function hasBranch({ dependency, descriptor }: Occurrence): boolean {
  return descriptor.dependencies.length > 0 && !artifactType(dependency.type).packsDependencies;
}

type Repositories = readonly Repository[];

/** Adds a library's own repositories to those above it. Branches share the lists, which keeps a huge graph small. */
function repositoryInheritance(): (above: Repositories, own: Repositories) => Repositories {
  const lists = new Map<Repositories, Map<Repositories, Repositories>>();
  return (above, own) => {
    if (!own.length) return above;
    const byOwn = memoized(lists, above, () => new Map<Repositories, Repositories>());
    return memoized(byOwn, own, () => {
      const all = searchOrder(above.concat(own));
      return all.length === above.length && all.every((each, at) => each === above[at]) ? above : all;
    });
  };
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
  const trail = [{ branch: root, next: 0, key: '', exclusionsAbove: 0 }];
  const exclusions = new ExclusionStack();
  const repositoriesBelow = repositoryInheritance();
  let size = root.occurrences.length;

  for (let top; (top = trail.at(-1));) {
    const occurrence = top.branch.occurrences[top.next++];
    if (!occurrence) {
      ancestors.delete(top.key);
      exclusions.truncate(top.exclusionsAbove);
      trail.pop();
      continue;
    }
    if (size > MOST_OCCURRENCES) {
      const limit = grouped(MOST_OCCURRENCES);
      throw new UserError(`The library graph has more entries than the limit of ${limit}`);
    }
    const { key, version, dependency, descriptor } = occurrence;
    // A library below itself, in whichever version, closes a loop.
    occurrence.children = ancestors.get(key);
    if (!occurrence.children && hasBranch(occurrence)) {
      const exclusionsAbove = exclusions.list.length;
      exclusions.push(dependency.exclusions);
      const name = [key, dependency.type, version, exclusions.signature].join(' ');
      occurrence.children = branches.get(name);
      if (occurrence.children) exclusions.truncate(exclusionsAbove);
      else {
        const onTheWay = repositoriesBelow(top.branch.repositories, descriptor.repositories);
        const branch: Branch = (occurrence.children = {
          occurrences: [],
          owners: [occurrence],
          repositories: onTheWay,
        });
        ancestors.set(key, branch);
        const place = { branch, exclusions: exclusions.list, ancestors };
        for (const each of descriptor.dependencies) expander.expand(each, place);
        branches.set(name, branch);
        size += branch.occurrences.length;
        trail.push({ branch, next: 0, key, exclusionsAbove });
        continue;
      }
    }
    occurrence.children?.owners.push(occurrence);
  }
  return root;
}
