import type { TextDocumentShowOptions } from 'vscode';
import { nameOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import { projectSetAt } from '../../project-set/document';
import { refusalToWrite, reviseProjectSet, type Wishes } from '../../project-set/revise';
import { changesOf } from '../../project-set/summary';
import type { LiveWorkspace } from '../live/live-workspace';
import { editAndShow } from '../services/edits';
import { chooseProjectSet } from './choice';
import { cycleWarnings, tell } from './outcome';
import { trustedGit } from './trusted-git';

const NAMES_IN_A_MESSAGE = 5;

export async function revise(
  live: LiveWorkspace,
  argument: unknown,
  wishes: Wishes,
  where?: TextDocumentShowOptions,
): Promise<void> {
  const path = await chooseProjectSet(await live.require(), argument);
  // It may lie where no watcher looks.
  live.reportChanged([path]);
  const workspace = await live.require();
  const revision = await reviseProjectSet(workspace, projectSetAt(workspace.facts, path), wishes, trustedGit);
  const problems = [...cycleWarnings(workspace, revision), ...revision.problems];
  if (!revision.edits.length)
    return tell(workspace, `${nameOf(path)} is in build order; nothing was changed.`, problems);
  const refusal = refusalToWrite(workspace);
  if (refusal) throw new UserError(refusal);

  await editAndShow(path, revision.edits, where);
  tell(
    workspace,
    [`${nameOf(path)} is in build order now.`, ...changesOf(revision, 'done', NAMES_IN_A_MESSAGE)].join(' '),
    problems,
  );
}
