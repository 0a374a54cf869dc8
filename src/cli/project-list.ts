import type { Command } from 'commander';
import { wavesOf } from '../graph/order';
import { UserError } from '../model/problem';
import { commaList } from '../util/comma-list';
import { listed } from '../util/wording';
import type { Project, Workspace } from '../model/workspace';
import { idsOf, JSON_VERSION } from '../reports/json';
import { printJson, printLines, printNotes } from './output';
import { workspaceCommand, type CommandSpec, type WorkspaceOptions } from './workspace-command';
import { BUILD_LIST_PRINTERS } from './build-lists';

export interface ListOptions extends WorkspaceOptions {
  readonly format: string;
  readonly waves?: boolean;
  readonly template?: string;
  readonly task?: readonly string[];
}

/** Adds a command that answers with a list of projects. */
export function listCommand(program: Command, spec: Omit<CommandSpec, 'formats'>): Command {
  return workspaceCommand(program, { ...spec, formats: ['text', 'json', 'maven', 'gradle', 'ant', 'make'] })
    .option('--task <names>', 'with --format gradle, the tasks to name for each project (default: build)', (names) =>
      commaList(names),
    )
    .option('--waves', 'one line for each set of projects that can be built side by side')
    .option('--template <text>', "how to write each project, such as '{name}-{branch}'");
}

/** `{branch}` is the Ivy module's branch, or else git's. */
async function templateWriter(
  root: string,
  projects: readonly Project[],
  template: string,
): Promise<(project: Project) => string> {
  const { fillTemplate, templateValuesOf } = await import('../impact/name-template');
  const { currentBranches } = await import('../host/git-changes');
  // A wrong template is refused also when the list is empty.
  fillTemplate(template, { name: '', id: '' });
  const branchless = template.includes('{branch}')
    ? projects.filter((each) => !templateValuesOf(root, each).branch)
    : [];
  const branches = await currentBranches(branchless);
  const unknown = idsOf(branchless.filter((project) => !branches.has(project)));
  if (unknown.length) printNotes([`{branch} is empty for ${listed(unknown)}: neither ivy.xml nor git names one.`]);
  return (project) => {
    const values = templateValuesOf(root, project);
    return fillTemplate(template, { ...values, branch: values.branch || branches.get(project) });
  };
}

/** `key` names the list in JSON, where `more` is added to it. */
export async function printProjectList(
  workspace: Workspace,
  key: string,
  projects: readonly Project[],
  { format, waves, template, task }: ListOptions,
  more: object = {},
): Promise<void> {
  const printForBuild = BUILD_LIST_PRINTERS[format];
  if (printForBuild && template !== undefined) throw new UserError(`--template does not go with --format ${format}.`);
  if (task && format !== 'gradle') throw new UserError('--task goes only with --format gradle.');
  if (printForBuild) return printForBuild(workspace, projects, task);
  const write =
    template === undefined ? ({ id }: Project) => id : await templateWriter(workspace.roots[0], projects, template);
  if (waves) {
    const written = wavesOf(workspace, projects).map((wave) => wave.map(write));
    if (format === 'json') printJson({ version: JSON_VERSION, waves: written, ...more });
    else printLines(written.map((wave) => wave.join(' ')));
  } else if (format === 'json') printJson({ version: JSON_VERSION, [key]: projects.map(write), ...more });
  else printLines(projects.map(write));
}
