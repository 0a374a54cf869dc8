import { resolveMaven } from '../libraries/maven/resolve';
import { occurrencesIn } from '../libraries/walk';
import type { LibraryTree } from '../model/library-tree';
import type { Module, Workspace } from '../model/workspace';
import { dependenciesOf, type EffectivePom } from '../systems/maven/effective-pom';
import { loadPom } from '../systems/maven/load-pom';
import { managedNamed } from '../systems/maven/management';
import { namedArtifacts } from '../systems/maven/named-artifacts';
import type { Reason } from './reason';

type Verdict = Pick<Reason, 'kind' | 'subject'>;

const INCOMPLETE: Verdict = { kind: 'incomplete-tree' };

/** From a library's name to all that the POM says of it: as a dependency, or as one that a plugin is told to fetch. */
function declaredIn(pom: EffectivePom, fetchedByPlugins: readonly string[]): string[][] {
  return [...dependenciesOf(pom), ...fetchedByPlugins.flatMap((artifact) => managedNamed(pom, artifact))].map(
    ({ group, artifact, version, type, classifier, scope, optional, exclusions }) => [
      `${group}:${artifact}`,
      JSON.stringify([version, type, classifier, scope, optional, exclusions]),
    ],
  );
}

/** Undefined where a POM or a list of versions is not on disk. */
function classpathOf(workspace: Workspace, path: string): string[][] | undefined {
  const tree: LibraryTree = resolveMaven(
    workspace,
    { path, profiles: [], properties: new Map() },
    { localRepositories: [], repositories: [] },
  );
  if (occurrencesIn(tree).some(({ node }) => node.incomplete)) return undefined;
  return tree.classpath.map(({ group, artifact, id }) => [`${group}:${artifact}`, id]);
}

function difference(before: readonly string[][], after: readonly string[][]): Verdict | undefined {
  const differs = (entry: string[], place: number): boolean => entry.join() !== before[place]?.join();
  const entry = after.find(differs) ?? before[after.length];
  return entry && { kind: 'managed-version', subject: entry[0] };
}

/** Undefined where it is proven that a module gets the same libraries as at the base. */
export function effectOfManagement(workspace: Workspace, base: Workspace, module: Module): Verdict | undefined {
  const { descriptor } = module;
  const [old, now] = [loadPom(base, descriptor), loadPom(workspace, descriptor)];
  if (!old?.isComplete || !now?.isComplete) return INCOMPLETE;
  const fetched = namedArtifacts(workspace, module).map(({ artifact }) => artifact);
  const declared = difference(declaredIn(old, fetched), declaredIn(now, fetched));
  if (declared) return declared;
  const after = classpathOf(workspace, descriptor);
  const before = after && classpathOf(base, descriptor);
  return before && after ? difference(before, after) : INCOMPLETE;
}
