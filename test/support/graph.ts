import { buildOrder, cyclesIn } from '../../src/graph/order';
import { mergeIntoGraph } from '../../src/indexer/projects';
import { wholeFile } from '../../src/model/source';
import { finish } from '../../src/util/steps';
import type { Module, Workspace } from '../../src/model/workspace';
import { workspaceOf } from './workspace';

/** A workspace with no files, from `{ a: ['b', '~c'], b: [], c: [] }`. A `~` marks a need that is not binding. */
export function graphOf(needs: Record<string, string[]>): Workspace {
  const location = wholeFile('/workspace');
  const modules = Object.keys(needs).map((name): Module => {
    const folder = `/workspace/${name}`;
    const nothing = { otherDescriptors: [], longNames: [], provides: [], requests: [], sourceFolders: [] };
    return { system: 'maven', folder, descriptor: name, name, location, ...nothing };
  });
  const plain = { system: 'maven', kind: 'dependency', scope: 'compile', testOnly: false, location } as const;
  const flags = { onClasspath: true, exported: true, removable: true };
  const links = Object.entries(needs).flatMap(([from, targets]) =>
    targets.map((to) => ({
      from,
      to: to.replace('~', ''),
      declaration: { ...plain, ...flags, binding: !to.startsWith('~') },
    })),
  );
  const { projects, edges } = finish(mergeIntoGraph(modules, [links], '/workspace'));
  const order = buildOrder(projects);
  return { ...workspaceOf({}), projects, edges, order, cycles: cyclesIn(projects, order) };
}

export function projectsOf(workspace: Workspace, ids: Iterable<string>) {
  return [...ids].map((id) => workspace.projects.find((project) => project.id === id)!);
}
