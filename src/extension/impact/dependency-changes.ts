import * as vscode from 'vscode';
import { graphDiff } from '../../impact/graph-diff';
import type { Workspace } from '../../model/workspace';
import { diffSummary } from '../../reports/diff-report';
import { changeScope, earlierName } from '../../view/change-scope';
import type { MarkedScope } from '../../view/marks';
import { VIEW_TYPE } from '../graph-panel/panel';
import { showScope, updateMarks } from '../graph-panel/show';
import { EARLIER_SCHEME, EarlierFiles } from '../services/earlier-files';
import { runSteps } from '../services/progress';
import type { Services } from '../services/services';
import { Baseline } from './baseline';
import { chooseRef, UNCOMMITTED } from './ref-choice';

function isGraphOpen(): boolean {
  return vscode.window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE)),
  );
}

async function scopeOf(baseline: Baseline, workspace: Workspace, earlier: EarlierFiles): Promise<MarkedScope> {
  const { base, paths } = await baseline.changeTo(workspace);
  const diff = await runSteps(graphDiff(workspace, base, paths));
  for (const {
    location: { source },
  } of diff.edges.removed.flatMap(({ declarations }) => declarations))
    earlier.offer(earlierName(diff, baseline.ref, source.path), source.text);
  return changeScope(
    diff,
    baseline.ref,
    `Since ${baseline.ref === 'HEAD' ? 'the last commit' : baseline.ref}: ${diffSummary(diff)}`,
  );
}

/** The picture follows each edit until the graph's tab is closed. */
export function registerDependencyChanges({ live, command, keep }: Services): void {
  const earlier = new EarlierFiles();
  let followed: Baseline | undefined;

  command('buildmap.showChanges', async (ref: unknown) => {
    const baseline = new Baseline(typeof ref === 'string' ? ref : await chooseRef(await live.require(), [UNCOMMITTED]));
    await showScope(await scopeOf(baseline, await live.require(), earlier));
    followed = baseline;
  });
  keep(
    vscode.workspace.registerTextDocumentContentProvider(EARLIER_SCHEME, earlier),
    live.onDidChange(async (workspace) => {
      if (!isGraphOpen()) followed = undefined;
      const baseline = followed;
      if (!baseline) return;
      try {
        const scope = await scopeOf(baseline, workspace, earlier);
        if (followed === baseline && live.current === workspace) await updateMarks(scope);
      } catch (error) {
        // Otherwise a deleted branch would be reported at each key.
        if (followed === baseline) followed = undefined;
        throw error;
      }
    }),
  );
}
