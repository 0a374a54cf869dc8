import { unique } from '../util/collections';
import { counted, listed } from '../util/wording';
import type { Project } from '../model/workspace';
import type { Use } from './direct-uses';
import type { Evidence } from './evidence';
import { alsoChanged } from './removal';

function idList(projects: readonly Project[], most: number): string {
  return listed(unique(projects.map(({ id }) => id)), most);
}

/** A label for an edge: "unused", "3 files". */
export function shortCostText({ verdict, uses }: Evidence): string {
  return verdict === 'used' ? counted(uses.length, 'file') : verdict;
}

/** "3 files use it", "no source uses it", or why that is not known. */
export function costText({ edge, verdict, uses, reason }: Evidence): string {
  if (verdict === 'unused') return 'no source uses it';
  if (verdict !== 'used') return `${verdict === 'unknown' ? 'use unknown' : 'not removable'}: ${reason}`;
  const tests = uses.filter(({ file }) => file.testOnly).length;
  const users = uses.map(({ user }) => user);
  const files = counted(uses.length, tests === uses.length ? 'test file' : 'file');
  const place = users.includes(edge.from) ? '' : ` in ${idList(users, 3)}`;
  const object = uses.some(({ used }) => used === edge.to) ? 'it' : 'what it brings';
  const share = tests && tests < uses.length ? `, ${tests} of them in tests` : '';
  return `${files}${place} ${uses.length === 1 ? 'uses' : 'use'} ${object}${share}`;
}

/** Empty unless other projects inherit the declaration. */
export function alsoChangesText({ edge, removal }: Evidence): string {
  const alsoChanges = alsoChanged(edge, removal);
  return alsoChanges.length ? `; also changes ${idList(alsoChanges, 5)}` : '';
}

export function useText({ name, exposed }: Use): string {
  return exposed ? `${name}, which exposes ${exposed}` : name;
}

export function edgeText({ edge }: Evidence): string {
  return `${edge.from.id} -> ${edge.to.id}`;
}

/** The title of a quick fix. Inside the edge's own declaration, its project goes without saying. */
export function fixTitle(evidence: Evidence, isAtDeclaration: boolean): string {
  const { edge, uses } = evidence;
  if (!uses.length) {
    const owner = isAtDeclaration ? '' : ` of ${edge.from.id}`;
    return `Remove the dependency${owner} on ${edge.to.id} (${costText(evidence)}${alsoChangesText(evidence)})`;
  }
  const users = uses.map(({ user }) => user);
  const place = isAtDeclaration && users.every((user) => user === edge.from) ? '' : ` in ${idList(users, 3)}`;
  const used = idList(
    uses.map((use) => use.used),
    3,
  );
  return `Show the ${counted(uses.length, 'file')}${place} that ${uses.length === 1 ? 'uses' : 'use'} ${used}`;
}
