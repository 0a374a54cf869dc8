import { wavesOf } from '../graph/order';
import { ownersOf } from '../indexer/lookup';
import { appendTo, unique } from '../util/collections';
import type { Problem } from '../model/problem';
import { positionOf, type Location } from '../model/source';
import type { Steps } from '../util/steps';
import { descriptorsOf, namesOf, type Declaration, type Project, type Workspace } from '../model/workspace';
import { workingSetsOf } from '../project-set/working-sets';
import { plumbingOf } from './plumbing';
import type { DeclarationData, DeclarationKind, EdgeData, ProblemData, ProjectData, Snapshot, Spot } from './snapshot';
import { nameInWorkspace, nameOfRoot } from '../util/root-names';
import { listed } from '../util/wording';
import { projectSetData } from './project-set-data';

/** Stores each value once, and gives its place. */
class Table<T> {
  readonly values: T[] = [];
  private readonly places = new Map<string, number>();

  placeOf(key: string, create: () => T): number {
    let place = this.places.get(key);
    if (place === undefined) this.places.set(key, (place = this.values.push(create()) - 1));
    return place;
  }
}

function numbered(lists: readonly (readonly Project[])[]): Map<Project, number> {
  return new Map(lists.flatMap((list, place) => list.map((project) => [project, place + 1] as const)));
}

export function* takeSnapshot(workspace: Workspace, problems: readonly Problem[]): Steps<Snapshot> {
  const { roots } = workspace;
  const files = new Table<string>();
  const kinds = new Table<DeclarationKind>();
  const fileAt = (path: string): number => files.placeOf(path, () => nameInWorkspace(roots, path));

  function spotOf(location: Location): Spot {
    const { line, column } = positionOf(location);
    return [fileAt(location.source.path), line, column];
  }

  function declarationData(declaration: Declaration): DeclarationData {
    const { system, kind, scope, binding, testOnly, onClasspath, location } = declaration;
    const plumbing = plumbingOf(declaration);
    const key = `${system} ${kind} ${binding} ${testOnly} ${onClasspath} ${plumbing} ${scope}`;
    return [
      kinds.placeOf(key, () => ({ system, kind, scope, binding, testOnly, onClasspath, plumbing })),
      ...spotOf(location),
    ];
  }

  const problemsOf = new Map<Project, ProblemData[]>();
  for (const { severity, message, location, related = [] } of problems) {
    const paths = [location, ...related.map((each) => each.location)].map(({ source }) => source.path);
    for (const owner of unique(paths.flatMap((path) => ownersOf(workspace, path))))
      appendTo(problemsOf, owner, { severity, message, spot: spotOf(location) });
  }

  const waveOf = numbered(wavesOf(workspace));
  const cycleOf = numbered(workspace.cycles);
  // A project folds into the first of its working sets.
  const workingSets = [...workingSetsOf(workspace)].reverse();
  const workingSetOf = new Map(
    workingSets.flatMap(([name, members]) => members.map((member) => [member, name] as const)),
  );
  const projectData = (project: Project): ProjectData => ({
    id: project.id,
    folder: nameInWorkspace(roots, project.folder),
    names: namesOf(project).slice(1),
    systems: unique(project.modules.map(({ system }) => system)),
    descriptors: descriptorsOf(project).map((path) => [fileAt(path), 1, 1]),
    wave: waveOf.get(project) ?? 1,
    cycle: cycleOf.get(project),
    group: project.modules.flatMap(({ provides }) => provides)[0]?.group,
    workingSet: workingSetOf.get(project),
    problems: problemsOf.get(project),
  });

  const positions = new Map(workspace.order.map((project, position) => [project, position]));
  const projects: ProjectData[] = [];
  const edges: EdgeData[] = [];
  for (const [project, position] of positions) {
    yield;
    projects.push(projectData(project));
    for (const { to, declarations } of project.needs)
      edges.push([position, positions.get(to) ?? 0, declarations.map(declarationData)]);
  }
  const projectSets = yield* projectSetData(workspace, fileAt);
  const name = listed(
    roots.map((root) => nameOfRoot(roots, root)),
    3,
  );
  return { name, projectSets, projects, edges, kinds: kinds.values, files: files.values };
}
