import type { VersionConflict } from '../libraries/version-conflicts';
import { chainTo, occurrencesIn, type Occurrence } from '../libraries/walk';
import type { LibraryNode, LibraryTree } from '../model/library-tree';
import { isInside, relativePath } from '../util/paths';
import { positionOf, type Location } from '../model/source';
import { listed } from '../util/wording';

/** Past this depth a line says its level in place of more indentation. */
const LEVELS_DRAWN = 30;

/** Repositories mostly lie far from the workspace, where a relative path says little. */
export function shownPath(root: string, path: string): string {
  return isInside(root, path) ? relativePath(root, path) : path;
}

export function shownPlace(root: string, location: Location): string {
  return `${shownPath(root, location.source.path)}:${positionOf(location).line}`;
}

/** What there is to say of a library beside its id. */
export function remarksOn(node: LibraryNode): string[] {
  const { loss, incomplete, asked, managedBy } = node;
  const remarks = [
    loss && `omitted: ${loss.message}`,
    node.project && 'in the workspace',
    asked && (managedBy ? `managed from ${asked}` : `asked for ${asked}`),
    node.optional && 'optional',
    node.note,
    incomplete && `incomplete: ${incomplete.message}`,
  ];
  return remarks.filter((remark) => typeof remark === 'string');
}

function nodeText(node: LibraryNode): string {
  const remarks = remarksOn(node);
  return remarks.length ? `${node.id} (${remarks.join('; ')})` : node.id;
}

export function treeLines(root: string, tree: LibraryTree): string[] {
  const indents: string[] = [''];
  return occurrencesIn(tree).flatMap(({ node, depth, isLast }) => {
    const indent = indents[Math.min(depth, LEVELS_DRAWN)] ?? '';
    const inner = indent + (isLast ? '   ' : '│  ');
    if (depth < LEVELS_DRAWN) indents[depth + 1] = inner;
    const branch = depth > LEVELS_DRAWN ? `[level ${depth + 1}] ` : isLast ? '└─ ' : '├─ ';
    const searched = node.incomplete?.searched.map((place) => `${inner}searched ${shownPath(root, place)}`) ?? [];
    return [indent + branch + nodeText(node), ...searched];
  });
}

/** The declarations that lead to a library, from the project's own. */
export function chainLines(root: string, occurrence: Occurrence): string[] {
  const steps = chainTo(occurrence).flatMap((node) => [
    `  ${shownPlace(root, node.declaration)}  ${node.id}`,
    ...(node.managedBy ? [`  ${shownPlace(root, node.managedBy)}  sets its version`] : []),
  ]);
  return [nodeText(occurrence.node), ...steps];
}

export function conflictLines({ name, versions }: VersionConflict): string[] {
  const width = versions.reduce((widest, { version }) => Math.max(widest, version.length), 0);
  return [
    name,
    ...versions.map(
      ({ version, uses }) => `  ${version.padEnd(width)}  ${listed(uses.map(({ project }) => project.id))}`,
    ),
  ];
}
