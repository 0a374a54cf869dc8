import { isBinding, type Edge, type Project } from '../model/workspace';
import { componentsOf } from './components';
import { leadsTo } from './leads-to';

/** What an order must respect. Both lists go by `Project.index`. */
export interface Precedence {
  /** The members of a cycle share a number; every other project has its own. */
  readonly groupOf: Int32Array;
  /** The edges to follow, as declared: all but the non-binding ones that would close a loop. */
  readonly honoured: readonly (readonly Edge[])[];
}

const targetsOf = (edges: readonly Edge[]): number[] => edges.map((edge) => edge.to.index);

/** Tries them in path order, so that the choice does not depend on how a project set lists its entries. */
function loopClosingEdges(projects: readonly Project[], groupOf: Int32Array): Set<Edge> {
  const tangleOf = componentsOf(projects.map((project) => targetsOf(project.needs)));
  const group = (project: Project): number => groupOf[project.index] ?? 0;
  const tangled = projects.flatMap((project) =>
    project.needs.filter(({ from, to }) => tangleOf[from.index] === tangleOf[to.index] && group(from) !== group(to)),
  );
  const targets = projects.map((): number[] => []);
  const closing = new Set<Edge>();
  for (const edge of [...tangled.filter(isBinding), ...tangled.filter((candidate) => !isBinding(candidate))]) {
    if (!isBinding(edge) && leadsTo(group(edge.to), group(edge.from), (node) => targets[node] ?? [])) closing.add(edge);
    else targets[group(edge.from)]?.push(group(edge.to));
  }
  return closing;
}

const known = new WeakMap<readonly Project[], Precedence>();

export function precedenceOf(projects: readonly Project[]): Precedence {
  let precedence = known.get(projects);
  if (!precedence) {
    const binding = projects.map(({ needs }) => (needs.every(isBinding) ? needs : needs.filter(isBinding)));
    const groupOf = componentsOf(binding.map(targetsOf));
    const allBinding = projects.every(({ needs, index }) => needs === binding[index]);
    const closing = allBinding ? new Set<Edge>() : loopClosingEdges(projects, groupOf);
    const honoured = projects.map(({ needs }) => (closing.size ? needs.filter((edge) => !closing.has(edge)) : needs));
    known.set(projects, (precedence = { groupOf, honoured }));
  }
  return precedence;
}
