import { buildOrder } from '../graph/order';
import { ownersOf } from '../indexer/lookup';
import { groupBy, memoized } from '../util/collections';
import { isInside, relativePath } from '../util/paths';
import { hasProperty } from '../properties/property-reference';
import type { Location } from '../model/source';
import { moduleOf, type Declaration, type Edge, type Project, type Workspace } from '../model/workspace';
import { namedArtifacts } from '../systems/maven/named-artifacts';
import { satisfies } from '../systems/maven/version-range';
import type { ProjectInputs } from './inputs';

type Flags = Pick<Declaration, 'kind' | 'testOnly' | 'usesTests'>;

/** A need that no build tool orders by, and that the graph therefore lacks. */
export function undeclaredNeed(from: Project, to: Project, location: Location, flags: Flags): Edge {
  const { system } = from.modules[0];
  const scope = flags.testOnly ? 'test' : 'compile';
  const rest = { binding: false, onClasspath: false, exported: false, removable: false };
  return { from, to, declarations: [{ system, scope, location, ...rest, ...flags }] };
}

/** What a Maven plugin is told to fetch, as with the dependency plugin's `artifactItems`. */
export function configuredNeeds(workspace: Workspace): Edge[] {
  const offers = workspace.projects.flatMap((project) =>
    project.modules.flatMap(({ provides }) => provides.map((built) => ({ ...built, project }))),
  );
  const offersByArtifact = groupBy(offers, ({ artifact }) => artifact);
  return workspace.projects.flatMap((from) => {
    const pom = moduleOf(from, 'maven');
    return (pom ? namedArtifacts(workspace, pom) : []).flatMap(({ group, artifact, version, location, ...flags }) =>
      (offersByArtifact.get(artifact) ?? [])
        .filter((offer) => offer.group === group || hasProperty(group))
        .filter((offer) => !version || hasProperty(version) || satisfies(version, offer.version ?? version))
        .map(({ project }) => undeclaredNeed(from, project, location, { kind: 'plugin-configuration', ...flags })),
    );
  });
}

const OUTPUT = /^(target|build|dist|bin|out|classes)(\/|$)|\.([jwe]ar|zip)$/;

/** A path that is not there yet is taken for output, unless it lies among the sources or in a folder of modules. */
function mayBeOutput({ facts }: Workspace, project: Project, path: string): boolean {
  const name = relativePath(project.folder, path);
  if (OUTPUT.test(name)) return true;
  const isSource = project.modules.some(({ sourceFolders }) =>
    sourceFolders.some((each) => each.path !== project.folder && isInside(each.path, path)),
  );
  return !isSource && !moduleOf(project, 'maven') && !facts.kindOf(path);
}

/** A path in another project's folder, such as `../core/target/classes`, may be what that project builds. */
export function needsOfOutput(workspace: Workspace, inputs: readonly ProjectInputs[]): Edge[] {
  const builders = new Map<string, Project[]>();
  const buildersOf = (path: string): Project[] =>
    memoized(builders, path, () => ownersOf(workspace, path).filter((owner) => mayBeOutput(workspace, owner, path)));
  const needs: Edge[] = [];
  for (const { project: from, used } of inputs) {
    for (const { path, testOnly, checkOnly = false, location = from.modules[0].location } of used) {
      // A shared `dist` folder lies in the project above, which builds nothing of it.
      for (const to of buildersOf(path).filter(({ folder }) => !isInside(folder, from.folder)))
        needs.push(
          undeclaredNeed(from, to, location, { kind: 'output', testOnly: testOnly || checkOnly, usesTests: true }),
        );
    }
  }
  return needs;
}

/** A second worktree brings a copy of every project, and a reference by name goes to the first. It may mean the nearest. */
export function needsOfCopies({ projects }: Workspace): Edge[] {
  // Maven's and Gradle's readers know which build a project is part of.
  const named = projects.filter((project) => !moduleOf(project, 'maven') && !moduleOf(project, 'gradle'));
  const namesakes = groupBy(
    named,
    ({ modules: [{ system, name, longNames }] }) => `${system} ${longNames.at(-1) ?? name}`,
  );
  return [...namesakes.values()]
    .filter((copies) => copies.length > 1)
    .flatMap((copies) =>
      copies
        .flatMap(({ neededBy }) => neededBy)
        .flatMap(({ from, to, declarations: [{ location, testOnly }] }) => {
          const distanceOf = ({ folder }: Project): number => relativePath(from.folder, folder).split('/').length;
          return copies
            .filter((copy) => distanceOf(copy) < distanceOf(to))
            .map((copy) => undeclaredNeed(from, copy, location, { kind: 'copy', testOnly }));
        }),
    );
}

/** The workspace with further edges, and an order that honours them. Its projects keep their `index`. */
export function withNeeds(workspace: Workspace, more: readonly Edge[]): Workspace {
  const added = more.filter(({ from, to }) => from !== to);
  if (!added.length) return workspace;
  const projects = workspace.projects.map((project) => ({ ...project, needs: [] as Edge[], neededBy: [] as Edge[] }));
  const edges = [...workspace.edges, ...added].flatMap((edge) => {
    const [from, to] = [projects[edge.from.index], projects[edge.to.index]];
    if (!from || !to) return [];
    const copy = { ...edge, from, to };
    from.needs.push(copy);
    to.neededBy.push(copy);
    return copy;
  });
  const cycles = workspace.cycles.map((cycle) => cycle.flatMap(({ index }) => projects[index] ?? []));
  return { ...workspace, projects, edges, cycles, order: buildOrder(projects) };
}
