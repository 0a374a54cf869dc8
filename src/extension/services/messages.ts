import * as vscode from 'vscode';
import { nameOf } from '../../util/paths';
import { messageOf, UserError } from '../../model/problem';
import { positionOf } from '../../model/source';
import { openPlace } from './places';

/** Notifications turn `[text](command:id)` into a link, and pick lists `$(name)` into an icon. This keeps both text. */
export function plain(text: string): string {
  return text.replace(/(?<=[\]$])\(/g, '\u200B(');
}

/** Resolves with the button that was pressed, and only then: await it only for the answer. */
export function inform<T extends string>(message: string, ...buttons: T[]): Thenable<T | undefined> {
  return vscode.window.showInformationMessage(plain(message), ...buttons);
}

export function warn<T extends string>(message: string, ...buttons: T[]): Thenable<T | undefined> {
  return vscode.window.showWarningMessage(plain(message), ...buttons);
}

export function showError(error: unknown): void {
  if (error instanceof vscode.CancellationError) return;
  if (!(error instanceof UserError)) {
    console.error(error);
    void vscode.window.showErrorMessage(plain(`Buildmap met an internal error: ${messageOf(error)}`));
    return;
  }
  const { message, location } = error;
  const place = location ? `${nameOf(location.source.path)}:${positionOf(location).line}: ` : '';
  void vscode.window
    .showErrorMessage(plain(place + message), ...(location ? ['Open File'] : []))
    .then((pressed) => (pressed && location ? openPlace(location) : undefined));
}

/** A pick list's answer. Dismissing the list ends the command. */
export async function answerOf<T>(question: Thenable<T | undefined>): Promise<T> {
  const answer = await question;
  if (answer === undefined) throw new vscode.CancellationError();
  return answer;
}
