import { groupBy } from '../../util/collections';
import type { Vertex } from '../network';
import { groupOf, isGroup, NOT_A_PROJECT, type Part } from './parts';
import type { Grouping } from '../state';

const FEWEST_TOP_PARTS = { groups: 5, all: 9 };

const PATHS: Record<Exclude<Grouping, 'auto'>, { separator: string; of: (vertex: Vertex) => string[] }> = {
  folder: { separator: '/', of: ({ folder }) => (folder === '.' ? [] : folder.split('/')) },
  group: { separator: '.', of: ({ group }) => (group ? group.split('.') : ['(no group)']) },
  workingSet: { separator: '', of: ({ workingSet }) => [workingSet ?? '(no working set)'] },
  none: { separator: '', of: () => [] },
};

interface Filed {
  readonly vertex: Vertex;
  readonly path: readonly string[];
}

/** A group of one project is that project, and a group of one group is joined with it. */
function partsByPath(filed: readonly Filed[], separator: string, key: string, depth: number): Part[] {
  return [...groupBy(filed, ({ path }) => path[depth])].flatMap(([name, inside]): Part[] => {
    if (name === undefined || inside.length === 1) return inside.map(({ vertex }) => vertex);
    const parts = partsByPath(inside, separator, `${key}/${name}`, depth + 1);
    const [only] = parts;
    return parts.length === 1 && only && isGroup(only)
      ? [{ ...only, name: name + separator + only.name, briefName: separator === '/' ? name : undefined }]
      : [groupOf('path', `${key}/${name}`, name, parts)];
  });
}

/** One box that holds more than `most` projects tells little, so its parts take its place. */
function withoutLoneGiant(parts: readonly Part[], most: number, separator: string): readonly Part[] {
  const groups = parts.filter(isGroup);
  const giant = groups.find(({ members }) => members.length > most);
  if (!giant || groups.length >= FEWEST_TOP_PARTS.groups || parts.length >= FEWEST_TOP_PARTS.all) return parts;
  const lifted = giant.parts.map((part) =>
    isGroup(part) ? { ...part, name: giant.name + separator + part.name, briefName: undefined } : part,
  );
  return withoutLoneGiant([...parts.filter((part) => part !== giant), ...lifted], most, separator);
}

const pathKind = (grouping: Grouping): keyof typeof PATHS => (grouping === 'auto' ? 'folder' : grouping);

/** What the key of every group begins with. */
export const rootKeyOf = (grouping: Grouping, side = ''): string => NOT_A_PROJECT + pathKind(grouping) + side;

/** The key that a group of exactly this project's path would have. */
export function pathKeyOf(vertex: Vertex, grouping: Grouping, side = ''): string {
  return [rootKeyOf(grouping, side), ...PATHS[pathKind(grouping)].of(vertex)].join('/');
}

/** The top of the tree of folders, Maven groups or working sets. */
export function byPaths(vertices: readonly Vertex[], grouping: Grouping, side = ''): readonly Part[] {
  const { separator, of } = PATHS[pathKind(grouping)];
  const filed = vertices.map((vertex) => ({ vertex, path: of(vertex) }));
  const parts = partsByPath(filed, separator, rootKeyOf(grouping, side), 0);
  // A folding that the user chose is kept unless it shows next to nothing.
  const most = vertices.length * (grouping === 'auto' ? 0.65 : 0.95);
  return withoutLoneGiant(parts, most, separator);
}
