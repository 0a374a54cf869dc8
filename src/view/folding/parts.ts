import type { Vertex } from '../network';

/** No id holds this character, so no group's key is a project's. */
export const NOT_A_PROJECT = '\0';

export interface Group {
  readonly key: string;
  readonly name: string;
  /** Where the name is a chain of folders, the first of them. */
  readonly briefName?: string | undefined;
  /** A folder, a Maven group or a working set is a `path`. The others are found in the graph and the names. */
  readonly kind: 'path' | 'namesakes' | 'peers' | 'layer';
  /** However many: `splitting.ts` bounds them when the group is opened. Peers and layers list the weightiest first. */
  readonly parts: readonly Part[];
  readonly members: readonly Vertex[];
}

export type Part = Group | Vertex;

export const isGroup = (part: Part): part is Group => 'parts' in part;
export const membersOf = (part: Part): readonly Vertex[] => (isGroup(part) ? part.members : [part]);
export const nameOfPart = (part: Part): string => (isGroup(part) ? part.name : part.id);
export const keyOfPart = (part: Part): string => (isGroup(part) ? part.key : part.id);

export function groupOf(kind: Group['kind'], key: string, name: string, parts: readonly Part[]): Group {
  return { kind, key, name, parts, members: parts.flatMap(membersOf) };
}

/** Peers and layers have no name that a team knows, so they go by their leading parts. */
export function leadingNames(part: Part): string[] {
  if (!isGroup(part) || part.kind === 'path' || part.kind === 'namesakes')
    return [(isGroup(part) && part.briefName) || nameOfPart(part)];
  return part.parts.flatMap(leadingNames);
}
