import { inBuildOrder } from '../graph/order';
import { exclusionOf } from '../indexer/exclusion';
import { groupBy } from '../util/collections';
import type { Steps } from '../util/steps';
import type { Project, Workspace } from '../model/workspace';
import { addGraphChanges } from './comparison';
import { FileChanges } from './file-changes';
import { inputsOfProjects } from './inputs';
import { needsThroughLibraries } from './library-needs';
import { changesOutput, type Reason } from './reason';
import { spread } from './spread';
import { configuredNeeds, needsOfCopies, needsOfOutput, withNeeds } from './undeclared-needs';

export interface Change {
  /** Files or folders that may have changed in any way. They need not exist. */
  readonly given?: readonly string[];
  /** The workspace as it was, and the files that differ from then. */
  readonly since?: { readonly base: Workspace; readonly paths: readonly string[] } | undefined;
}

export interface Impact {
  /** The one that was asked about, with edges for the needs that no descriptor declares. The lists hold its projects. */
  readonly workspace: Workspace;
  /** The projects that an input or a need of their own changed for, in build order. */
  readonly changed: readonly Project[];
  /** Those and all that they reach, in build order. */
  readonly affected: readonly Project[];
  readonly reasons: ReadonlyMap<Project, Reason>;
  /** The files that belong to no project. */
  readonly unowned: readonly string[];
}

/** All that a change to what these projects build reaches, along the graph's edges. */
export function reachOfChange(workspace: Workspace, changed: readonly Project[]): Project[] {
  const direct = changed.map(
    (project) => [project, { kind: 'holds', extent: 'inherited', file: project.folder }] as const,
  );
  return inBuildOrder(workspace, spread(new Map(direct), []).keys());
}

export function* impactOf(workspace: Workspace, { given = [], since }: Change): Steps<Impact> {
  const isIgnored = exclusionOf({
    ...workspace,
    settings: { ...workspace.settings, exclude: workspace.settings.ignoreChanges },
  });
  const bases = new Map([
    ...(since?.paths ?? []).map((path) => [path, since?.base] as const),
    ...given.map((path) => [workspace.facts.canonicalPath(path), undefined] as const),
  ]);
  const paths = [...bases.keys()].filter((path) => !isIgnored(path));
  if (!paths.length) return { workspace, changed: [], affected: [], reasons: new Map(), unowned: [] };

  const inputs = yield* inputsOfProjects(workspace, paths);
  const files = new FileChanges(workspace, inputs);
  const unowned: string[] = [];
  for (const path of paths) if (!(yield* files.add(path, bases.get(path)))) unowned.push(path);
  const direct = files.reasons;
  if (since) addGraphChanges(direct, workspace, since.base, new Set(paths));

  const reachesOthers = [...direct.values()].some(({ extent }) => extent !== 'itself');
  const named = reachesOthers
    ? [...configuredNeeds(workspace), ...needsOfOutput(workspace, inputs), ...needsOfCopies(workspace)]
    : [];
  const first = spread(direct, named);
  const rebuilt = groupBy(workspace.projects, (project) => changesOutput(first.get(project)));
  yield;
  const undeclared = named.concat(
    yield* needsThroughLibraries(workspace, rebuilt.get(true) ?? [], rebuilt.get(false) ?? []),
  );
  const reasons = undeclared.length > named.length ? spread(direct, undeclared) : first;

  const ordered = withNeeds(
    workspace,
    undeclared.filter(({ from, to }) => reasons.has(from) && reasons.has(to)),
  );
  const originalOf = (project: Project): Project => workspace.projects[project.index] ?? project;
  const affected = ordered.order.filter((project) => reasons.has(originalOf(project)));
  return {
    workspace: ordered,
    changed: affected.filter(
      (project) => files.holders.has(originalOf(project)) || reasons.get(originalOf(project))?.kind !== 'needs',
    ),
    affected,
    reasons: new Map(
      affected.flatMap((project) => {
        const reason = reasons.get(originalOf(project));
        return reason ? [[project, reason]] : [];
      }),
    ),
    unowned,
  };
}
