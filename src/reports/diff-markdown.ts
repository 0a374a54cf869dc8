import { changedPart } from '../impact/changed-part';
import type { GraphDiff } from '../impact/graph-diff';
import { relativePath } from '../util/paths';
import { counted } from '../util/wording';
import type { Edge } from '../model/workspace';
import { diffSections, diffSummary, rebuildSummary, type DiffSection } from './diff-report';
import { indented } from './markup';
import { quoted } from './mermaid';
import { printable } from './problem-text';
import { reasonText } from './reasons';

// A comment on GitHub may have 65,536 characters, and a larger picture is too small to read there.
const MOST_ROWS = 25;
const MOST_REBUILT = 60;
const MOST_CELL_CHARACTERS = 250;
const MOST_BOXES = 20;
const MOST_ARROWS = 60;

/** In a code span, a name cannot become markup, a link or a mention. */
function code(text: string): string {
  const plain = printable(text.length > MOST_CELL_CHARACTERS ? `${text.slice(0, MOST_CELL_CHARACTERS)}…` : text);
  const fence = '`'.repeat(Math.max(0, ...(plain.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const gap = fence.length > 1 ? ' ' : '';
  return plain && fence + gap + plain.replace(/\\*\|/g, '\\|') + gap + fence;
}

function table(head: readonly string[], rows: readonly string[][], most: number): string[] {
  const lines = [head, head.map(() => '---'), ...rows.slice(0, most)].map((cells) => `| ${cells.join(' | ')} |`);
  return rows.length > most ? [...lines, '', `And ${rows.length - most} more.`] : lines;
}

function sectionLines({ title, rows }: DiffSection): string[] {
  return [
    '',
    ...table(
      [title, '', 'Where'],
      rows.map(({ change, text, place }) => [change, code(text), code(place)]),
      MOST_ROWS,
    ),
  ];
}

function pictureLines(diff: GraphDiff): string[] {
  const part = changedPart(diff);
  const nodes = new Map(part.slice(0, MOST_BOXES).map((id, number) => [id, `n${number}`]));
  if (!nodes.size) return [];
  const [added, removed] = [diff.projects.added, diff.projects.removed].map(
    (list) => new Set(list.map(({ id }) => id)),
  );
  const boxes = [...nodes].map(([id, node]) => {
    if (added?.has(id)) return `${node}[${quoted(`+ ${id}`)}]:::added`;
    return removed?.has(id) ? `${node}[${quoted(`− ${id}`)}]:::removed` : `${node}[${quoted(id)}]`;
  });
  const keyOf = ({ from, to }: Edge): string => `${from.id}\n${to.id}`;
  const isShown = ({ from, to }: Edge): boolean => nodes.has(from.id) && nodes.has(to.id);
  const newEdges = new Set(diff.edges.added.map(keyOf));
  const kept = diff.impact.workspace.edges.filter(
    (edge) => isShown(edge) && !newEdges.has(keyOf(edge)) && edge.declarations.some(({ removable }) => removable),
  );
  const arrows = (edges: readonly Edge[], line: string): string[] =>
    edges.filter(isShown).map(({ from, to }) => `${nodes.get(from.id)} ${line} ${nodes.get(to.id)}`);
  const allArrows = [
    ...arrows(diff.edges.added, '==>|added|'),
    ...arrows(diff.edges.removed, '-.->|removed|'),
    ...arrows(kept, '-->'),
  ];
  const styles = [
    'classDef added stroke:#1a7f37,stroke-width:3px',
    'classDef removed stroke:#d71e14,stroke-dasharray:5',
  ];
  const isCut = part.length > nodes.size || allArrows.length > MOST_ARROWS;
  const note = isCut ? ['', `The picture shows a part of a change among ${counted(part.length, 'project')}.`] : [];
  return [
    '',
    '```mermaid',
    'flowchart TD',
    ...indented([...boxes, ...allArrows.slice(0, MOST_ARROWS), ...styles]),
    '```',
    ...note,
  ];
}

function rebuildLines(root: string, diff: GraphDiff): string[] {
  const name = (path: string): string => relativePath(root, path);
  const rows = [...diff.impact.reasons].map(([{ id }, reason]) => [code(id), code(reasonText(name, reason))]);
  if (!rows.length) return [`${rebuildSummary(diff)}.`];
  return [
    `<details><summary>${rebuildSummary(diff)}</summary>`,
    '',
    ...table(['Project', 'Why'], rows, MOST_REBUILT),
    '',
    '</details>',
  ];
}

/** For a comment on a pull request. */
export function diffMarkdown(root: string, since: string, diff: GraphDiff): string[] {
  return [
    '### Dependency changes',
    '',
    `Since ${code(since)}: ${diffSummary(diff)}.`,
    ...pictureLines(diff),
    ...diffSections(root, diff).flatMap(sectionLines),
    '',
    ...rebuildLines(root, diff),
  ];
}
