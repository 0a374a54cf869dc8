import { joinedClasspath } from '../libraries/resolve';
import type { VersionConflict } from '../libraries/version-conflicts';
import { chainTo, occurrencesIn, type Occurrence } from '../libraries/walk';
import type { LibraryNode, LibraryTree } from '../model/library-tree';
import { relativePath } from '../util/paths';
import { idsOf, placeJson } from './json';
import { shownPath } from './library-text';

/** JSON readers recurse. What lies deeper is listed flat at this level, each with the id of its parent. */
const LEVELS_NESTED = 100;

export interface NamedTree {
  readonly name: string;
  readonly tree: LibraryTree;
}

/** Field by field, since a node also leads to its repositories' credentials. */
function nodeJson(root: string, node: LibraryNode): object {
  const { id, group, artifact, version, branch, type, classifier, scope, optional, asked, note, loss, incomplete } =
    node;
  return {
    ...{
      id,
      group,
      artifact,
      version,
      branch,
      type,
      classifier: classifier || undefined,
      scope,
      optional: optional || undefined,
      asked,
      note,
    },
    declaration: placeJson(root, node.declaration),
    managedBy: node.managedBy && placeJson(root, node.managedBy),
    project: node.project && relativePath(root, node.project),
    files: node.files.map(({ path }) => shownPath(root, path)),
    omitted: loss && { reason: loss.reason, message: loss.message, winningVersion: loss.winningVersion },
    incomplete: incomplete && {
      message: incomplete.message,
      searched: incomplete.searched.map((place) => shownPath(root, place)),
    },
  };
}

function nodesJson(root: string, { name, tree }: NamedTree): object[] {
  const levels: object[][] = [[]];
  for (const { node, depth, parent } of occurrencesIn(tree)) {
    const children: object[] = [];
    const place = depth === 0 ? { set: name } : depth > LEVELS_NESTED ? { parent: parent?.node.id } : {};
    levels[Math.min(depth, LEVELS_NESTED)]?.push({ ...nodeJson(root, node), ...place, children });
    if (depth < LEVELS_NESTED) levels[depth + 1] = children;
  }
  return levels[0] ?? [];
}

const idsIn = (nodes: readonly LibraryNode[]): string[] => nodes.map(({ id }) => id);

export function librariesJson(root: string, trees: readonly NamedTree[]): object {
  return {
    classpath: idsIn(joinedClasspath(trees.map(({ tree }) => tree))),
    tree: trees.flatMap((named) => nodesJson(root, named)),
    sets: trees.map(({ name, tree }) => ({
      name,
      rules: tree.rules,
      root: tree.root,
      classpath: idsIn(tree.classpath),
    })),
  };
}

export function chainJson(root: string, occurrence: Occurrence): object[] {
  return chainTo(occurrence).map((node) => nodeJson(root, node));
}

export function conflictJson({ name, versions }: VersionConflict): object {
  return {
    library: name,
    versions: versions.map(({ version, uses }) => ({ version, projects: idsOf(uses.map(({ project }) => project)) })),
  };
}
