import { appendTo, groupBy, unique } from '../util/collections';
import { isInside, nameOf } from '../util/paths';
import type { TextEdit } from '../model/source';
import type { Declaration, Edge, Project, Workspace } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { removeElement } from '../xml/edit';

/** What deleting an edge's declarations comes to. */
export interface Removal {
  /** Each declaration that goes, with its edge. Projects that inherit one have a copy of their own. */
  readonly declarations: ReadonlyMap<Declaration, Edge>;
  /** Why the edge cannot be removed by deleting text. */
  readonly obstacle: string | undefined;
}

/** A jar in the other project, a BOM import and the like close no cycle, and stay. */
function goes({ binding, kind }: Declaration): boolean {
  return binding || kind === 'classpath';
}

const placeOf = ({ location }: Declaration): string => `${location.start} ${location.source.path}`;

interface Places {
  readonly holders: Map<string, [Declaration, Edge][]>;
  /** A thousand heirs of one declaration share one removal. */
  readonly removals: Map<string, Removal>;
}

const placesByWorkspace = new WeakMap<Workspace, Places>();

function placesOf(workspace: Workspace): Places {
  let places = placesByWorkspace.get(workspace);
  if (places) return places;
  placesByWorkspace.set(workspace, (places = { holders: new Map(), removals: new Map() }));
  for (const edge of workspace.edges) {
    for (const declaration of edge.declarations) appendTo(places.holders, placeOf(declaration), [declaration, edge]);
  }
  return places;
}

function obstacleIn({ roots }: Workspace, { removable, system, kind, location }: Declaration): string | undefined {
  const { path } = location.source;
  if (!removable) return `${nameOf(path)} declares it as ${system} ${kind}, which cannot simply be deleted`;
  return roots.some((root) => isInside(root, path)) ? undefined : `it is declared outside the workspace, in ${path}`;
}

export function removalOf(workspace: Workspace, edge: Edge): Removal {
  const own = edge.declarations.filter(goes);
  const { holders, removals } = placesOf(workspace);
  const key = own.map((declaration) => `${declaration.kind} ${placeOf(declaration)}`).join('\n');
  const removal = removals.get(key) ?? {
    declarations: new Map(own.flatMap((declaration) => holders.get(placeOf(declaration)) ?? [])),
    obstacle: own.map((declaration) => obstacleIn(workspace, declaration)).find(Boolean),
  };
  removals.set(key, removal);
  return removal;
}

/** The projects beside the edge's own that lose a declaration by the same edit. */
export function alsoChanged(edge: Edge, { declarations }: Removal): Project[] {
  return unique([...declarations.values()].map(({ from }) => from)).filter((other) => other !== edge.from);
}

/** Deletes the edges from every descriptor that declares them, and changes nothing else. */
export function removalEdits(edges: readonly Edge[]): TextEdit[] {
  const byPlace = new Map(edges.flatMap((edge) => edge.declarations.filter(goes)).map((each) => [placeOf(each), each]));
  const byFile = groupBy(byPlace.values(), ({ system, location }) => `${system} ${location.source.path}`);
  return [...byFile.values()].flatMap(
    (inFile) =>
      (inFile[0] && SYSTEMS[inFile[0].system].removalEdits?.(inFile)) ??
      inFile.map(({ location }) => removeElement(location)),
  );
}
