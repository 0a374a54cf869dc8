import { tidyProblems } from '../../indexer/problem-list';
import type { DeclaredLibrary, IvySet } from '../../model/library';
import type { LibraryTree } from '../../model/library-tree';
import { folderOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Location } from '../../model/source';
import { listed } from '../../util/wording';
import type { Workspace } from '../../model/workspace';
import { parseMapping } from '../../systems/ivy/conf-mapping';
import {
  ALL_CONFS,
  bareDescriptor,
  plainDependency,
  type IvyDependency,
  type IvyDescriptor,
} from '../../systems/ivy/descriptor';
import { formatId, idOf } from '../../systems/ivy/ids';
import { ANY_REVISION, normalRevision, WORKING } from '../../systems/ivy/revisions';
import { settingsFor } from '../../systems/ivy/settings/module-settings';
import { onItsBranch, type IvySettings } from '../../systems/ivy/settings/settings';
import { ModuleFinder } from './module-finder';
import { excludeRule } from './pom-descriptor';
import { resolveConf, type Resolution } from './resolution';
import { treeOf } from './tree';
import { matcherTimeouts } from '../../systems/ivy/matchers';
import { unique } from '../../util/collections';

export interface IvyOptions {
  /** The root's configurations, with Ivy's wildcards: `*`, `*(public)`, `*(private)`, `!name`. All by default. */
  readonly confs?: readonly string[] | undefined;
  readonly settingsFile?: string | undefined;
}

function inlineDependency(library: DeclaredLibrary): IvyDependency {
  const { version = ANY_REVISION, scope = '*->*', location } = library;
  return {
    ...plainDependency({ ...idOf(library), revision: normalRevision(version) }, parseMapping(scope), location),
    transitive: !library.intransitive,
    force: library.forced ?? false,
    excludes: library.exclusions.map((exclusion) => excludeRule(exclusion, location)),
  };
}

function rootDescriptor(finder: ModuleFinder, root: string | IvySet): IvyDescriptor {
  if (typeof root !== 'string') {
    const caller = bareDescriptor({ organisation: 'caller', name: root.name }, root.location);
    return { ...caller, dependencies: root.libraries.map(inlineDependency) };
  }
  const { value, problems } = finder.read(root);
  if (!value) throw new UserError(problems[0]?.message ?? `There is no descriptor at ${root}.`, problems[0]?.location);
  return value;
}

function chosenConfs({ id, configurations }: IvyDescriptor, asked: readonly string[]): string[] {
  const all = [...configurations.values()];
  const named = asked.filter((conf) => !conf.startsWith('!'));
  const chosen = (named.length ? named : ALL_CONFS).flatMap((conf) => {
    const meant = all.filter(({ name, isPublic }) => [name, '*', isPublic ? '*(public)' : '*(private)'].includes(conf));
    if (meant.length || conf.startsWith('*')) return meant.map(({ name }) => name);
    throw new UserError(`${id.name} has no configuration "${conf}". It has ${listed([...configurations.keys()], 20)}.`);
  });
  return [...new Set(chosen)].filter((conf) => !asked.includes(`!${conf}`));
}

/** All that may hold a regular expression. */
function rulesIn({ modules, resolvers }: IvySettings, resolutions: readonly Resolution[]): { location: Location }[] {
  const nodes = resolutions.flatMap(({ traversal }) => traversal.table.all);
  const descriptors = unique(nodes.flatMap(({ module }) => module?.descriptor ?? []));
  return [
    ...modules,
    ...[...resolvers.values()].map(({ definition }) => definition),
    ...descriptors.flatMap((each) => [...each.dependencies, ...each.excludes, ...each.overrides, ...each.conflicts]),
  ];
}

/** Resolves a descriptor, or the inline declarations of a build, as Ivy would from what is on disk. */
export function resolveIvy(workspace: Workspace, root: string | IvySet, options: IvyOptions = {}): LibraryTree {
  const set = typeof root === 'string' ? undefined : root;
  const settingsFile = options.settingsFile ?? set?.settingsFile;
  if (options.settingsFile && workspace.facts.kindOf(options.settingsFile) !== 'file')
    throw new UserError(`There are no Ivy settings at ${options.settingsFile}.`);
  const file = typeof root === 'string' ? root : root.location.source.path;
  const owner = workspace.projects.find(({ modules }) => modules.some(({ descriptor }) => descriptor === file));
  const folder = owner?.folder ?? folderOf(file);
  const settings = settingsFor(workspace, folder, settingsFile);
  const finder = new ModuleFinder(workspace, settings);
  const descriptor = rootDescriptor(finder, root);
  const id = onItsBranch(settings, { ...descriptor.id, revision: descriptor.id.revision ?? WORKING });
  const confs = chosenConfs(descriptor, (!set && options.confs) || ALL_CONFS);
  const resolutions = confs.map((conf) => resolveConf(finder, { id, descriptor, path: undefined }, conf));
  const { nodes, classpath } = treeOf(finder, resolutions);
  const problems = [settings, finder, ...resolutions].flatMap((part) => part.problems);
  return {
    rules: 'ivy',
    root: formatId(id),
    nodes,
    classpath,
    wanted: finder.wanted,
    problems: tidyProblems([...problems, ...matcherTimeouts(rulesIn(settings, resolutions))]),
  };
}
