import { memoized } from '../util/collections';
import { relativePath } from '../util/paths';
import type { Problem } from '../model/problem';
import type { Project, Workspace } from '../model/workspace';
import { catalogueOf } from './catalogue';
import { newBlock, newEntry, type Block, type Entry, type ProjectSet } from './document';
import { ignoredProjectFolders, originOf, type Git, type Origin } from './git-remote';
import { NOT_IMPORTABLE } from './importable';
import { firstEntries, type Matches } from './match';
import { patternOf, type NewReference } from './pattern';
import { fitsInField, GIT_PROVIDER } from './providers';

interface Additions {
  readonly references: ReadonlyMap<Project, NewReference>;
  readonly problems: readonly Problem[];
}

function notImportable(project: Project, reason: string): Problem {
  const message = `${project.id} is left out, because Eclipse could not import it: ${reason}`;
  return { severity: 'warning', code: NOT_IMPORTABLE, message, location: project.modules[0].location };
}

function gitReference({ url, branch }: Origin, folder: string): NewReference | string {
  const fields = [url.includes('://') ? url.replaceAll(',', '%2C') : url, branch, folder];
  if (!fields.every((field) => fitsInField(GIT_PROVIDER, field))) {
    return "EGit's references cannot hold the comma in its folder, branch or remote";
  }
  return { provider: GIT_PROVIDER, reference: ['1.0', ...fields].join(',') };
}

/** Those that no entry stands for, not even an ambiguous one. */
export function unlistedProjects(workspace: Workspace, matches: Matches): Project[] {
  const mayBeListed = new Set([...matches.values()].flatMap(({ project, candidates }) => project ?? candidates));
  return catalogueOf(workspace).projects.filter((project) => !mayBeListed.has(project));
}

/**
 * References for new entries. The other entries come before git, since they
 * name the team's remote and branch, and the clone may be a fork or on a private branch.
 */
export async function additionsFor(
  workspace: Workspace,
  matches: Matches,
  projects: readonly Project[],
  git: Git,
): Promise<Additions> {
  const catalogue = catalogueOf(workspace);
  const listed = firstEntries(matches.keys(), matches);
  const imitate = patternOf(catalogue, listed);

  const origins = new Map<string, Origin | undefined>();
  const ignored = new Map<string, Promise<Set<string>>>();
  const references = new Map<Project, NewReference>();

  /** Or else the reason why there is none. */
  async function referenceFor(project: Project): Promise<NewReference | string> {
    const name = catalogue.eclipseNameOf(project);
    if (name === undefined) return 'it has no .project';
    const namesake = catalogue.withEclipseName(name).find((other) => listed.has(other) || references.has(other));
    if (namesake) return `${relativePath(workspace.roots[0], namesake.folder)} has the same name`;
    const root = catalogue.clones.holding(project.folder)?.root;
    if (root && (await memoized(ignored, root, () => ignoredProjectFolders(git, root))).has(project.folder))
      return 'git ignores its .project, so no other clone has that file';
    const imitation = imitate(project);
    if (imitation) return imitation;
    if (root === undefined) return 'it is not in a git repository, so it has no remote';
    if (!origins.has(root)) origins.set(root, await originOf(git, root));
    const origin = origins.get(root);
    return origin ? gitReference(origin, relativePath(root, project.folder)) : 'its git repository has no remote';
  }

  const problems: Problem[] = [];
  for (const project of projects) {
    const reference = await referenceFor(project);
    if (typeof reference === 'string') problems.push(notImportable(project, reference));
    else references.set(project, reference);
  }
  return { references, problems };
}

/** Appends each to the last block of its provider; sorting then moves it to its place. */
export function withAdditions(
  projectSet: ProjectSet,
  references: Additions['references'],
): { blocks: Block[]; added: Map<Entry, Project> } {
  const blocks = projectSet.blocks.map((block) => ({ ...block, entries: [...block.entries] }));
  const anyEntry = blocks.find(({ entries }) => entries.length)?.entries[0];
  const added = new Map<Entry, Project>();
  for (const [project, { provider, reference, model }] of references) {
    let block = blocks.findLast((candidate) => candidate.provider === provider);
    if (!block) blocks.push((block = { ...newBlock(projectSet, provider), entries: [] }));
    const entry = newEntry(provider, reference, model ?? block.entries.at(-1) ?? anyEntry);
    block.entries.push(entry);
    added.set(entry, project);
  }
  return { blocks, added };
}
