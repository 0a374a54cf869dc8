import { chainText } from '../checks/cycle-problems';
import { shortestLoop } from '../graph/paths';
import type { CycleChange } from '../impact/cycle-changes';
import { changesGraph, type Difference, type GraphDiff } from '../impact/graph-diff';
import { relativePath } from '../util/paths';
import { counted, grouped, listed } from '../util/wording';
import type { Edge, Project } from '../model/workspace';
import { edgeJson, idsOf, JSON_VERSION, problemJson } from './json';
import { lineOf, reasonsJson } from './reasons';

export interface DiffRow {
  /** Such as `added` or `grown`. */
  readonly change: string;
  readonly text: string;
  /** A folder, or a file and line. */
  readonly place: string;
}

export interface DiffSection {
  readonly title: string;
  readonly rows: readonly DiffRow[];
}

function rowsOf<T>({ added, removed }: Difference<T>, describe: (item: T) => Omit<DiffRow, 'change'>): DiffRow[] {
  return [
    ...added.map((item) => ({ change: 'added', ...describe(item) })),
    ...removed.map((item) => ({ change: 'removed', ...describe(item) })),
  ];
}

function edgeText({ from, to, declarations }: Edge): string {
  const [{ kind, scope }] = declarations;
  const notes = [
    /^(dependency|classpath)$/.test(kind) ? '' : kind,
    scope === 'compile' || scope === '*' ? '' : scope,
  ].filter(Boolean);
  return `${from.id} -> ${to.id}${notes.length ? ` (${notes.join(', ')})` : ''}`;
}

function cycleText({ kind, cycle, difference }: CycleChange): string {
  const loop = shortestLoop(cycle);
  const members = loop.length === cycle.length ? chainText(loop) : listed(idsOf(cycle));
  return difference.length
    ? `${members}, ${kind === 'grown' ? 'joined' : 'left'} by ${listed(idsOf(difference))}`
    : members;
}

/** Those that have something to say, the gravest first. */
export function diffSections(root: string, diff: GraphDiff): DiffSection[] {
  const name = (path: string): string => relativePath(root, path);
  const placeOf = (edge: Edge | undefined): string => (edge ? lineOf(name, edge.declarations[0].location) : '');
  return [
    {
      title: 'Cycles',
      rows: diff.cycleChanges.map((each) => ({
        change: each.kind,
        text: cycleText(each),
        place: placeOf(each.newEdges[0]),
      })),
    },
    {
      title: 'Rules',
      rows: diff.brokenRules.map(({ message, location }) => ({
        change: 'broken',
        text: message,
        place: lineOf(name, location),
      })),
    },
    { title: 'Projects', rows: rowsOf(diff.projects, ({ id, folder }) => ({ text: id, place: name(folder) })) },
    { title: 'Dependencies', rows: rowsOf(diff.edges, (edge) => ({ text: edgeText(edge), place: placeOf(edge) })) },
  ].filter(({ rows }) => rows.length);
}

/** Such as "1 new cycle, 2 dependencies added". */
export function diffSummary(diff: GraphDiff): string {
  const { projects, edges, cycleChanges, brokenRules } = diff;
  const cycles = (kind: CycleChange['kind']): number => cycleChanges.filter((change) => change.kind === kind).length;
  const counts: [number, string, string][] = [
    [cycles('new'), 'new cycle', 'new cycles'],
    [cycles('grown'), 'cycle grown', 'cycles grown'],
    [cycles('shrunk'), 'cycle shrunk', 'cycles shrunk'],
    [cycles('gone'), 'cycle gone', 'cycles gone'],
    [brokenRules.length, 'new breach of a rule', 'new breaches of rules'],
    [projects.added.length, 'project added', 'projects added'],
    [projects.removed.length, 'project removed', 'projects removed'],
    [edges.added.length, 'dependency added', 'dependencies added'],
    [edges.removed.length, 'dependency removed', 'dependencies removed'],
  ];
  const parts = counts.filter(([count]) => count).map((each) => counted(...each));
  return changesGraph(diff) ? parts.join(', ') : 'the graph is the same';
}

export function rebuildSummary({ impact: { affected, workspace } }: GraphDiff): string {
  return affected.length
    ? `${grouped(affected.length)} of ${counted(workspace.projects.length, 'project')} must be rebuilt`
    : 'Nothing must be rebuilt';
}

/** `since` names the base. */
export function diffLines(root: string, since: string, diff: GraphDiff): string[] {
  const rowLine = ({ change, text, place }: DiffRow): string => `  ${change.padEnd(8)}${text}${place && `  ${place}`}`;
  const { affected } = diff.impact;
  return [
    `Since ${since}: ${diffSummary(diff)}.`,
    ...diffSections(root, diff).flatMap(({ title, rows }) => ['', title, ...rows.map(rowLine)]),
    '',
    rebuildSummary(diff) + (affected.length ? '' : '.'),
    ...affected.map(({ id }) => `  ${id}`),
  ];
}

export function diffJson(root: string, commit: string | undefined, diff: GraphDiff): object {
  const both = <T>({ added, removed }: Difference<T>, write: (item: T) => unknown): object => ({
    added: added.map(write),
    removed: removed.map(write),
  });
  return {
    version: JSON_VERSION,
    base: commit ?? null,
    projects: both(diff.projects, ({ id }: Project) => id),
    edges: both(diff.edges, (edge) => edgeJson(root, edge)),
    cycles: both(diff.cycles, idsOf),
    cycleChanges: diff.cycleChanges.map(({ kind, cycle, difference }) => ({
      kind,
      projects: idsOf(cycle),
      difference: idsOf(difference),
    })),
    brokenRules: diff.brokenRules.map((problem) => problemJson(root, problem)),
    affected: idsOf(diff.impact.affected),
    reasons: reasonsJson(root, diff.impact),
  };
}
