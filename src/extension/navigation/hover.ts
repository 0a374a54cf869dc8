import * as vscode from 'vscode';
import { inBuildOrder } from '../../graph/order';
import { neighbours, relatives } from '../../graph/reach';
import { counted, listed } from '../../util/wording';
import { namesOf, type Project, type Workspace } from '../../model/workspace';
import { nameInWorkspace } from '../../util/root-names';

const LINKS = { 'Show Dependents': 'buildmap.showDependents', 'Reveal in Graph': 'buildmap.revealInGraph' };

/** As character references, since Markdown would also make a link of a bare address. */
function asText(text: string): string {
  return text.replace(/[^\p{L}\p{N} ]/gu, (mark) => `&#${mark.codePointAt(0)};`);
}

function linksFor({ id }: Project): string {
  const argument = encodeURIComponent(JSON.stringify([id])).replace(/[()]/g, (mark) => (mark === '(' ? '%28' : '%29'));
  return Object.entries(LINKS)
    .map(([title, command]) => `[${title}](command:${command}?${argument})`)
    .join(' · ');
}

function dependentsLine(workspace: Workspace, project: Project): string {
  const direct = inBuildOrder(workspace, neighbours(project, 'dependents')).map(({ id }) => id);
  if (!direct.length) return 'No project needs it.';
  const indirect = relatives(workspace, project, 'dependents').length - direct.length;
  return `Needed by ${listed(direct)}${indirect ? `; indirectly by ${counted(indirect, 'other')}` : ''}.`;
}

export function hoverText(workspace: Workspace, project: Project): vscode.MarkdownString {
  const longestName = namesOf(project).reduce((longest, name) => (name.length > longest.length ? name : longest));
  const paragraphs = [
    `**${asText(project.id.trim())}** in ${asText(nameInWorkspace(workspace.roots, project.folder))}`,
    longestName !== project.id && asText(longestName),
    asText(dependentsLine(workspace, project)),
    linksFor(project),
  ];
  const text = new vscode.MarkdownString(paragraphs.filter(Boolean).join('\n\n'));
  text.isTrusted = { enabledCommands: Object.values(LINKS) };
  return text;
}
