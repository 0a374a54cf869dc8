import { DEFAULT_REPOSITORY, type Artifact, type Policy, type Repository, type Wanted } from '../../model/repository';
import { isTrue } from '../../systems/ivy/attributes';
import { matchesText } from '../../systems/ivy/matchers';
import {
  repositoriesOf,
  resolverFor,
  type IvySettings,
  type PatternResolver,
  type Resolver,
} from '../../systems/ivy/settings/settings';

/** The folder before a pattern's first token. */
function addressOf(pattern: string): string {
  return pattern.slice(0, pattern.lastIndexOf('/', pattern.search(/[[(]|$/)) + 1);
}

/** One for each address that the resolver's patterns start with. */
function asRepositories({ credentialsByHost }: IvySettings, resolver: PatternResolver): Repository[] {
  const { name, layout, maven2Root, definition } = resolver;
  // Ivy asks for a list of versions again after ten seconds.
  const policy: Policy = {
    enabled: true,
    update: 'always',
    checksums: definition.attributes.get('checksums') === '' ? 'ignore' : undefined,
  };
  const id = maven2Root === DEFAULT_REPOSITORY.url ? DEFAULT_REPOSITORY.id : name;
  const addresses = new Set([...layout.descriptorPatterns, ...layout.artifactPatterns].map(addressOf));
  return [...(maven2Root ? [maven2Root] : addresses)].map((url, index) => {
    const under = (patterns: readonly string[]): string[] =>
      patterns.filter((pattern) => addressOf(pattern) === url).map((pattern) => pattern.slice(url.length));
    const patterns = {
      descriptorPatterns: under(layout.descriptorPatterns),
      artifactPatterns: under(layout.artifactPatterns),
    };
    return {
      id: index ? `${id}-${index + 1}` : id,
      url,
      releases: policy,
      snapshots: policy,
      layout: maven2Root ? 'maven2' : { ...layout, ...patterns },
      recheck: isTrue(definition.attributes.get('checkmodified')) ? 'timestamp' : undefined,
      credentials: URL.canParse(url) ? credentialsByHost.get(new URL(url).hostname) : undefined,
      location: definition.location,
    };
  });
}

function isChanging(resolver: Resolver | undefined, revision: string): boolean {
  if (!resolver) return false;
  const { attributes, location } = resolver.definition;
  const pattern = attributes.get('changingPattern');
  const matcher = attributes.get('changingMatcher') ?? 'exactOrRegexp';
  if (pattern && matchesText({ matcher, location }, pattern, revision)) return true;
  return 'members' in resolver && resolver.members.some((each) => isChanging(each, revision));
}

/** How to download a file into the cache, from the remote repositories that the settings name for its module. */
export function wantedFile(settings: IvySettings, role: Wanted['role'], artifact: Artifact, changing = false): Wanted {
  const resolver = resolverFor(settings, {
    organisation: artifact.group,
    name: artifact.artifact,
    revision: artifact.version,
  });
  const remotes = repositoriesOf(resolver).filter(({ kind }) => kind === 'remote');
  return {
    role,
    artifact,
    repositories: remotes.flatMap((remote) => asRepositories(settings, remote)),
    store: settings.cache,
    changing: changing || isChanging(resolver, artifact.version) || undefined,
  };
}
