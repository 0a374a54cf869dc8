import { groupBy } from '../util/collections';
import { counted } from '../util/wording';
import type { Network } from './network';
import { PLUMBING, type Plumbing } from './plumbing';

/** What one edge and one project of each kind are called, and what the kind is. */
const WORDS: Record<Plumbing, readonly [edge: string, project: string, meaning: string]> = {
  parent: ['parent edge', 'parent', 'Parents, the edges to them, and what they hand down'],
  aggregator: ['aggregator edge', 'aggregator', 'Projects that only gather the projects in their folder'],
  bom: ['BOM edge', 'BOM', 'BOMs and platforms, which only manage versions'],
  plugin: ['plugin edge', 'build plugin', 'What only the build runs: plugins, extensions and annotation processors'],
  fragment: ['fragment edge', 'fragment', 'Edges to a fragment that no manifest names, implied by its host'],
  test: ['test edge', 'test project', 'Edges that only tests need'],
};

export interface Switch {
  readonly kind: Plumbing;
  /** With the count of what it brings back. */
  readonly label: string;
  readonly title: string;
}

/** One for each kind of plumbing that the workspace has. */
export function switchesOf({ vertices, plumbing }: Network): Switch[] {
  const links = groupBy(
    vertices.flatMap(({ needs }) => needs.filter((link) => link.plumbing)),
    (link) => link.plumbing,
  );
  const projects = groupBy(plumbing.values(), (kind) => kind);
  return PLUMBING.flatMap((kind) => {
    const [edge, project, meaning] = WORDS[kind];
    const [edgeCount = 0, projectCount = 0] = [links.get(kind)?.length, projects.get(kind)?.length];
    const ofProjects = counted(projectCount, project);
    const label = edgeCount && kind !== 'aggregator' ? counted(edgeCount, edge) : ofProjects;
    const title = `${meaning}: ${counted(projectCount, 'project')} and ${counted(edgeCount, 'edge')}`;
    return edgeCount + projectCount ? { kind, label, title } : [];
  });
}
