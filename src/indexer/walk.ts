import { appendTo } from '../util/collections';
import type { FolderEntry } from '../model/files';
import { childPath, isInside, nameOf } from '../util/paths';
import type { Problem } from '../model/problem';
import { wholeFile } from '../model/source';
import type { Steps } from '../util/steps';
import type { Context } from '../model/workspace';
import { SYSTEMS } from '../systems/all-systems';
import { UNREAD_TOOLS } from '../systems/unread/build-files';
import { mayHoldIncluded } from './exclusion';

export interface Walk {
  /** From a file name to its paths; a folder's own files come before those of the folders in it. */
  readonly found: Map<string, string[]>;
  readonly projectSets: string[];
  readonly problems: Problem[];
}

const ALL_SYSTEMS = Object.values(SYSTEMS);
export const DESCRIPTOR_NAMES: ReadonlySet<string> = new Set(ALL_SYSTEMS.flatMap((system) => system.fileNames));
const LOWER_CASE_NAMES = new Set([...DESCRIPTOR_NAMES].map((name) => name.toLowerCase()));

const WANTED_NAMES: ReadonlySet<string> = new Set([...DESCRIPTOR_NAMES, ...UNREAD_TOOLS.keys()]);

/** The entry of `names` that a file's name matches. */
export function descriptorKeyOf(name: string, names = DESCRIPTOR_NAMES): string | undefined {
  if (names.has(name)) return name;
  const pattern = `*${name.slice(name.lastIndexOf('.'))}`;
  return names.has(pattern) ? pattern : undefined;
}

function isProjectSet(name: string): boolean {
  return /\.psf$/i.test(name);
}

function isWalkedFolder(name: string): boolean {
  return !name.startsWith('.') && name !== 'node_modules';
}

/** A link is followed only out of what is walked anyway, so that no project is met twice. */
function linkFollower(
  { roots, facts: { files } }: Context,
  problems: Problem[],
): (folder: string, link: string) => boolean {
  const walked = roots.map((root) => files.realPath(root));
  return (folder, link) => {
    const target = files.realPath(link);
    if (isInside(target, files.realPath(folder)) || walked.some((tree) => tree !== target && isInside(target, tree))) {
      const message = 'This link leads back to a folder that holds it, and is not followed';
      problems.push({ severity: 'warning', code: 'link-loop', message, location: wholeFile(link) });
      return false;
    }
    if (walked.some((tree) => isInside(tree, target))) return false;
    walked.push(target);
    return true;
  };
}

export function* walk(context: Context, isExcluded: (folder: string) => boolean): Steps<Walk> {
  const result: Walk = { found: new Map(), projectSets: [], problems: [] };
  const followsLink = linkFollower(context, result.problems);
  // A root inside another root is walked in its own turn.
  const skipped = new Set(context.roots);

  /** `POM.XML` is `pom.xml` where the disk ignores case. */
  function withUsualNames(folder: string, entries: readonly FolderEntry[]): FolderEntry[] {
    return entries.map((entry) =>
      DESCRIPTOR_NAMES.has(entry.name) || !LOWER_CASE_NAMES.has(entry.name.toLowerCase())
        ? entry
        : { ...entry, name: nameOf(context.facts.canonicalPath(childPath(folder, entry.name))) },
    );
  }

  function noteFiles(folder: string, entries: readonly FolderEntry[]): void {
    let holdsDescriptor = false;
    for (const { name, kind } of entries) {
      if (kind === 'file' && isProjectSet(name)) result.projectSets.push(childPath(folder, name));
      const key = kind === 'file' ? descriptorKeyOf(name, WANTED_NAMES) : `${name}/`;
      if (!key || !WANTED_NAMES.has(key)) continue;
      appendTo(result.found, key, childPath(folder, name));
      holdsDescriptor = true;
    }
    if (!holdsDescriptor || !entries.some(({ kind }) => kind === 'folder')) return;
    for (const system of ALL_SYSTEMS) {
      if (!system.foldersToSkip || !entries.some(({ name }) => system.fileNames.includes(descriptorKeyOf(name) ?? '')))
        continue;
      for (const path of system.foldersToSkip(folder, entries, context)) {
        // Fixtures among the sources can be asked for. The copies in an output folder cannot.
        const isInSources = isInside(childPath(folder, 'src'), path);
        if (!isInSources || !mayHoldIncluded(context, path)) skipped.add(path);
      }
    }
  }

  for (const root of context.roots) {
    const pending = [root];
    for (let folder; (folder = pending.pop()) !== undefined;) {
      const { value: entries = [], problems } = context.facts.list(folder);
      if (problems.length) result.problems.push(...problems);
      noteFiles(folder, withUsualNames(folder, entries));
      for (const { name, kind, isLink } of entries.toReversed()) {
        if (kind !== 'folder' || !isWalkedFolder(name)) continue;
        const path = childPath(folder, name);
        if (skipped.has(path) || isExcluded(path)) continue;
        if (!isLink || followsLink(folder, path)) pending.push(context.facts.canonicalPath(path));
      }
      yield;
    }
  }
  return result;
}
