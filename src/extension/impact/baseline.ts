import * as vscode from 'vscode';
import { changedFiles } from '../../host/git-changes';
import { mergeBases } from '../../host/git-revisions';
import { Statuses } from '../../host/git-status';
import { indexAt } from '../../host/git-workspace';
import type { Change } from '../../impact/affected';
import { unreadableIn } from '../../impact/comparison';
import { unique } from '../../util/collections';
import { nameInWorkspace } from '../../util/root-names';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { warn } from '../services/messages';
import { pathOf } from '../services/places';
import { runWithProgress } from '../services/progress';
import { requireTrust } from '../services/trust';

/** The workspace at the merge base with a ref. It is read again only when that commit, or a choice of the user, is another. */
export class Baseline {
  private latest: { readonly key: string; readonly base: Workspace } | undefined;

  constructor(readonly ref: string) {}

  /** What differs from it now, with unsaved text. */
  async changeTo(workspace: Workspace): Promise<NonNullable<Change['since']>> {
    requireTrust('Running git');
    const statuses = new Statuses();
    const revisions = await mergeBases(workspace, this.ref);
    const { paths, shallowSubmodules } = await changedFiles(workspace, revisions, statuses);
    const key = JSON.stringify([revisions, workspace.roots, workspace.overrides]);
    if (this.latest?.key !== key) {
      const index = await indexAt(workspace, revisions, statuses);
      this.latest = { key, base: await runWithProgress(`Reading the workspace at ${this.ref}`, index.read()) };
      const unknown = [
        ...unreadableIn(this.latest.base).map(({ location }) => location.source.path),
        ...shallowSubmodules,
      ];
      const names = listed(
        unknown.map((path) => nameInWorkspace(workspace.roots, path)),
        3,
      );
      if (names)
        void warn(
          `At the merge base with ${this.ref}, ${names} cannot be read, so what is declared there counts as new.`,
        );
    }
    const { base } = this.latest;
    const unsaved = vscode.workspace.textDocuments
      .filter(({ isDirty, uri }) => isDirty && uri.scheme === 'file')
      .map(({ uri }) => workspace.facts.canonicalPath(pathOf(uri)));
    return { base, paths: unique([...paths, ...unsaved]) };
  }
}
