import type { Location } from '../../model/source';
import type { Declaration, Request } from '../../model/workspace';
import { artifactType } from './artifact-types';
import { expandDependency, type Dependency } from './dependency';
import { managedDependency, type EffectivePom } from './effective-pom';
import { mergedList } from './merge';
import { pluginsOf } from './plugins';
import { NONE, type RawDependency } from './raw-pom';

type NeedKind =
  | 'plugin'
  | 'plugin-dependency'
  | 'extension'
  | 'parent'
  | 'bom-import'
  | 'annotation-processor'
  | 'target-definition'
  | 'extra-requirement';

type IsWanted = (artifact: string) => boolean;

const EVERYTHING = [{ group: '*', artifact: '*' }];

export function dependencyRequest(dependency: Dependency): Request {
  const { group, artifact, version, location } = dependency;
  const scope = dependency.scope || 'compile';
  const { onClasspath, classifier, packsDependencies } = artifactType(dependency.type);
  const declaration: Declaration = {
    system: 'maven',
    kind: 'dependency',
    scope,
    binding: true,
    testOnly: scope.startsWith('test'),
    usesTests: /test/.test(dependency.classifier || classifier),
    onClasspath,
    exported: !dependency.optional && (scope === 'compile' || scope === 'runtime' || scope === 'system'),
    exclusions: packsDependencies ? EVERYTHING : dependency.exclusions,
    removable: true,
    location,
  };
  return { group, artifact, version: version || undefined, declaration };
}

/** A need of the build itself, which no source shows and no quick fix removes. */
export function buildRequest(
  kind: NeedKind,
  { group, artifact, version, location }: Pick<Dependency, 'group' | 'artifact' | 'version'> & { location: Location },
  binding: boolean,
): Request {
  const flags = { binding, testOnly: false, onClasspath: false, exported: false, removable: false };
  const declaration: Declaration = { system: 'maven', kind, scope: 'compile', ...flags, location };
  return { group, artifact, version: version || undefined, declaration };
}

interface DependencyNeeds {
  readonly effective: readonly Request[];
  /** Repeats, and a parent's entries that the child replaces. They come back when the effective one is deleted. */
  readonly overridden: readonly Request[];
}

export function dependencyNeeds(pom: EffectivePom, isWanted: IsWanted): DependencyNeeds {
  const { model } = pom;
  const written: RawDependency[] = [];
  const merged = mergedList(model.layers, 'dependencies', (entries) => {
    const wanted = entries.filter(({ artifact }) => isWanted(model.expand(artifact)));
    for (const raw of wanted) written.push(raw);
    return wanted;
  });
  const requestOf = (raw: RawDependency): Request => dependencyRequest(managedDependency(pom, raw));
  const effective = merged.map(requestOf);
  if (written.length === merged.length) return { effective, overridden: NONE };
  const standing = new Set(merged);
  return { effective, overridden: written.filter((raw) => !standing.has(raw)).map(requestOf) };
}

export function parentNeed({ model }: EffectivePom): Request | undefined {
  const location = model.layers[0].pom.parent?.location;
  const [group = '', artifact = ''] = [model.value('parent.groupId'), model.value('parent.artifactId')];
  const version = model.value('parent.version');
  return location && buildRequest('parent', { group, artifact, version, location }, true);
}

/** Plugins with their dependencies, then extensions, as Maven's sorter takes them; then what it does not see. */
export function buildNeeds(pom: EffectivePom, isWanted: IsWanted): Request[] {
  const { model } = pom;
  const needs: Request[] = [];
  const plugins = pluginsOf(model, isWanted);
  for (const plugin of plugins) {
    const version = plugin.version && model.expand(plugin.version);
    needs.push(buildRequest('plugin', { ...plugin, version }, !plugin.implied));
    for (const raw of plugin.dependencies)
      needs.push(buildRequest('plugin-dependency', expandDependency(model, raw), !plugin.implied));
  }
  for (const raw of mergedList(model.layers, 'extensions', (all) => all))
    needs.push(buildRequest('extension', expandDependency(model, raw), true));
  for (const { dependency } of pom.imports) needs.push(buildRequest('bom-import', dependency, false));
  for (const { processors = NONE } of plugins) {
    for (const raw of processors) needs.push(buildRequest('annotation-processor', managedDependency(pom, raw), false));
  }
  return needs.filter(({ artifact }) => isWanted(artifact));
}
