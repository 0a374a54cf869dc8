import * as vscode from 'vscode';
import { gradleNotCovered } from '../../libraries/gradle-projects';
import { librarySourcesOf, usualSources, type LibrarySource } from '../../libraries/sources';
import { versionConflictsIn } from '../../libraries/version-conflicts';
import { chainTo, childrenOf, occurrencesOf, type Occurrence } from '../../libraries/walk';
import type { LibraryNode } from '../../model/library-tree';
import { UserError } from '../../model/problem';
import type { Project, Workspace } from '../../model/workspace';
import { openingCommand } from '../services/places';
import type { Services } from '../services/services';
import { createTree, messageNode, paged, projectNode, type Tree, type TreeNode } from '../services/tree';
import { VIEW, type LibraryCache } from './library-cache';
import { conflictRow, downloadRow, libraryRow, notDownloadedLook, type LibraryAddress } from './rows';
import { notDownloaded } from '../../libraries/not-downloaded';

/** What the view lists. With a set and a library, the way to that library is opened. */
export type Subject = 'all' | 'conflicts' | (Pick<LibraryAddress, 'projectId'> & Partial<LibraryAddress>);

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export class LibrariesView {
  private subject: Subject = 'all';
  /** Part of each root's id. VS Code keeps a known row as open as it was, so a new subject needs new rows. */
  private showings = 0;
  private isRevealDue = false;
  private readonly tree: Tree;

  constructor(
    services: Services,
    private readonly cache: LibraryCache,
  ) {
    this.tree = createTree(services, VIEW, (workspace) => this.roots(workspace));
  }

  get projectId(): string | undefined {
    return typeof this.subject === 'string' ? undefined : this.subject.projectId;
  }

  async show(subject: Subject): Promise<void> {
    this.subject = subject;
    this.showings++;
    this.isRevealDue = true;
    this.tree.view.description = subject === 'conflicts' ? 'versions' : (this.projectId ?? '');
    this.tree.refresh();
    await vscode.commands.executeCommand('setContext', 'buildmap.librariesNarrowed', subject !== 'all');
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  private async roots(workspace: Workspace): Promise<TreeNode[]> {
    if (this.subject === 'conflicts') return this.conflictRows(workspace);
    const rowOf = (project: Project): TreeNode =>
      projectNode(project, { children: () => this.sourceRows(workspace, project) });
    const shown = workspace.projects.find(({ id }) => id === this.projectId);
    if (!shown) return paged(workspace.projects, rowOf);
    return [{ ...rowOf(shown), id: `${this.showings} ${shown.id}`, collapsibleState: Expanded }];
  }

  private async conflictRows(workspace: Workspace): Promise<TreeNode[]> {
    const survey = await this.cache.surveyOf(workspace);
    const conflicts = versionConflictsIn(survey);
    return [
      ...(conflicts.length
        ? paged(conflicts, (conflict) => conflictRow(workspace.roots[0], conflict))
        : [messageNode('No library is used in more than one version.', 'check')]),
      ...paged(survey.problems, ({ message, location }) => ({
        ...messageNode(message, 'warning'),
        command: openingCommand(location),
      })),
    ];
  }

  private sourceRows(workspace: Workspace, project: Project): TreeNode[] {
    const sources = librarySourcesOf(workspace, project);
    const [first] = sources;
    if (!first) return [messageNode(gradleNotCovered(project) ?? 'No libraries are declared.', 'info')];
    if (sources.length === 1) return this.setRows(workspace, project, first);
    const opened = this.soughtIn(project)?.setName ?? usualSources(sources)[0]?.name;
    return sources.map((source) => ({
      label: source.name,
      description: source.kind === 'ant' ? source.set.dialect : '',
      iconPath: new vscode.ThemeIcon(source.kind === 'ant' ? 'tools' : 'file-code'),
      command: openingCommand(source.location),
      collapsibleState: source.name === opened ? Expanded : Collapsed,
      children: () => this.setRows(workspace, project, source),
    }));
  }

  private soughtIn(project: Project): Partial<LibraryAddress> | undefined {
    return typeof this.subject !== 'string' && this.subject.projectId === project.id ? this.subject : undefined;
  }

  private setRows(workspace: Workspace, project: Project, source: LibrarySource): TreeNode[] {
    let set;
    try {
      set = this.cache.setOf(workspace, project, source);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return [{ ...messageNode(error.message, 'error'), command: openingCommand(error.location ?? source.location) }];
    }
    const sought = this.soughtIn(project);
    const found =
      sought?.libraryId && sought.setName === source.name ? occurrencesOf(set, sought.libraryId)[0] : undefined;
    const way = found ? chainTo(found) : [];
    const missing = notDownloaded(set);
    const rowOf = (occurrence: Occurrence): TreeNode => {
      const { node, depth } = occurrence;
      const address = { projectId: project.id, setName: source.name, libraryId: node.id };
      const row = {
        ...libraryRow(workspace.roots[0], node, address, depth === 0),
        ...(missing.has(node) && notDownloadedLook(node)),
      };
      const state = way[depth] === node ? Expanded : Collapsed;
      const withChildren = node.children.length
        ? { ...row, collapsibleState: state, children: () => rowsOf(occurrence, node.children) }
        : row;
      if (node === found?.node) this.revealOnce(withChildren);
      return withChildren;
    };
    const rowsOf = (parent: Occurrence | undefined, nodes: readonly LibraryNode[]): TreeNode[] =>
      childrenOf(parent, nodes).map(rowOf);
    const faults = set.problems.filter(({ severity }) => severity === 'error');
    const rows = [
      ...faults.map(({ message, location }) => ({
        ...messageNode(message, 'error'),
        command: openingCommand(location),
      })),
      ...(missing.size ? [downloadRow(project.id, missing)] : []),
      ...rowsOf(undefined, set.nodes),
    ];
    return rows.length ? rows : [messageNode('No libraries are declared.', 'info')];
  }

  /** A row can be revealed only after VS Code has been handed it. */
  private revealOnce(row: TreeNode): void {
    if (!this.isRevealDue) return;
    this.isRevealDue = false;
    setTimeout(() => this.tree.view.reveal(row, { focus: true }).then(undefined, console.error));
  }
}
