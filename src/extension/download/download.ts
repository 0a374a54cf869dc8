import * as vscode from 'vscode';
import { nodeMachine } from '../../host/node-machine';
import { counted } from '../../util/wording';
import type { Project, Workspace } from '../../model/workspace';
import { fetchSummary, progressText } from '../../reports/fetch-text';
import { printable } from '../../reports/problem-text';
import type { Progress } from '../../repositories/fetch/fetcher';
import { FetchError } from '../../repositories/fetch/failures';
import { fetchLibraries, type FetchResult } from '../../repositories/fetch/fetch-libraries';
import { Cancelled } from '../../repositories/session';
import { inform, plain, warn } from '../services/messages';
import { chooseProject } from '../services/project-choice';
import type { Services } from '../services/services';
import { requireTrust } from '../services/trust';
import type { CredentialStore } from './credentials';

const PROGRESS_INTERVAL = 200;
const SHOW_DETAILS = 'Show Details';
const SIGN_IN = 'Sign In';

export interface Downloads {
  readonly services: Services;
  readonly credentials: CredentialStore;
  log(): vscode.OutputChannel;
}

/** VS Code applies its settings, the variables or the system's proxy by itself, unless it is told not to. */
function editorProxy(): Record<string, string> | undefined {
  const http = vscode.workspace.getConfiguration('http');
  if (http.get('proxySupport') !== 'off') return {};
  const proxy = http.get<string>('proxy');
  return proxy ? { all_proxy: proxy, no_proxy: http.get<string[]>('noProxy', []).join() } : undefined;
}

function fetchWithProgress(
  { services: { live }, credentials }: Downloads,
  workspace: Workspace,
  project: Project,
): Thenable<FetchResult> {
  const title = plain(`Downloading the libraries of ${project.id}`);
  const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
  return vscode.window.withProgress(options, async (bar, token) => {
    const cancelling = new AbortController();
    token.onCancellationRequested(() => cancelling.abort());
    let latest: Progress | undefined;
    const timer = setInterval(() => latest && bar.report({ message: progressText(latest) }), PROGRESS_INTERVAL);
    const reread = (paths: readonly string[]): Promise<Workspace> => {
      live.reportChanged(paths);
      return live.require();
    };
    try {
      return await fetchLibraries(
        { workspace, project, reread },
        {
          machine: nodeMachine,
          signal: cancelling.signal,
          proxyVariables: editorProxy(),
          storedCredentials: (address) => credentials.get(address),
          onProgress: (progress) => (latest = progress),
          onJarsWritten: (paths) => live.reportChanged(paths),
        },
      );
    } finally {
      clearInterval(timer);
    }
  });
}

function showDetails({ log }: Downloads, lines: readonly string[]): void {
  log().replace(`${lines.map(printable).join('\n')}\n`);
  log().show(true);
}

async function reportFailure(downloads: Downloads, project: Project, error: FetchError): Promise<void> {
  const [first = '', ...others] = error.message.split('\n');
  const address = error.wantsCredentials;
  const details = [...others, ...error.warnings];
  const buttons = [...(address ? [SIGN_IN] : []), ...(details.length ? [SHOW_DETAILS] : [])];
  const pressed = await vscode.window.showErrorMessage(plain(first), ...buttons);
  if (pressed === SHOW_DETAILS) showDetails(downloads, [first, ...details]);
  if (pressed !== SIGN_IN || !address) return;
  await downloads.credentials.askFor(address);
  await downloadLibraries(downloads, { projectId: project.id });
}

export async function downloadLibraries(downloads: Downloads, argument: unknown): Promise<void> {
  requireTrust('Downloading libraries');
  const workspace = await downloads.services.live.require();
  const project = await chooseProject(workspace, argument, 'Download the libraries of which project?');
  try {
    const result = await fetchWithProgress(downloads, workspace, project);
    const summary = fetchSummary(project, result);
    const warnings = [...result.problems.map(({ message }) => `${message}.`), ...result.warnings];
    if (!warnings.length) return void inform(summary);
    const more = warnings.length > 1 ? `There are ${counted(warnings.length, 'warning')}.` : warnings[0];
    if (await warn(`${summary} ${more}`, SHOW_DETAILS)) showDetails(downloads, warnings);
  } catch (error) {
    if (error instanceof Cancelled) return void inform(error.message);
    if (!(error instanceof FetchError)) throw error;
    await reportFailure(downloads, project, error);
  }
}
