import * as vscode from 'vscode';
import { librarySourcesOf } from '../../libraries/sources';
import type { Survey } from '../../libraries/version-conflicts';
import { chainTo, libraryNameOf, occurrencesIn, type Occurrence } from '../../libraries/walk';
import { appendTo, compareText } from '../../util/collections';
import { UserError } from '../../model/problem';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { answerOf, plain } from '../services/messages';
import type { LibraryCache } from './library-cache';
import { titleOf, type LibraryAddress } from './rows';

interface Hit {
  readonly address: LibraryAddress;
  readonly occurrence: Occurrence;
}

function wayTo({ occurrence }: Hit): string {
  const bringers = chainTo(occurrence).slice(0, -1);
  const way = bringers.length ? `through ${bringers.map(({ artifact }) => artifact).join(' › ')}` : 'direct';
  return occurrence.node.loss ? `omitted · ${way}` : way;
}

/** For each version of each library, one hit in each set: the winner, where it is one. */
function hitsIn(sets: Survey['sets']): Hit[][] {
  const hits = new Map<string, Hit[]>();
  for (const { project, set } of sets) {
    const inSet = new Map<string, Occurrence>();
    for (const occurrence of occurrencesIn(set)) {
      const key = `${titleOf(occurrence.node)} ${libraryNameOf(occurrence.node)}`;
      if (!inSet.has(key) || !occurrence.node.loss) inSet.set(key, occurrence);
    }
    for (const [key, occurrence] of inSet) {
      const address = { projectId: project.id, setName: set.source.name, libraryId: occurrence.node.id };
      appendTo(hits, key, { address, occurrence });
    }
  }
  return [...hits].sort(([a], [b]) => compareText(a, b)).map(([, found]) => found);
}

/** Asks for a library at any depth of one project's trees, or of all. */
export async function chooseLibrary(
  workspace: Workspace,
  cache: LibraryCache,
  projectId: string | undefined,
): Promise<LibraryAddress> {
  const project = workspace.projects.find(({ id }) => id === projectId);
  const sets = project
    ? librarySourcesOf(workspace, project).map((source) => ({ project, set: cache.setOf(workspace, project, source) }))
    : (await cache.surveyOf(workspace)).sets;
  const picks = hitsIn(sets).flatMap((hits) => {
    const [first] = hits;
    if (!first) return [];
    const { node } = first.occurrence;
    const where = project
      ? wayTo(first)
      : `in ${listed([...new Set(hits.map(({ address }) => address.projectId))], 3)}`;
    return { hits, label: plain(titleOf(node)), description: plain([node.group, where].filter(Boolean).join(' · ')) };
  });
  if (!picks.length) throw new UserError(`${project?.id ?? 'The workspace'} declares no libraries.`);
  const placeHolder = `Search the libraries of ${project?.id ?? 'all projects'}, at any depth`;
  const { hits } = await answerOf(vscode.window.showQuickPick(picks, { placeHolder, matchOnDescription: true }));
  if (hits.length === 1 && hits[0]) return hits[0].address;
  const places = hits.map((hit) => ({
    hit,
    label: plain(hit.address.projectId),
    description: plain(`${hit.address.setName} · ${wayTo(hit)}`),
  }));
  return (await answerOf(vscode.window.showQuickPick(places, { placeHolder: 'Where?' }))).hit.address;
}
