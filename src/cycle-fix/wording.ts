import { unique } from '../util/collections';
import { counted, listed } from '../util/wording';
import type { Edge, Project } from '../model/workspace';
import { usingFiles, type Evidence } from './evidence';
import { alsoChanged } from './removal';
import { MOST_SUMMARY_MEGABYTES } from './sources/scanner';

export const INCOMPLETE_TEXT = `Some sources were not read, since the others took the limit of ${MOST_SUMMARY_MEGABYTES} MB. The cut stands on those that were.`;

function idList(projects: readonly Project[], most: number): string {
  return listed(unique(projects.map(({ id }) => id)), most);
}

/** A label for an edge: "unused", "3 files". */
export function shortCostText(evidence: Evidence): string {
  return evidence.verdict === 'used' ? counted(usingFiles(evidence).length, 'file') : evidence.verdict;
}

/** "3 files use it", "no source uses it", or why that is not known. */
export function costText(evidence: Evidence): string {
  const { edge, verdict, reason } = evidence;
  if (verdict === 'unused') return 'no source uses it';
  if (verdict !== 'used') return `${verdict === 'unknown' ? 'use unknown' : 'not removable'}: ${reason}`;
  const uses = usingFiles(evidence);
  const tests = uses.filter(({ file }) => file.testOnly).length;
  const users = uses.map(({ user }) => user);
  const files = counted(uses.length, tests === uses.length ? 'test file' : 'file');
  const place = users.includes(edge.from) ? '' : ` in ${idList(users, 3)}`;
  const object = evidence.uses.some(({ used }) => used === edge.to) ? 'it' : 'what it brings';
  const share = tests && tests < uses.length ? `, ${tests} of them in tests` : '';
  return `${files}${place} ${uses.length === 1 ? 'uses' : 'use'} ${object}${share}`;
}

/** The cost, with the edge's age and the projects that inherit its declaration. */
export function fullCostText(evidence: Evidence): string {
  const { edge, removal, newSince } = evidence;
  const alsoChanges = alsoChanged(edge, removal);
  const remarks = [
    newSince && `new since ${newSince}`,
    costText(evidence),
    alsoChanges.length && `also changes ${idList(alsoChanges, 5)}`,
  ];
  return remarks.filter(Boolean).join('; ');
}

export function edgeText({ edge }: Pick<Evidence, 'edge'>): string {
  return `${edge.from.id} -> ${edge.to.id}`;
}

/** After a removal that did not end a cycle. `restOfCut` is empty where the cycle must be weighed anew. */
export function remainderText(
  removed: readonly Edge[],
  left: readonly (readonly Project[])[],
  restOfCut: readonly Evidence[],
): string {
  const [edge, another] = removed;
  const done = edge && !another ? edgeText({ edge }) : `${removed.length} dependencies`;
  const members = left.flat();
  const cycles = left.length === 1 ? `A cycle of ${members.length} projects is left` : `${left.length} cycles are left`;
  const rest = restOfCut.map((each) => `${edgeText(each)} (${shortCostText(each)})`);
  return `Removed ${done}. ${cycles}: ${idList(members, 4)}.${rest.length ? ` Still to cut: ${listed(rest, 3)}.` : ''}`;
}
