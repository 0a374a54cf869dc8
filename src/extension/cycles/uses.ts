import * as vscode from 'vscode';
import type { Evidence } from '../../cycle-fix/evidence';
import { holdingTypes, type HoldingType } from '../../cycle-fix/holding-types';
import type { Use } from '../../cycle-fix/named-uses';
import { lastPartOf, qualifierOf } from '../../cycle-fix/sources/names';
import type { SourceFile } from '../../cycle-fix/sources/source-file';
import { costText, edgeText } from '../../cycle-fix/wording';
import { nameOf } from '../../util/paths';
import { nameInWorkspace } from '../../util/root-names';
import { counted } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import { uriOf } from '../services/places';
import { paged, remarksText, type TreeNode } from '../services/tree';

interface FilePick extends vscode.QuickPickItem {
  readonly place?: [SourceFile, string];
}

function openingAt(file: SourceFile, name: string): vscode.Command & { arguments: unknown[] } {
  const line = file.lineOf(name) - 1;
  const selection = new vscode.Range(line, 0, line, 0);
  return { command: 'vscode.open', title: 'Open', arguments: [uriOf(file.path), { selection }] };
}

const useRemarks = ({ user, file, name, exposed }: Use): string =>
  remarksText([user.id, exposed && `through ${lastPartOf(name)}`, file.testOnly && 'test']);

function useNode(use: Use): TreeNode {
  const { file, name } = use;
  return {
    resourceUri: uriOf(file.path),
    iconPath: vscode.ThemeIcon.File,
    description: useRemarks(use),
    command: openingAt(file, name),
  };
}

/** A click opens the type, and its rows are the files that need it. */
export function holdingTypeNode({ name, project, declaring, uses }: HoldingType): TreeNode {
  return {
    label: declaring ? lastPartOf(name) : name,
    description: remarksText([counted(uses.length, 'file'), declaring && qualifierOf(name)]),
    tooltip: `${name}, of ${project.id}`,
    iconPath: new vscode.ThemeIcon(declaring ? 'symbol-class' : 'symbol-package'),
    ...(declaring && { command: openingAt(declaring, lastPartOf(name)) }),
    children: () => paged(uses, useNode),
  };
}

function picksOf(roots: Workspace['roots'], { name, project, declaring, uses }: HoldingType): FilePick[] {
  const pick = (icon: string, file: SourceFile, remark: string, word: string): FilePick => ({
    place: [file, word],
    label: `$(${icon}) ${plain(nameOf(file.path))}`,
    description: plain(remarksText([remark, nameInWorkspace(roots, file.path)])),
  });
  return [
    { label: plain(name), kind: vscode.QuickPickItemKind.Separator },
    ...(declaring ? [pick('symbol-class', declaring, `declares it in ${project.id}`, lastPartOf(name))] : []),
    ...uses.map((use) => pick('references', use.file, `uses it in ${useRemarks(use)}`, use.name)),
  ];
}

/** Lists each type that holds the edges, with the files that need it, and opens the one that is picked. */
export async function pickUse(roots: Workspace['roots'], evidence: readonly Evidence[]): Promise<void> {
  const picks = holdingTypes(evidence.flatMap(({ uses }) => uses)).flatMap((type) => picksOf(roots, type));
  const [only, another] = evidence;
  const title = only && !another ? `${edgeText(only)}: ${costText(only)}` : 'The types that hold the cheapest cut';
  const placeHolder = 'Move these types, or the files that use them, to free the dependency';
  const { place } = await answerOf(
    vscode.window.showQuickPick(picks, { title: plain(title), placeHolder, matchOnDescription: true }),
  );
  const opening = place && openingAt(...place);
  if (opening) await vscode.commands.executeCommand(opening.command, ...opening.arguments);
}
