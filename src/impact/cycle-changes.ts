import { groupBy } from '../util/collections';
import { edgeBetween, isBinding, type Edge, type Project, type Workspace } from '../model/workspace';
import { counterpartsIn } from './comparison';

export interface CycleChange {
  /** A cycle that has both gained and lost members has grown. */
  readonly kind: 'new' | 'grown' | 'shrunk' | 'gone';
  /** For one that is gone, the projects of the base. */
  readonly cycle: readonly Project[];
  /** Those that joined a grown cycle, or left one that has shrunk. */
  readonly difference: readonly Project[];
  /** The binding edges among its members that the base lacks. */
  readonly newEdges: readonly Edge[];
}

/** A project that was moved keeps its id, and one that was renamed keeps its descriptor. */
function earlierProjects(base: Workspace): (project: Project) => Project | undefined {
  const byDescriptor = counterpartsIn(base);
  const byId = new Map(base.projects.map((project) => [project.id, project]));
  return (project) => byDescriptor(project) ?? byId.get(project.id);
}

export function cycleChanges(workspace: Workspace, base: Workspace): CycleChange[] {
  const earlier = earlierProjects(base);
  const oldCycleOf = new Map<Project | undefined, readonly Project[]>();
  for (const cycle of base.cycles) for (const member of cycle) oldCycleOf.set(member, cycle);
  const isNew = ({ from, to }: Edge): boolean => {
    const [oldFrom, oldTo] = [earlier(from), earlier(to)];
    const old = oldFrom && oldTo && edgeBetween(oldFrom, oldTo);
    return !old || !isBinding(old);
  };

  const gone = new Set(base.cycles);
  const changes = workspace.cycles.flatMap((cycle): CycleChange | [] => {
    const shared = [...groupBy(cycle, (member) => oldCycleOf.get(earlier(member)))]
      .flatMap(([old, members]) => (old && members.length > 1 ? { old, members } : []))
      .sort((a, b) => b.members.length - a.members.length);
    for (const { old } of shared) gone.delete(old);
    const members = new Set(cycle);
    const newEdges = cycle.flatMap(({ needs }) =>
      needs.filter((edge) => members.has(edge.to) && isBinding(edge) && isNew(edge)),
    );
    const [largest] = shared;
    if (!largest) return { kind: 'new', cycle, difference: [], newEdges };
    const stayed = new Set(largest.members);
    if (stayed.size < cycle.length)
      return { kind: 'grown', cycle, difference: cycle.filter((member) => !stayed.has(member)), newEdges };
    const stayedThen = new Set(cycle.map(earlier));
    const difference = largest.old.filter((member) => !stayedThen.has(member));
    return difference.length ? { kind: 'shrunk', cycle, difference, newEdges } : [];
  });
  return [
    ...changes,
    ...[...gone].map((cycle): CycleChange => ({ kind: 'gone', cycle, difference: [], newEdges: [] })),
  ];
}
