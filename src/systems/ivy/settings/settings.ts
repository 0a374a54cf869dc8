import { childPath } from '../../../util/paths';
import type { Problem } from '../../../model/problem';
import type { Credentials, PatternLayout, Store } from '../../../model/repository';
import type { Location } from '../../../model/source';
import type { Attributes } from '../attributes';
import type { ModuleId } from '../ids';
import { matchesText, rulesFor, type ModulePattern } from '../matchers';
import type { Variables } from '../variables';

/** An element of the settings, with properties and macros expanded. */
export interface Definition {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly Definition[];
  readonly location: Location;
}

/** One repository. Its patterns are absolute paths, or else addresses. */
export interface PatternResolver {
  readonly kind: 'local' | 'remote';
  readonly name: string;
  readonly layout: PatternLayout;
  /** The root of an `ibiblio` resolver in the Maven 2 layout. */
  readonly maven2Root: string | undefined;
  readonly definition: Definition;
}

/** A `dual` takes descriptors from its first member and artifacts from its second. */
interface ResolverGroup {
  readonly kind: 'chain' | 'dual';
  readonly name: string;
  readonly members: readonly Resolver[];
  readonly definition: Definition;
}

export type Resolver = PatternResolver | ResolverGroup;

/** A `<module>` of the settings. */
export interface ModuleRule extends ModulePattern {
  readonly attributes: Attributes;
}

export interface IvySettings {
  /** Undefined for Ivy's built-in settings. */
  readonly file: string | undefined;
  readonly variables: Variables;
  /** The attributes of `<settings>`, such as `defaultBranch`. */
  readonly defaults: Attributes;
  /** From the most mature down. */
  readonly statuses: readonly string[];
  readonly defaultStatus: string;
  readonly resolvers: ReadonlyMap<string, Resolver>;
  readonly modules: readonly ModuleRule[];
  /** The conflict managers and latest strategies that the settings define, by name. */
  readonly strategies: ReadonlyMap<string, Definition>;
  readonly cache: Store & { readonly layout: PatternLayout };
  readonly credentialsByHost: ReadonlyMap<string, Credentials>;
  readonly problems: readonly Problem[];
}

const DEFAULT_OF = {
  branch: 'defaultBranch',
  resolver: 'defaultResolver',
  'conflict-manager': 'defaultConflictManager',
  resolveMode: 'defaultResolveMode',
} as const;

/** What the first `<module>` rule that fits says, else the default. */
export function moduleSetting(settings: IvySettings, id: ModuleId, name: keyof typeof DEFAULT_OF): string | undefined {
  const fits = (rule: ModuleRule): boolean =>
    rule.attributes.has(name) && matchesText(rule, rule.attributes.get('revision') ?? '*', id.revision ?? '');
  return rulesFor(settings.modules, id).find(fits)?.attributes.get(name) ?? settings.defaults.get(DEFAULT_OF[name]);
}

/** A module that names no branch is on the settings' default, and not on that of whoever needs it. */
export function onItsBranch<Id extends ModuleId>(settings: IvySettings, id: Id): Id {
  const branch = id.branch ?? moduleSetting(settings, id, 'branch');
  return branch === id.branch ? id : { ...id, branch };
}

export function resolverFor(settings: IvySettings, id: ModuleId): Resolver | undefined {
  return settings.resolvers.get(moduleSetting(settings, id, 'resolver') ?? '');
}

/** The cache's layout with its folder in front, as a resolver's patterns are. */
export function cacheLayout({ cache: { folder, layout } }: IvySettings): PatternLayout {
  return {
    descriptorPatterns: layout.descriptorPatterns.map((pattern) => childPath(folder, pattern)),
    artifactPatterns: layout.artifactPatterns.map((pattern) => childPath(folder, pattern)),
  };
}

/** The layouts of the repositories on disk that are asked for a module. */
export function localLayouts(settings: IvySettings, id: ModuleId): PatternLayout[] {
  return repositoriesOf(resolverFor(settings, id)).flatMap(({ kind, layout }) => (kind === 'local' ? [layout] : []));
}

/** The repositories in a resolver, in the order in which they are asked. */
export function repositoriesOf(resolver: Resolver | undefined): PatternResolver[] {
  if (!resolver) return [];
  return 'members' in resolver ? resolver.members.flatMap(repositoriesOf) : [resolver];
}
