import { childPath, folderOf, nameOf } from '../util/paths';
import { UserError, type Problem } from '../model/problem';
import type { Steps } from '../util/steps';
import type { Context } from '../model/workspace';
import { readSettings } from '../systems/ivy/settings/read-settings';
import { repositoriesOf, type IvySettings } from '../systems/ivy/settings/settings';
import { tokensIn, topFolderOf } from './path-pattern';
import { unique } from '../util/collections';

/** A file that may be a descriptor, with what its path says of it. */
export interface Listing {
  readonly path: string;
  /** By token. Undefined where no pattern is known. */
  readonly tokens: ReadonlyMap<string, string> | undefined;
}

interface RepositoryListing {
  readonly settings: IvySettings;
  readonly files: readonly Listing[];
  readonly problems: readonly Problem[];
}

const DESCRIPTOR_NAME = /\.(xml|pom|ivy)$/;
const NO_DESCRIPTOR_NAME = /^(maven-metadata|ivysettings|ivyconf|resolved-|build\.xml)/;

function* filesBelow({ facts }: Context, top: string, problems: Problem[]): Steps<string[]> {
  const paths = [];
  const folders = [top];
  const entered = new Set([facts.files.realPath(top)]);
  for (const folder of folders) {
    const listing = facts.list(folder);
    problems.push(...listing.problems);
    for (const { name, kind, isLink } of listing.value ?? []) {
      const path = childPath(folder, name);
      if (kind === 'file') paths.push(path);
      else if (!name.startsWith('.') && (!isLink || entered.size < entered.add(facts.files.realPath(path)).size))
        folders.push(path);
    }
    yield;
  }
  return paths;
}

function* filesByPattern(context: Context, pattern: string, problems: Problem[]): Steps<Listing[]> {
  const paths = yield* filesBelow(context, topFolderOf(pattern), problems);
  const tokens = tokensIn(pattern, paths);
  return paths.flatMap((path, index) => (tokens[index] ? [{ path, tokens: tokens[index] }] : []));
}

function patternsOf({ facts }: Context, { resolvers }: IvySettings): string[] {
  const repositories = [...resolvers.values()].flatMap(repositoriesOf).filter(({ kind }) => kind === 'local');
  return unique(
    repositories.flatMap(({ layout }) => layout.descriptorPatterns).map((pattern) => facts.canonicalPath(pattern)),
  );
}

/** `written` is a folder in any layout, an Ivy pattern, or an `ivysettings.xml` whose repositories are meant. */
export function* listRepository(context: Context, written: string): Steps<RepositoryListing> {
  const {
    facts,
    settings: { properties },
    roots,
  } = context;
  const address = facts.canonicalPath(written);
  const kind = facts.kindOf(address);
  const folder = kind === 'folder' ? address : kind === 'file' ? folderOf(address) : topFolderOf(address);
  if (!kind && (!address.includes('[') || !facts.kindOf(folder)))
    throw new UserError(`There is no repository at ${address}. Give a folder, an Ivy pattern or an ivysettings.xml.`);
  const settingsFile = kind === 'file' ? address : childPath(folder, 'ivysettings.xml');
  const settings = readSettings(
    context,
    facts.kindOf(settingsFile) && settingsFile,
    (name) => properties.get(name) ?? (name === 'ivy.basedir' || name === 'basedir' ? roots[0] : undefined),
  );
  const problems = [...settings.problems];
  const patterns = kind ? (settings.file ? patternsOf(context, settings) : []) : [address];
  if (kind === 'file' && !patterns.length)
    throw new UserError(
      problems[0]?.message ?? `${address} names no repository of descriptors on disk.`,
      problems[0]?.location,
    );

  const files = new Map<string, Listing>();
  if (kind === 'folder') {
    const paths = yield* filesBelow(context, folder, problems);
    const tokensByPattern = patterns.map((pattern) => tokensIn(pattern, paths));
    for (const [index, path] of paths.entries()) {
      const tokens = tokensByPattern.map((byPath) => byPath[index]).find(Boolean);
      if (tokens || (DESCRIPTOR_NAME.test(path) && !NO_DESCRIPTOR_NAME.test(nameOf(path))))
        files.set(path, { path, tokens });
    }
  } else {
    for (const pattern of patterns)
      for (const file of yield* filesByPattern(context, pattern, problems)) files.set(file.path, file);
  }
  return { settings, files: [...files.values()], problems };
}
