import * as vscode from 'vscode';

export const EARLIER_SCHEME = 'buildmap-earlier';

/** A file as it was at a commit, by the name that the graph shows: `main:core/pom.xml`. */
export function earlierUri(name: string): vscode.Uri {
  return vscode.Uri.from({ scheme: EARLIER_SCHEME, path: `/${name}` });
}

/** Serves the texts of the latest comparison, read-only. */
export class EarlierFiles implements vscode.TextDocumentContentProvider {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  private readonly texts = new Map<string, string>();

  offer(name: string, text: string): void {
    const isOutdated = this.texts.has(name) && this.texts.get(name) !== text;
    this.texts.set(name, text);
    if (isOutdated) this.changed.fire(earlierUri(name));
  }

  provideTextDocumentContent({ path }: vscode.Uri): string | undefined {
    return this.texts.get(path.slice(1));
  }
}
