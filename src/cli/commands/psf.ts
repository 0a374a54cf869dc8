import { Option, type Command } from 'commander';
import { allProblems, isFitToBuild } from '../../checks/all-problems';
import { runGit } from '../../host/git';
import { corePath, nodeFiles } from '../../host/node-files';
import { writeFile } from '../../host/write-files';
import { resolvePath } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Workspace } from '../../model/workspace';
import { projectSetAt } from '../../project-set/document';
import { generateProjectSet, refusalToWrite, reviseProjectSet, type Revision } from '../../project-set/revise';
import { changesOf, NOTHING_TO_IMPORT } from '../../project-set/summary';
import { projectSetJson } from '../../reports/project-set-json';
import { editedBytes } from '../../xml/encoding';
import { EXIT_NOT_FIT, printJson, printNotes, printProblems, printProblemsInPassing } from '../output';
import { standardOutput } from '../streams';
import { namedProject, openWorkspace, repeated, workspaceCommand, type WorkspaceOptions } from '../workspace-command';

interface Options extends WorkspaceOptions {
  readonly format: string;
  readonly output?: string;
  readonly write?: boolean;
  readonly check?: boolean;
  readonly for?: string[];
  readonly sync?: boolean;
  readonly prune?: boolean;
}

/** From the current folder, or else from the workspace. */
function pathOf({ facts, roots }: Workspace, file: string): string {
  return [corePath(file), resolvePath(roots[0], file)].find((path) => facts.kindOf(path) === 'file') ?? corePath(file);
}

function contentOf({ text, edits }: Revision, path: string | undefined): Uint8Array | string {
  return path ? editedBytes(nodeFiles.read(path) ?? new Uint8Array(), edits) : text;
}

async function psf(file: string | undefined, options: Options): Promise<void> {
  const flag = (['write', 'check', 'sync', 'prune'] as const).find((name) => options[name]);
  if (flag && file === undefined) throw new UserError(`--${flag} needs a file, as in: buildmap psf team.psf --${flag}`);
  const workspace = openWorkspace(options);
  const [root] = workspace.roots;
  const path = file === undefined ? undefined : pathOf(workspace, file);
  const only = options.for?.map((name) => namedProject(workspace, name));
  const revision = path
    ? await reviseProjectSet(workspace, projectSetAt(workspace.facts, path), { ...options, only }, runGit)
    : await generateProjectSet(workspace, only, runGit);

  const isChanged = revision.edits.length > 0;
  const problems = [...(options.check && revision.outOfOrder ? [revision.outOfOrder] : []), ...revision.problems];
  printProblemsInPassing(root, allProblems(workspace));
  printProblems(root, problems);
  if (!path && !revision.entries.length) throw new UserError(NOTHING_TO_IMPORT);

  const target = options.output === undefined ? options.write && isChanged && path : corePath(options.output);
  const refusal = target && refusalToWrite(workspace);
  if (target && !refusal) writeFile(target, contentOf(revision, path));
  if (refusal) printNotes([refusal]);
  else if (path) printNotes(changesOf(revision, options.check ? 'to do' : 'done'));

  if (options.format === 'json') printJson(projectSetJson(root, revision, [...problems, ...allProblems(workspace)]));
  else if (!options.write && !options.check && !target) standardOutput.write(contentOf(revision, path));

  if ((options.check && isChanged) || !isFitToBuild(workspace, revision.order)) process.exitCode = EXIT_NOT_FIT;
}

export function register(program: Command): void {
  workspaceCommand(program, {
    usage: 'psf [file]',
    description: 'sort a Team Project Set in build order, or generate one',
    formats: ['text', 'json'],
    examples: {
      'psf team.psf --write': 'Sort the file in place.',
      'psf team.psf --sync --prune --write': 'Also add new projects, and drop those that are gone.',
      'psf team.psf --check': 'For CI: exit with 1 if the file is out of order.',
      'psf --for shop-web --output shop-web.psf': "A new file from git's remotes, for shop-web and all it needs.",
    },
  })
    .addOption(new Option('--output <path>', 'write the result to this file').conflicts(['write', 'check']))
    .addOption(new Option('--write', 'replace the file').conflicts('check'))
    .option('--check', 'write nothing, and exit with 1 if the file would change')
    .option('--for <name>', 'only this project and all it needs; repeatable', repeated)
    .option('--sync', 'add the projects that the file does not list')
    .option('--prune', 'drop the entries whose project is gone')
    .action(psf);
}
