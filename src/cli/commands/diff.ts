import type { Command } from 'commander';
import { allProblems } from '../../checks/all-problems';
import { nodeFiles } from '../../host/node-files';
import { unreadableIn } from '../../impact/comparison';
import { changesGraph, graphDiff, type GraphDiff } from '../../impact/graph-diff';
import { isInside } from '../../util/paths';
import { finish } from '../../util/steps';
import type { Workspace } from '../../model/workspace';
import { diffMarkdown } from '../../reports/diff-markdown';
import { diffJson, diffLines, diffSummary } from '../../reports/diff-report';
import { distrustEmptyAnswer, openWithBase, requireWholeBase } from '../base';
import { printJson, printLines, printProblemsInPassing } from '../output';
import { standardOutput } from '../streams';
import { workspaceCommand, type WorkspaceOptions } from '../workspace-command';

const FORMATS = ['text', 'markdown', 'html', 'json'] as const;

interface Options extends WorkspaceOptions {
  readonly format: (typeof FORMATS)[number];
}

async function page(workspace: Workspace, ref: string, since: string, changes: GraphDiff): Promise<string> {
  const { readPageAssets } = await import('../../host/page-assets');
  const { pageHtml } = await import('../../reports/html');
  const { changeScope } = await import('../../view/change-scope');
  const { takeSnapshot } = await import('../../view/take-snapshot');
  const snapshot = finish(takeSnapshot(workspace, allProblems(workspace)));
  return pageHtml(readPageAssets(), {
    ...snapshot,
    opensOn: changeScope(changes, ref, `Since ${since}: ${diffSummary(changes)}`),
  });
}

async function diff(ref: string, { format, ...options }: Options): Promise<void> {
  const { workspace, base, paths, revisions } = requireWholeBase(await openWithBase(options, ref));
  const [root] = workspace.roots;
  const changes = finish(graphDiff(workspace, base, paths));
  const { commit } = revisions.find(({ top }) => isInside(top, nodeFiles.realPath(root))) ?? revisions[0] ?? {};
  const since = commit && !commit.startsWith(ref) ? `${ref} (${commit.slice(0, 10)})` : ref;

  if (format === 'json') printJson(diffJson(root, commit, changes));
  else if (format === 'html') standardOutput.write(await page(workspace, ref, since, changes));
  else printLines((format === 'text' ? diffLines : diffMarkdown)(root, since, changes));
  printProblemsInPassing(root, unreadableIn(workspace));
  if (!changesGraph(changes) && !changes.impact.affected.length) distrustEmptyAnswer(workspace, base);
}

export function register(program: Command): void {
  workspaceCommand(program, {
    usage: 'diff [ref]',
    description: 'show how the graph differs from that at the merge base with a git ref (default: HEAD)',
    formats: FORMATS,
    examples: {
      diff: 'What the uncommitted changes do to the graph.',
      'diff origin/main --format markdown': 'What this branch does, as a comment for its pull request.',
      'diff origin/main --format html --output changes.html': 'The same, on the interactive page.',
    },
  }).action((ref: string | undefined, options: Options) => diff(ref ?? 'HEAD', options));
}
