import * as vscode from 'vscode';
import { writeFile } from '../../host/write-files';
import { childPath, nameOf } from '../../util/paths';
import { EXPORT_EXTENSIONS, type ExportFormat } from '../../view/messages';
import { answerOf, inform } from '../services/messages';
import { pathOf, uriOf } from '../services/places';

/** The user picks the file: the page never names one. */
export async function saveExport(root: string, format: ExportFormat | 'html', content: Uint8Array): Promise<void> {
  const extension = format === 'html' ? format : EXPORT_EXTENSIONS[format];
  const defaultUri = uriOf(childPath(root, `dependency-graph.${extension}`));
  const path = pathOf(await answerOf(vscode.window.showSaveDialog({ defaultUri, title: 'Export the Graph' })));
  writeFile(path, content);
  void inform(`Exported the graph to ${nameOf(path)}.`);
}
