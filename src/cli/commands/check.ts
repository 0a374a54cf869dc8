import type { Command } from 'commander';
import { allProblems, failsCheck } from '../../checks/all-problems';
import { unusedDependencies, type UnusedDependencies } from '../../checks/unused-dependencies';
import { checkoutAround } from '../../host/git-revisions';
import { nodeFiles } from '../../host/node-files';
import { newProblems, problemsNotIn } from '../../impact/new-problems';
import { relativePath, resolvePath } from '../../util/paths';
import type { Problem, Severity } from '../../model/problem';
import { finish } from '../../util/steps';
import { counted } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { projectSetProblems } from '../../project-set/findings';
import { JSON_VERSION, problemJson } from '../../reports/json';
import { problemLine } from '../../reports/problem-text';
import { sarifLog } from '../../reports/sarif';
import { openWithBase, requireWholeBase } from '../base';
import { EXIT_NOT_FIT, printJson, printLines, printProblems } from '../output';
import { openWorkspace, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions {
  readonly format: string;
  readonly unused?: boolean;
  readonly since?: string;
}

function summary(workspace: Workspace, problems: readonly Problem[], passed: boolean): string {
  const count = (severity: Severity, noun: string): string =>
    counted(problems.filter((problem) => problem.severity === severity).length, noun);
  const found = problems.length
    ? [count('error', 'error'), count('warning', 'warning'), count('info', 'note')].join(', ')
    : 'no problems';
  return `${passed ? 'Passed' : 'Failed'}: ${counted(workspace.projects.length, 'project')}, ${found}.`;
}

function unusedLines(root: string, { problems, unknown }: UnusedDependencies): string[] {
  const doubtful = unknown ? `; the sources do not tell about ${counted(unknown, 'other')}` : '';
  return [
    ...problems.map((problem) => problemLine(root, problem)),
    `Found ${counted(problems.length, 'unused dependency', 'unused dependencies')}${doubtful}.`,
  ];
}

/** Code scanning takes paths from the top of the checkout. The workspace may be reached through a link. */
function repositoryRoot(root: string): string {
  const real = nodeFiles.realPath(root);
  const top = checkoutAround(real);
  return top === undefined ? root : resolvePath(root, relativePath(real, top));
}

async function check(options: Options): Promise<void> {
  const { workspace, base } =
    options.since === undefined
      ? { workspace: openWorkspace(options) }
      : requireWholeBase(await openWithBase(options, options.since));
  const [root] = workspace.roots;
  const found = base ? newProblems(workspace, base) : allProblems(workspace).concat(projectSetProblems(workspace));
  let unused = options.unused ? finish(unusedDependencies(workspace)) : undefined;
  if (base && unused?.problems.length)
    unused = { ...unused, problems: problemsNotIn(finish(unusedDependencies(base)).problems, unused.problems) };
  const problems = found.concat(unused?.problems ?? []);
  const passed = !problems.some(failsCheck);
  printProblems(root, found);
  if (options.format === 'sarif') printJson(sarifLog(repositoryRoot(root), problems));
  else if (options.format === 'json') {
    printJson({ version: JSON_VERSION, passed, problems: problems.map((problem) => problemJson(root, problem)) });
  } else {
    const scope = base ? [`Only problems that are new since ${options.since} count.`] : [];
    printLines([...(unused ? unusedLines(root, unused) : []), ...scope, summary(workspace, problems, passed)]);
  }
  if (!passed) process.exitCode = EXIT_NOT_FIT;
}

export function register(program: Command): void {
  workspaceCommand(program, {
    usage: 'check',
    description: 'list every problem; fails on a new cycle, a broken rule or an unreadable file',
    formats: ['text', 'json', 'sarif'],
    examples: {
      check: 'The gate for CI.',
      'check --since origin/main': 'Only the problems that this branch brings.',
      'check --unused': 'Also the dependencies that could be removed.',
      'check --format sarif > buildmap.sarif': 'The problems, for a code review tool.',
    },
  })
    .option('--since <ref>', 'only the problems that are new after the merge base with this git ref')
    .option('--unused', 'also list the dependencies between projects that no source uses')
    .action(check);
}
