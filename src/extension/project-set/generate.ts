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

export async function generate(live: LiveWorkspace, argument: unknown): Promise<void> {
  requireTrust('Running git');
  const workspace = await live.require();
  const refusal = refusalToWrite(workspace);
  if (refusal) throw new UserError(refusal);
  const project = await chooseScope(workspace, argument);
  const revision = await generateProjectSet(workspace, project && [project], trustedGit);
  if (!revision.entries.length) return tell(workspace, NOTHING_TO_IMPORT, revision.problems);

  const name = `${project?.id.replace(/[\\/:*?"<>|]/g, '-') ?? 'projectSet'}.psf`;
  const uri = await answerOf(
    vscode.window.showSaveDialog({
      title: 'Save the Project Set',
      defaultUri: uriOf(projectSetPathOf(argument) ?? childPath(workspace.roots[0], name)),
      filters: { 'Team Project Set': ['psf'] },
    }),
  );
  writeFile(pathOf(uri), revision.text);
  await vscode.window.showTextDocument(uri);
  const done = `Wrote ${counted(revision.entries.length, 'project')} to ${nameOf(pathOf(uri))}, in build order.`;
  tell(workspace, done, [...revision.problems, ...cycleWarnings(workspace, revision)]);
}
