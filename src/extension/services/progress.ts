import * as vscode from 'vscode';
import type { Steps } from '../../util/steps';
import { inSlices } from '../live/slices';
import { plain } from './messages';

/** Work that ends sooner shows no progress. */
export const UNNOTICED_MILLISECONDS = 300;

/** Runs `steps` without holding the editor. Throws a `CancellationError` once `token` is cancelled. */
export function runSteps<T>(steps: Steps<T>, token?: vscode.CancellationToken, onSlice?: () => void): Promise<T> {
  return inSlices(steps, () => {
    if (token?.isCancellationRequested) throw new vscode.CancellationError();
    onSlice?.();
  });
}

/** The same, with a notification and its Cancel button unless it ends at once. `status` is asked between slices. */
export async function runWithProgress<T>(title: string, steps: Steps<T>, status?: () => string): Promise<T> {
  const cancelling = new vscode.CancellationTokenSource();
  let shown: vscode.Progress<{ message: string }> | undefined;
  const work = runSteps(steps, cancelling.token, status && (() => shown?.report({ message: plain(status()) })));
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: plain(title), cancellable: true };
    void vscode.window.withProgress(options, (progress, token) => {
      shown = progress;
      token.onCancellationRequested(() => cancelling.cancel());
      return Promise.allSettled([work]);
    });
  }, UNNOTICED_MILLISECONDS);
  return work.finally(() => clearTimeout(timer));
}
