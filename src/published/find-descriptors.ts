import { childPath, folderOf, nameOf } from '../util/paths';
import { UserError, type Problem } from '../model/problem';
import type { Steps } from '../util/steps';
import type { Context } from '../model/workspace';
import { readSettings } from '../systems/ivy/settings/read-settings';
import { repositoriesOf, type IvySettings } from '../systems/ivy/settings/settings';
import { patternReader, topFolderOf } from './path-pattern';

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
  const tokensOf = patternReader(pattern);
  const paths = yield* filesBelow(context, topFolderOf(pattern), problems);
  return paths.flatMap((path) => {
    const tokens = tokensOf(path);
    return tokens ? [{ path, tokens }] : [];
  });
}

function patternsOf({ resolvers }: IvySettings): string[] {
  const repositories = [...resolvers.values()].flatMap(repositoriesOf).filter(({ kind }) => kind === 'local');
  return [...new Set(repositories.flatMap(({ layout }) => layout.descriptorPatterns))];
}

/** `address` is a folder in any layout, an Ivy pattern, or an `ivysettings.xml` whose repositories are meant. */
export function* listRepository(context: Context, address: string): Steps<RepositoryListing> {
  const {
    facts,
    settings: { properties },
    roots,
  } = context;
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
  const patterns = kind ? (settings.file ? patternsOf(settings) : []) : [address];
  if (kind === 'file' && !patterns.length)
    throw new UserError(
      problems[0]?.message ?? `${address} names no repository of descriptors on disk.`,
      problems[0]?.location,
    );

  const files = new Map<string, Listing>();
  if (kind === 'folder') {
    const readers = patterns.map(patternReader);
    for (const path of yield* filesBelow(context, folder, problems)) {
      const tokens = readers.map((tokensOf) => tokensOf(path)).find(Boolean);
      if (tokens || (DESCRIPTOR_NAME.test(path) && !NO_DESCRIPTOR_NAME.test(nameOf(path))))
        files.set(path, { path, tokens });
    }
  } else {
    for (const pattern of patterns)
      for (const file of yield* filesByPattern(context, pattern, problems)) files.set(file.path, file);
  }
  return { settings, files: [...files.values()], problems };
}
