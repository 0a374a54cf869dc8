import { groupBy } from '../util/collections';
import type { LibraryNode, LibraryTree } from '../model/library-tree';
import type { Location } from '../model/source';
import type { Project } from '../model/workspace';
import { libraryNameOf } from './walk';

const keyOf = ({ source, start }: Location): string => `${start} ${source.path}`;

/** Finds, for one of a project's libraries, the project that the edge on its declaration leads to. */
export function linksOf<T extends { readonly artifact: string }>(
  project: Project,
  libraries: readonly T[],
  placeOf: (library: T) => Location,
): (library: T) => Project | undefined {
  const needs = project.needs.flatMap(({ to, declarations }) => declarations.map(({ location }) => ({ to, location })));
  const needsByPlace = groupBy(needs, ({ location }) => keyOf(location));
  const librariesByPlace = groupBy(libraries, (library) => keyOf(placeOf(library)));
  return (library) => {
    const place = keyOf(placeOf(library));
    const builds = ({ modules }: Project): boolean =>
      modules.some(({ provides }) => provides.some(({ artifact }) => artifact === library.artifact));
    // One call of a macro may declare several libraries.
    return needsByPlace.get(place)?.find(({ to }) => librariesByPlace.get(place)?.length === 1 || builds(to))?.to;
  };
}

/**
 * Marks the direct libraries that a project of another system builds. A resolver knows only its own system's
 * projects, but the project's edges stand on the same declarations.
 */
export function withSiblings(tree: LibraryTree, project: Project): LibraryTree {
  const linkOf = linksOf(project, tree.nodes, ({ declaration }) => declaration);
  const siblings = new Map<LibraryNode, LibraryNode>();
  for (const node of tree.nodes) {
    const sibling = !node.project && linkOf(node);
    if (!sibling) continue;
    // A jar that a sibling only holds is still a file.
    const files = tree.rules === 'files' && !node.incomplete ? node.files.map(({ path }) => ({ path })) : [];
    siblings.set(node, { ...node, project: sibling.modules[0].descriptor, files, incomplete: undefined });
  }
  if (!siblings.size) return tree;
  const replaced = (node: LibraryNode): LibraryNode => siblings.get(node) ?? node;
  const names = new Set([...siblings.keys()].map(libraryNameOf));
  const wanted = tree.wanted.filter(({ artifact }) => !names.has(libraryNameOf(artifact)));
  return { ...tree, nodes: tree.nodes.map(replaced), classpath: tree.classpath.map(replaced), wanted };
}
