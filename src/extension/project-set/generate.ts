import * as vscode from 'vscode';
import { writeFile } from '../../host/write-files';
import { childPath, nameOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import { counted } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { generateProjectSet, refusalToWrite } from '../../project-set/revise';
import { NOTHING_TO_IMPORT } from '../../project-set/summary';
import type { LiveWorkspace } from '../live/live-workspace';
import { answerOf } from '../services/messages';
import { pathOf, uriOf } from '../services/places';
import { chooseProject, projectPicks } from '../services/project-choice';
import { requireTrust } from '../services/trust';
import { projectSetPathOf } from './choice';
import { cycleWarnings, tell } from './outcome';
import { trustedGit } from './trusted-git';

/** Undefined for all projects. */
async function chooseScope(workspace: Workspace, argument: unknown): Promise<Project | undefined> {
  const placeHolder = 'Generate a project set for';
  if (argument && !projectSetPathOf(argument)) return chooseProject(workspace, argument, placeHolder);
  const picks: (vscode.QuickPickItem & { project?: Project })[] = [
    { label: 'All projects', description: counted(workspace.projects.length, 'project') },
    { label: 'one project and all it needs', kind: vscode.QuickPickItemKind.Separator },
    ...projectPicks(workspace),
  ];
  return (await answerOf(vscode.window.showQuickPick(picks, { placeHolder, matchOnDescription: true }))).project;
}

interface Contents {
  /** Undefined for all projects. What they need comes with them. */
  readonly only: readonly Project[] | undefined;
  readonly name: string;
  /** The file to propose, instead of one of that name in the first folder. */
  readonly path?: string | undefined;
}

export async function generate(live: LiveWorkspace, argument: unknown): Promise<void> {
  const workspace = await live.require();
  await writeProjectSet(workspace, async () => {
    const project = await chooseScope(workspace, argument);
    return { only: project && [project], name: project?.id ?? 'projectSet', path: projectSetPathOf(argument) };
  });
}

/** Asks for the contents only once it is clear that a file can be written. */
export async function writeProjectSet(
  workspace: Workspace,
  chooseContents: () => Promise<Contents>,
  where?: vscode.TextDocumentShowOptions,
): Promise<void> {
  requireTrust('Running git');
  const refusal = refusalToWrite(workspace);
  if (refusal) throw new UserError(refusal);
  const { only, name, path } = await chooseContents();
  const revision = await generateProjectSet(workspace, only, trustedGit);
  if (!revision.entries.length) return tell(workspace, NOTHING_TO_IMPORT, revision.problems);

  const fileName = `${name.replace(/[\\/:*?"<>|]/g, '-')}.psf`;
  const uri = await answerOf(
    vscode.window.showSaveDialog({
      title: 'Save the Project Set',
      defaultUri: uriOf(path ?? childPath(workspace.roots[0], fileName)),
      filters: { 'Team Project Set': ['psf'] },
    }),
  );
  writeFile(pathOf(uri), revision.text);
  await vscode.window.showTextDocument(uri, where);
  const done = `Wrote ${counted(revision.entries.length, 'project')} to ${nameOf(pathOf(uri))}, in build order.`;
  tell(workspace, done, [...revision.problems, ...cycleWarnings(workspace, revision)]);
}
