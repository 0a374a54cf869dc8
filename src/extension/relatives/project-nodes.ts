import { inBuildOrder } from '../../graph/order';
import { reach, topLevelProjects, type Direction } from '../../graph/reach';
import { groupBy, unique } from '../../util/collections';
import {
  isBinding,
  isTestOnly,
  type Declaration,
  type Edge,
  type Project,
  type Workspace,
} from '../../model/workspace';
import type { LibraryQuery } from '../../published/query';
import { workspaceUsers } from '../../published/users';
import { openingCommand } from '../services/places';
import { projectNode, remarksText, type TreeNode } from '../services/tree';
import { sections, TOP_LEVEL_ICON } from './sections';
import { nameInWorkspace } from '../../util/root-names';
import { positionOf } from '../../model/source';

interface Relative {
  readonly project: Project;
  readonly direct: boolean;
  /** What makes it a relative. */
  readonly declarations: readonly Declaration[];
  readonly remarks: readonly (string | false | undefined)[];
}

function relativeBy(project: Project, edge: Edge, subject?: Project): Relative {
  const through = edge.from === project ? edge.to : edge.from;
  const direct = through === subject;
  const remarks = [
    !direct && `through ${through.id}`,
    isTestOnly(edge) && 'tests only',
    !isBinding(edge) && 'non-binding',
  ];
  return { project, direct, declarations: edge.declarations, remarks };
}

/** A click shows the declaration that makes a project a relative. */
function nodesOf(workspace: Workspace, relatives: readonly Relative[], direction: Direction): TreeNode[] {
  const topLevel = direction === 'dependents' ? topLevelProjects(workspace) : new Set();
  const declarationLine = ({ location, kind, scope }: Declaration): string =>
    `${nameInWorkspace(workspace.roots, location.source.path)}:${positionOf(location).line}  ${kind}, ${scope}`;
  return sections(relatives, ({ project, declarations, remarks }) =>
    projectNode(project, {
      description: remarksText([topLevel.has(project) && 'top-level', ...remarks]),
      tooltip: declarations.map(declarationLine).join('\n'),
      command: declarations[0] && openingCommand(declarations[0].location),
      ...(topLevel.has(project) && { iconPath: TOP_LEVEL_ICON }),
    }),
  );
}

export function relativeNodes(workspace: Workspace, subject: Project, direction: Direction): TreeNode[] {
  const arrivals = reach([subject], direction);
  const relatives = inBuildOrder(workspace, arrivals.keys()).flatMap((project) => {
    const edge = arrivals.get(project);
    return edge ? relativeBy(project, edge, subject) : [];
  });
  return nodesOf(workspace, relatives, direction);
}

/** The projects that declare an outside library, and those that need them. */
export function userNodes(workspace: Workspace, library: LibraryQuery): TreeNode[] {
  const uses = groupBy(workspaceUsers(workspace, library), ({ project }) => project);
  const arrivals = reach(uses.keys(), 'dependents');
  const relatives = inBuildOrder(workspace, arrivals.keys()).map((project) => {
    const edge = arrivals.get(project);
    if (edge) return relativeBy(project, edge);
    const requests = uses.get(project)?.map(({ request }) => request) ?? [];
    const declarations = requests.map(({ declaration }) => declaration);
    return { project, direct: true, declarations, remarks: unique(requests.map(({ version }) => version)) };
  });
  return nodesOf(workspace, relatives, 'dependents');
}
