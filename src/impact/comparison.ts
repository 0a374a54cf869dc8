import { UNREADABLE_FILE, type Problem } from '../model/problem';
import { isTestOnly, moduleOf, type Edge, type Project, type Workspace } from '../model/workspace';
import { addReason, type Reason, type Reasons } from './reason';

export function unreadableIn({ problems }: Workspace): Problem[] {
  return problems.filter(({ code, severity }) => code === UNREADABLE_FILE && severity === 'error');
}

/** Finds the project of `workspace` that has a descriptor in common with one of another time. */
export function counterpartsIn({ projects, facts }: Workspace): (project: Project) => Project | undefined {
  const byDescriptor = new Map<string, Project>();
  for (const project of projects) for (const { descriptor } of project.modules) byDescriptor.set(descriptor, project);
  return ({ modules }) =>
    modules.map(({ descriptor }) => byDescriptor.get(facts.canonicalPath(descriptor))).find(Boolean);
}

function needReason(kind: 'gained-need' | 'lost-need', edge: Edge, changed: ReadonlySet<string>): Reason {
  const { location } = edge.declarations[0];
  const candidates = [location.source.path, ...edge.to.modules.map(({ descriptor }) => descriptor)];
  return {
    kind,
    extent: isTestOnly(edge) ? 'tests' : 'output',
    file: candidates.find((path) => changed.has(path)) ?? location.source.path,
    subject: edge.to.id,
    location: kind === 'gained-need' ? location : undefined,
  };
}

/** What no input tells: a project is new, or one that it needs was added, deleted, renamed or given another version. */
export function addGraphChanges(
  reasons: Reasons,
  workspace: Workspace,
  base: Workspace,
  changed: ReadonlySet<string>,
): void {
  const earlier = counterpartsIn(base);
  for (const project of workspace.projects) {
    const old = earlier(project);
    const file = project.modules[0].descriptor;
    if (!old) {
      addReason(reasons, project, { kind: 'new', extent: 'output', file });
      continue;
    }
    const pom = moduleOf(project, 'maven');
    if (pom && !pom.outsideReactor && moduleOf(old, 'maven')?.outsideReactor)
      addReason(reasons, project, { kind: 'joined-reactor', extent: 'output', file: pom.descriptor });
    const lost = new Map(old.needs.map((edge) => [edge.to, edge]));
    for (const edge of project.needs) {
      const target = earlier(edge.to);
      if (!target || !lost.delete(target)) addReason(reasons, project, needReason('gained-need', edge, changed));
    }
    for (const edge of lost.values()) addReason(reasons, project, needReason('lost-need', edge, changed));
  }
}
