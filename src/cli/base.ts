import { changedFiles, type ChangedFiles } from '../host/git-changes';
import { mergeBases, type Revision } from '../host/git-revisions';
import { Statuses } from '../host/git-status';
import { indexAt } from '../host/git-workspace';
import { corePath, nodeFiles } from '../host/node-files';
import { unreadableIn } from '../impact/comparison';
import { UserError } from '../model/problem';
import { idsOf } from '../reports/json';
import { isInside } from '../util/paths';
import { finish } from '../util/steps';
import { counted, listed } from '../util/wording';
import type { Workspace } from '../model/workspace';
import { EXIT_NOT_FIT, printNotes, printProblemsInPassing } from './output';
import { openWorkspace, type WorkspaceOptions } from './workspace-command';

export interface Comparison extends ChangedFiles {
  readonly workspace: Workspace;
  readonly base: Workspace;
  readonly revisions: readonly Revision[];
}

function noteProjectsOutside({ projects }: Workspace, revisions: readonly Revision[]): void {
  const isInCheckout = (folder: string): boolean => revisions.some(({ top }) => isInside(top, folder));
  const outside = projects.filter(({ folder }) => !isInCheckout(folder) && !isInCheckout(nodeFiles.realPath(folder)));
  if (outside.length) printNotes([`In no git checkout, and so taken as unchanged: ${listed(idsOf(outside))}.`]);
}

/** The workspace now, and at the merge base of `ref` and `HEAD`. What could not be read there is said at once. */
export async function openWithBase(options: WorkspaceOptions, ref = 'HEAD'): Promise<Comparison> {
  const statuses = new Statuses();
  for (const directory of options.directory ?? ['.']) statuses.prepare(corePath(directory));
  const workspace = openWorkspace(options);
  const revisions = await mergeBases(workspace, ref);
  noteProjectsOutside(workspace, revisions);
  const [index, changes] = await Promise.all([
    indexAt(workspace, revisions, statuses),
    changedFiles(workspace, revisions, statuses),
  ]);
  const base = changes.paths.length ? finish(index.read()) : workspace;
  const unreadable = unreadableIn(base);
  if (unreadable.length) {
    const files = counted(unreadable.length, 'file');
    printNotes([`At the merge base with ${ref}, ${files} cannot be read, so what is declared there counts as new:`]);
    printProblemsInPassing(workspace.roots[0], unreadable);
  }
  return { ...changes, workspace, base, revisions };
}

export function shallowSubmodulesText({ shallowSubmodules }: ChangedFiles): string {
  return `The history of the submodule ${listed(shallowSubmodules)} lacks its commit at the merge base`;
}

/** For an answer that would be wrong, and not merely too long, if all in a submodule counted as new. */
export function requireWholeBase(comparison: Comparison): Comparison {
  if (!comparison.shallowSubmodules.length) return comparison;
  throw new UserError(`${shallowSubmodulesText(comparison)}. Fetch more of it: "git fetch --unshallow" in its folder.`);
}

/** An empty answer lets a build pass unbuilt, so it must stand on all descriptors. */
export function distrustEmptyAnswer(current: Workspace, base: Workspace | undefined): void {
  if (![current, base].some((workspace) => workspace && unreadableIn(workspace).length)) return;
  printNotes([
    'The answer is empty, but a file that cannot be read may hide something. Mend it, or exclude its folder.',
  ]);
  process.exitCode = EXIT_NOT_FIT;
}
