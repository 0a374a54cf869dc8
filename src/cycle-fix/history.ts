import { edgesWithin } from '../graph/paths';
import { reach } from '../graph/reach';
import { ownersOf } from '../indexer/lookup';
import { groupBy } from '../util/collections';
import { UNREADABLE_FILE } from '../model/problem';
import { editedText } from '../model/source';
import { descriptorsOf, type Edge, type Project, type Workspace } from '../model/workspace';
import { cyclesWithout } from './remainder';
import { removalEdits } from './removal';

/** The workspace as it was at some time. */
export interface EarlierWorkspace {
  /** Follows "new since": "the last commit". */
  readonly name: string;
  readonly workspace: Workspace;
  /** All that differ now, sources too. */
  readonly changedFiles: readonly string[];
}

/** Ids change when names collide; folders do not. */
const keyOf = ({ from, to }: Edge): string => `${from.folder}\n${to.folder}`;

/** A list that was made to hold a first dependency is no change of its own. */
const essenceOf = (text: string): string =>
  text.replace(/\s+/g, '').replace(/<(\w+)><\/\1>|<\w+\/>|dependencies\{\}/g, '');

/** The files whose only change is that they declare `edges`. */
function filesThatOnlyGained(edges: readonly Edge[], { facts }: Workspace): Set<string> {
  const editsByFile = groupBy(removalEdits(edges), ({ source }) => source.path);
  const isAsBefore = (path: string): boolean => {
    const edits = editsByFile.get(path) ?? [];
    return (
      essenceOf(editedText(edits[0]?.source.text ?? '', edits)) === essenceOf(facts.source(path).value?.text ?? '')
    );
  };
  return new Set([...editsByFile.keys()].filter(isAsBefore));
}

/** Which edges of the cycles an earlier state lacks, and what did without them then. */
export class Comparison {
  readonly name: string;
  readonly newEdges: ReadonlySet<Edge>;
  private readonly changed: ReadonlySet<string>;
  /** Nothing but the new edges has changed, in any project. */
  readonly isAllElseTheSame: boolean;
  /** Their class paths may have changed in other ways too, so the earlier state says nothing of them. */
  private readonly redescribed: ReadonlyMap<Project, unknown>;

  constructor(now: Workspace, { name, workspace: then, changedFiles }: EarlierWorkspace) {
    this.name = name;
    const unreadable = new Set(
      then.problems.flatMap(({ code, location }) => (code === UNREADABLE_FILE ? location.source.path : [])),
    );
    const oldEdges = new Set(then.edges.map(keyOf));
    const isNew = (edge: Edge): boolean =>
      !oldEdges.has(keyOf(edge)) && !edge.declarations.some(({ location }) => unreadable.has(location.source.path));
    this.newEdges = new Set(now.cycles.flatMap(edgesWithin).filter(isNew));

    const removable = [...this.newEdges].filter(({ declarations }) => declarations.every((each) => each.removable));
    const gaining = filesThatOnlyGained(removable, then);
    this.changed = new Set(changedFiles.filter((path) => !gaining.has(path)));
    // An edge also comes about when the target changes its name or version to one that was asked for all along.
    const unexplained = removable.filter(
      ({ declarations }) => !declarations.some(({ location }) => gaining.has(location.source.path)),
    );
    const described = now.projects.filter((project) => descriptorsOf(project).some((path) => this.changed.has(path)));
    const starts = [...described, ...unexplained.map(({ from }) => from)];
    this.redescribed = reach(starts, 'dependents', (edge) => !this.newEdges.has(edge));
    this.isAllElseTheSame = !starts.length && ![...this.changed].some((path) => ownersOf(now, path).length);
  }

  /** Whether a project did without the new edges, with these files as they are now. */
  didWithout(project: Project, paths: readonly string[]): boolean {
    return !this.redescribed.has(project) && !paths.some((path) => this.changed.has(path));
  }
}

/** The latest first. */
export type History = readonly Comparison[];

/** The latest state that lacks an edge. */
export function stateWithout(history: History, edge: Edge): Comparison | undefined {
  return history.find(({ newEdges }) => newEdges.has(edge));
}

/** Goes back through `states` until one has none of today's cycles. */
export async function historyOf(workspace: Workspace, states: AsyncIterable<EarlierWorkspace>): Promise<History> {
  const history: Comparison[] = [];
  for await (const state of states) {
    const comparison = new Comparison(workspace, state);
    history.push(comparison);
    if (workspace.cycles.every((cycle) => !cyclesWithout(cycle, comparison.newEdges).length)) break;
  }
  return history;
}
