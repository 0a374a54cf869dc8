import type { Command } from 'commander';
import { buildProblems } from '../../checks/all-problems';
import { changedFiles } from '../../host/git-changes';
import { corePath, nodeFiles } from '../../host/node-files';
import { impactOf } from '../../impact/affected';
import { isInside, relativePath, resolvePath } from '../../util/paths';
import { counted, listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { printNotes, printProblemsInPassing } from '../output';
import { listCommand, printProjectList, type ListOptions } from '../project-list';
import { openWorkspace } from '../workspace-command';

interface Options extends ListOptions {
  readonly since?: string;
}

/** Relative to the current folder, or to the workspace where that fits better. The file may have been deleted. */
function givenPath({ roots, facts }: Workspace, written: string): string {
  const here = facts.canonicalPath(resolvePath(corePath('.'), written));
  const inWorkspace = facts.canonicalPath(resolvePath(roots[0], written));
  const existing = [here, inWorkspace].filter((path) => nodeFiles.kindOf(path));
  const candidates = existing.length ? existing : [here, inWorkspace];
  return candidates.find((path) => roots.some((root) => isInside(root, path))) ?? here;
}

async function affected(files: string[], options: Options): Promise<void> {
  const workspace = openWorkspace(options);
  const [root] = workspace.roots;
  const fromGit = files.length && options.since === undefined ? [] : await changedFiles(workspace, options.since);
  const impact = impactOf(workspace, [...files.map((file) => givenPath(workspace, file)), ...fromGit]);
  const unowned = impact.unowned.map((path) => relativePath(root, path));
  await printProjectList(workspace, 'affected', impact.affected, options, { changed: idsOf(impact.changed), unowned });
  printProblemsInPassing(root, buildProblems(workspace));
  if (unowned.length) printNotes([`No project owns ${counted(unowned.length, 'changed file')}: ${listed(unowned, 5)}`]);
}

export function register(program: Command): void {
  listCommand(program, {
    usage: 'affected [file...]',
    description: 'list what must be rebuilt after a change, in build order',
    examples: {
      affected: 'What the uncommitted changes reach.',
      'affected core/pom.xml': 'What a change to this file would reach.',
      'affected --since origin/main --format maven': 'What this branch reaches, as a value for mvn -pl.',
    },
  })
    .option('--since <ref>', 'also the commits after the merge base with this git ref')
    .action(affected);
}
