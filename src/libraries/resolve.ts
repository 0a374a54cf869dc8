import { isPomFile, SCOPES_OF_CLASSPATH, type LibraryFilter, type LibrarySet } from '../model/library';
import type { LibraryNode, LibraryTree } from '../model/library-tree';
import { UserError } from '../model/problem';
import { listed } from '../util/wording';
import type { Project, Workspace } from '../model/workspace';
import { filteredTree } from './filter';
import { resolveIvy } from './ivy/resolve';
import { resolveMaven } from './maven/resolve';
import { resolveClasspath, resolveFiles } from './plain-files';
import { withSiblings } from './siblings';
import { librarySourcesOf, usualSources, type LibrarySource } from './sources';

/** What the user asks for. Each filter replaces the one that a build file declares. */
export interface LibraryOptions extends LibraryFilter {
  /** `compile`, `runtime` or `test`: the scopes of that class path. */
  readonly scope?: string | undefined;
  /** The names of sources; `all` for every one. Without it, the project's usual ones. */
  readonly sets?: readonly string[] | undefined;
  readonly confs?: readonly string[] | undefined;
  readonly mavenSettings?: string | undefined;
  readonly ivySettings?: string | undefined;
}

export interface ResolvedSet extends LibraryTree {
  readonly source: LibrarySource;
}

/** Ivy has no scopes; a configuration of the same name is the nearest thing. */
export function resolveIvyFile(workspace: Workspace, path: string, options: LibraryOptions): LibraryTree {
  const confs = options.confs ?? options.scopes ?? (options.scope ? [options.scope] : undefined);
  return filteredTree(resolveIvy(workspace, path, { confs, settingsFile: options.ivySettings }), {
    types: options.types,
  });
}

function resolveDeclared(
  workspace: Workspace,
  project: Project,
  set: LibrarySet,
  options: LibraryOptions,
): LibraryTree {
  if (set.rules === 'files') return resolveFiles(workspace, project.id, set);
  if (set.rules === 'ivy') return resolveIvy(workspace, set, { settingsFile: options.ivySettings ?? set.settingsFile });
  const places = {
    localRepositories: workspace.settings.localRepositories.length ? [] : set.localRepositories,
    repositories: set.repositories,
    settingsFile: options.mavenSettings ?? set.settingsFile,
  };
  return resolveMaven(workspace, set.pom, places, set.additions);
}

function treeOf(workspace: Workspace, project: Project, source: LibrarySource, options: LibraryOptions): LibraryTree {
  const scopes = options.scopes ?? SCOPES_OF_CLASSPATH.get(options.scope ?? '');
  const { types } = options;
  switch (source.kind) {
    case 'ivy':
      return resolveIvyFile(workspace, source.descriptor, options);
    case 'maven': {
      const pom = { path: source.descriptor, profiles: [], properties: new Map() };
      const places = { localRepositories: [], repositories: [], settingsFile: options.mavenSettings };
      return filteredTree(resolveMaven(workspace, pom, places), { scopes, types });
    }
    case 'eclipse':
      return filteredTree(resolveClasspath(workspace, project.id, source.jars, options.mavenSettings), {
        scopes,
        types,
      });
    case 'ant': {
      const { filter, rules } = source.set;
      return filteredTree(resolveDeclared(workspace, project, source.set, options), {
        scopes: rules === 'ivy' ? undefined : (scopes ?? filter.scopes),
        types: types ?? filter.types,
      });
    }
  }
}

export function resolveSource(
  workspace: Workspace,
  project: Project,
  source: LibrarySource,
  options: LibraryOptions = {},
): ResolvedSet {
  return { ...withSiblings(treeOf(workspace, project, source, options), project), source };
}

function chosenSources(
  project: Project,
  sources: readonly LibrarySource[],
  names: readonly string[] | undefined,
): readonly LibrarySource[] {
  if (!names) return usualSources(sources);
  return names.flatMap((name) => {
    const named = sources.find((source) => source.name === name) ?? (name === 'all' ? sources : undefined);
    if (named) return named;
    const known = sources.length
      ? `It has ${listed(
          sources.map((source) => source.name),
          20,
        )}.`
      : 'It has none.';
    throw new UserError(`${project.id} has no set of libraries called "${name}". ${known}`);
  });
}

/** A build may load a POM that it generates. Until then that set is empty, and must not hide the others. */
function withoutPom(workspace: Workspace, project: Project, source: LibrarySource): ResolvedSet | undefined {
  const pom = source.kind === 'ant' && source.set.rules === 'maven' ? source.set.pom : undefined;
  if (!pom || !isPomFile(pom) || workspace.facts.kindOf(pom.path)) return undefined;
  const message = `There is no POM at ${pom.path}`;
  const problems = [{ severity: 'error' as const, code: 'missing-file', message, location: source.location }];
  return { rules: 'maven', root: project.id, nodes: [], classpath: [], wanted: [], problems, source };
}

/** Empty for a project that declares no library. Throws a `UserError`. */
export function resolveLibraries(workspace: Workspace, project: Project, options: LibraryOptions = {}): ResolvedSet[] {
  const sources = chosenSources(project, librarySourcesOf(workspace, project), options.sets);
  return sources.map(
    (source) =>
      (sources.length > 1 ? withoutPom(workspace, project, source) : undefined) ??
      resolveSource(workspace, project, source, options),
  );
}

/** The class paths of several trees as one, with each library once. */
export function joinedClasspath(trees: readonly LibraryTree[]): LibraryNode[] {
  const byId = new Map<string, LibraryNode>();
  for (const { classpath } of trees) for (const node of classpath) if (!byId.has(node.id)) byId.set(node.id, node);
  return [...byId.values()];
}
