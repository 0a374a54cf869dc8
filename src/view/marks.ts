import type { DeclarationData, DeclarationKind, EdgeData, ProjectData, Snapshot } from './snapshot';

/** Each has a sign and a word beside its colour. What is `absent` is drawn hollow, with a dashed border. */
export const MARKS = {
  added: { sign: '+', word: 'added', colour: 'added', absent: false },
  removed: { sign: '−', word: 'removed', colour: 'cycle', absent: true },
  lacking: { sign: '!', word: 'not in the set', colour: 'dependent', absent: true },
} as const;
export type Mark = keyof typeof MARKS;

export interface MarkedProject {
  readonly id: string;
  readonly mark: Mark;
  /** Where it was, if the workspace no longer has it. */
  readonly folder?: string;
}

export interface MarkedEdge {
  readonly from: string;
  readonly to: string;
  readonly mark: Mark;
  /** How it was declared, if the workspace no longer has it. `file` is named as in `Snapshot.files`. */
  readonly declarations?: readonly (DeclarationKind & { readonly file: string; readonly line: number })[];
}

/** Chosen projects, some of which stand out. */
export interface MarkedScope {
  readonly kind: 'marked';
  /** What it shows, such as a project set's path. A later scope with the same source is its update. */
  readonly source: string;
  readonly summary: string;
  /** What is drawn besides the marked projects and the ends of the marked edges. */
  readonly ids: readonly string[];
  readonly projects: readonly MarkedProject[];
  readonly edges: readonly MarkedEdge[];
  /** Further lists for the details pane. */
  readonly lists?: readonly { readonly title: string; readonly ids: readonly string[] }[];
}

/** The snapshot, with the marked projects and edges that the workspace no longer has. */
export function withRemoved(snapshot: Snapshot, scope: MarkedScope): Snapshot {
  const present = new Set(snapshot.projects.map(({ id }) => id));
  const systems = snapshot.projects[0]?.systems ?? [];
  const gone = scope.projects
    .filter(({ id, mark }) => mark === 'removed' && !present.has(id))
    .map(({ id, folder = '.' }): ProjectData => ({ id, folder, names: [], systems, descriptors: [], wave: 0 }));
  const [projects, kinds, files] = [[...snapshot.projects, ...gone], [...snapshot.kinds], [...snapshot.files]];
  const positions = new Map(projects.map(({ id }, position) => [id, position]));
  const edges = scope.edges.flatMap(({ from, to, mark, declarations = [] }): EdgeData[] => {
    const [tail, head] = [positions.get(from), positions.get(to)];
    if (mark !== 'removed' || tail === undefined || head === undefined) return [];
    const written = declarations.map(({ file, line, ...kind }): DeclarationData => [
      kinds.push(kind) - 1,
      files.push(file) - 1,
      line,
      1,
    ]);
    return [[tail, head, written]];
  });
  return { ...snapshot, projects, kinds, files, edges: [...snapshot.edges, ...edges] };
}
