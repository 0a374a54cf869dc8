import { reach } from '../graph/reach';
import { resolveSource } from '../libraries/resolve';
import { librarySourcesOf } from '../libraries/sources';
import { chainTo, libraryNameOf, occurrencesIn } from '../libraries/walk';
import type { Steps } from '../util/steps';
import { UserError } from '../model/problem';
import { moduleOf, type Edge, type Project, type Workspace } from '../model/workspace';
import { loadPom } from '../systems/maven/load-pom';
import { managedNamed } from '../systems/maven/management';
import { librariesLeadingBack } from './released-libraries';
import { undeclaredNeed } from './undeclared-needs';

const KIND = 'through-library';

/** The workspace's projects that stand in a project's library trees below a library from a repository. */
function resolvedNeeds(workspace: Workspace, from: Project, byDescriptor: ReadonlyMap<string, Project>): Edge[] {
  const sources = librarySourcesOf(workspace, from).filter(({ kind }) => kind !== 'eclipse');
  return sources.flatMap((source) => {
    try {
      return occurrencesIn(resolveSource(workspace, from, source)).flatMap((occurrence) => {
        const { node } = occurrence;
        const to = node.loss ? undefined : byDescriptor.get(node.project ?? '');
        const chain = to ? chainTo(occurrence) : [];
        if (!to || !chain[0] || chain.every(({ project }) => project)) return [];
        const flags = {
          kind: KIND,
          testOnly: node.scope === 'test',
          usesTests: !!node.classifier || source.kind === 'ivy',
        };
        return undeclaredNeed(from, to, chain[0].declaration, flags);
      });
    } catch (error) {
      // A build file may load a POM that it generates, and then has no tree yet.
      if (error instanceof UserError) return [];
      throw error;
    }
  });
}

/** A library of the workspace's own group whose POM is not on disk may need any project that `from` manages. */
function possibleNeeds(
  workspace: Workspace,
  from: Project,
  unknown: ReadonlySet<string>,
  changed: readonly Project[],
): Edge[] {
  const module = moduleOf(from, 'maven');
  const request = module?.requests.find((each) => unknown.has(`${libraryNameOf(each)}:${each.version}`));
  const pom = module && request && loadPom(workspace, module.descriptor);
  if (!request || !pom) return [];
  const dependents = reach([from], 'dependents');
  const isManaged = (project: Project): boolean =>
    moduleOf(project, 'maven')?.provides.some(({ group, artifact, version }) =>
      managedNamed(pom, artifact).some((entry) => entry.group === group && entry.version === version),
    ) ?? false;
  const { location, testOnly } = request.declaration;
  return changed
    .filter((to) => !dependents.has(to) && isManaged(to))
    .map((to) => undeclaredNeed(from, to, location, { kind: 'through-unknown-library', testOnly, usesTests: false }));
}

/** The needs of the `unchanged` projects that only their library trees show. Resolving is slow, so few trees are. */
export function* needsThroughLibraries(
  workspace: Workspace,
  changed: readonly Project[],
  unchanged: readonly Project[],
): Steps<Edge[]> {
  if (!unchanged.length || !changed.some(({ modules }) => modules.some(({ provides }) => provides.length))) return [];
  const { leadingBack, unknown } = yield* librariesLeadingBack(workspace);
  const askers = workspace.projects.filter(({ modules }) =>
    modules.some(({ system, requests }) =>
      requests.some((request) => system !== 'maven' || leadingBack.has(libraryNameOf(request))),
    ),
  );
  // In Maven, what a project further up manages decides which version such a library gets.
  const candidates = reach(askers, 'dependents', ({ from }) => moduleOf(from, 'maven') !== undefined);
  const byDescriptor = new Map(
    workspace.projects.flatMap((project) => project.modules.map(({ descriptor }) => [descriptor, project] as const)),
  );
  const needs: Edge[][] = [];
  for (const project of unchanged) {
    if (candidates.has(project)) needs.push(resolvedNeeds(workspace, project, byDescriptor));
    if (unknown.size) needs.push(possibleNeeds(workspace, project, unknown, changed));
    yield;
  }
  return needs.flat();
}
