import type { Command } from 'commander';
import { buildProblems } from '../../checks/all-problems';
import { corePath, nodeFiles } from '../../host/node-files';
import { impactOf, type Impact } from '../../impact/affected';
import { isInside, relativePath, resolvePath } from '../../util/paths';
import { finish } from '../../util/steps';
import { counted, listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { idsOf } from '../../reports/json';
import { reasonLines, reasonsJson } from '../../reports/reasons';
import { distrustEmptyAnswer, openWithBase, shallowSubmodulesText } from '../base';
import { printLines, printNotes, printProblemsInPassing } from '../output';
import { listCommand, printProjectList, type ListOptions } from '../project-list';
import { openWorkspace } from '../workspace-command';

interface Options extends ListOptions {
  readonly since?: string;
  readonly why?: boolean;
}

/** Relative to the current folder, or to the workspace where that fits better. The file may have been deleted. */
function givenPath({ roots, facts }: Workspace, written: string): string {
  const here = facts.canonicalPath(resolvePath(corePath('.'), written));
  const inWorkspace = facts.canonicalPath(resolvePath(roots[0], written));
  const existing = [here, inWorkspace].filter((path) => nodeFiles.kindOf(path));
  const candidates = existing.length ? existing : [here, inWorkspace];
  return candidates.find((path) => roots.some((root) => isInside(root, path))) ?? here;
}

/** Where standard output is meant for a build, the reasons go to standard error. */
async function printImpact(impact: Impact, unowned: readonly string[], options: Options): Promise<void> {
  const { workspace, affected, changed } = impact;
  const [root] = workspace.roots;
  const isPlainText = options.format === 'text' && !options.waves && options.template === undefined;
  if (options.why && isPlainText) return printLines(reasonLines(root, impact));
  const reasons = options.why ? reasonsJson(root, impact) : undefined;
  await printProjectList(workspace, 'affected', affected, options, { changed: idsOf(changed), unowned, reasons });
  if (options.why && options.format !== 'json') printNotes(reasonLines(root, impact));
}

async function affected(files: string[], options: Options): Promise<void> {
  const since = files.length && options.since === undefined ? undefined : await openWithBase(options, options.since);
  const workspace = since?.workspace ?? openWorkspace(options);
  const [root] = workspace.roots;
  if (since?.shallowSubmodules.length) printNotes([`${shallowSubmodulesText(since)}, so all of it counts as changed.`]);
  const impact = finish(impactOf(workspace, { given: files.map((file) => givenPath(workspace, file)), since }));
  const unowned = impact.unowned.map((path) => relativePath(root, path));
  await printImpact(impact, unowned, options);
  printProblemsInPassing(root, buildProblems(workspace));
  if (unowned.length) printNotes([`No project owns ${counted(unowned.length, 'changed file')}: ${listed(unowned, 5)}`]);
  if (!impact.affected.length && (unowned.length || since?.paths.length)) distrustEmptyAnswer(workspace, since?.base);
}

export function register(program: Command): void {
  listCommand(program, {
    usage: 'affected [file...]',
    description: 'list what must be rebuilt after a change, in build order',
    examples: {
      affected: 'What the uncommitted changes reach.',
      'affected core/pom.xml': 'What a change to this file would reach.',
      'affected --since origin/main --why': 'What this branch reaches, and why.',
      'affected --since origin/main --format maven': 'What this branch reaches, as a value for mvn -pl.',
    },
  })
    .option('--since <ref>', 'also the commits after the merge base with this git ref')
    .option('--why', "give each project's reason, down to the changed file")
    .action(affected);
}
