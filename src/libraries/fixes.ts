import { groupBy, unique } from '../util/collections';
import { isPomFile } from '../model/library';
import type { LibraryNode } from '../model/library-tree';
import { isInside } from '../util/paths';
import type { Location, TextEdit } from '../model/source';
import type { Workspace } from '../model/workspace';
import type { XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { excludeInAntTask, excludeInIvyFile, excludeInPom, pinInAntTask, pinInIvyFile, pinInPom } from './fix-edits';
import type { ResolvedSet } from './resolve';
import type { LibrarySource } from './sources';
import { chainTo, libraryNameOf, occurrencesIn } from './walk';

export interface LibraryFix {
  readonly kind: 'exclude' | 'pin';
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** Undefined stands for a place that cannot be edited. */
type Edits = Record<LibraryFix['kind'], (TextEdit | undefined)[]>;

/** Only the workspace's own files are edited: an inherited dependency may lie in a repository. */
function documentAt({ roots, facts }: Workspace, path: string): XmlElement | undefined {
  if (!roots.some((root) => isInside(root, path))) return undefined;
  return facts.remember(`document to fix ${path}`, () => {
    const source = facts.source(path).value;
    return source && parseXml(source).value;
  });
}

/** Undefined where something else stands for the dependency, such as the call of a macro. */
function dependencyAt(workspace: Workspace, { source, start }: Location): XmlElement | undefined {
  let element = documentAt(workspace, source.path);
  while (element && element.start !== start)
    element = element.children.find((inner) => inner.start <= start && start < inner.end);
  return element?.name.toLowerCase() === 'dependency' ? element : undefined;
}

function editsFor(
  workspace: Workspace,
  source: LibrarySource,
  node: LibraryNode,
  bringers: readonly LibraryNode[],
): Edits {
  const dependencies = bringers.map(({ declaration }) => dependencyAt(workspace, declaration));
  const inPom = (path: string): Edits => {
    const project = documentAt(workspace, path);
    return {
      exclude: dependencies.map((one) => one && excludeInPom(one, node)),
      pin: [project && pinInPom(project, node)],
    };
  };
  switch (source.kind) {
    case 'eclipse':
      return { exclude: [], pin: [] };
    case 'maven':
      return inPom(source.descriptor);
    case 'ivy': {
      const module = documentAt(workspace, source.descriptor);
      return { exclude: [module && excludeInIvyFile(module, node)], pin: [module && pinInIvyFile(module, node)] };
    }
    case 'ant': {
      const { set } = source;
      const isInTask = ({ declaration }: LibraryNode): boolean =>
        set.rules !== 'maven' ||
        !isPomFile(set.pom) ||
        !!set.additions?.dependencies.some(({ location }) => location === declaration);
      const ofPom = set.rules === 'maven' && isPomFile(set.pom) ? inPom(set.pom.path) : undefined;
      const inTask = bringers.map(isInTask);
      const neighbour = dependencies[inTask.indexOf(true)];
      return {
        exclude: dependencies.map((one, index) =>
          inTask[index] ? one && excludeInAntTask(set.dialect, one, node) : ofPom?.exclude[index],
        ),
        pin: ofPom && !inTask.includes(true) ? ofPom.pin : [neighbour && pinInAntTask(set.dialect, neighbour, node)],
      };
    }
  }
}

function fixesOf(workspace: Workspace, set: ResolvedSet, nodes: readonly LibraryNode[]): LibraryFix[] {
  const occurrences = groupBy(occurrencesIn(set), ({ node }) => libraryNameOf(node));
  const byTitle = new Map<string, LibraryFix>();
  for (const node of nodes) {
    const name = libraryNameOf(node);
    const places = occurrences.get(name) ?? [];
    if (places.some(({ depth }) => depth === 0)) continue;
    const edits = editsFor(workspace, set.source, node, unique(places.flatMap((place) => chainTo(place)[0] ?? [])));
    const titles = { exclude: `Exclude ${name}`, pin: `Pin ${name} at ${node.version}` };
    for (const kind of ['exclude', 'pin'] as const) {
      const [title, ofKind] = [titles[kind], edits[kind]];
      // An edit that reached only some of the ways to a library would leave it in.
      if (ofKind.length && ofKind.every((edit) => edit !== undefined))
        byTitle.set(title, { kind, title, edits: ofKind });
    }
  }
  return [...byTitle.values()];
}

/** The ways to drop a transitive library from a set, or to hold it at this node's version. None for a direct one. */
export function fixesFor(workspace: Workspace, set: ResolvedSet, node: LibraryNode): LibraryFix[] {
  return fixesOf(workspace, set, [node]);
}

/** The same for all that a direct library brings in. */
export function fixesBelow(workspace: Workspace, set: ResolvedSet, direct: LibraryNode): LibraryFix[] {
  return fixesOf(
    workspace,
    set,
    occurrencesIn({ nodes: direct.children }).map(({ node }) => node),
  );
}
