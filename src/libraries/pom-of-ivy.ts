import type { DeclaredLibrary, Exclusion, InlinePom } from '../model/library';
import { hasProperty } from '../properties/property-reference';
import type { Project } from '../model/workspace';
import { isTestConf, ownConfsOf } from '../systems/ivy/declarations';
import type { ArtifactRule, IvyDependency, IvyDescriptor } from '../systems/ivy/descriptor';
import { coordinatesOf } from '../systems/ivy/ids';
import { askedStatus, isDynamic } from '../systems/ivy/revisions';

/** A dependency in several configurations gets the first of these scopes that one of them stands for. */
const SCOPES = ['compile', 'provided', 'runtime', 'optional', 'test'];

function scopeOfConf({ configurations }: IvyDescriptor, conf: string): string {
  if (isTestConf(conf)) return 'test';
  if (SCOPES.includes(conf)) return conf;
  return configurations.get(conf)?.isPublic === false ? 'provided' : 'compile';
}

/** Ivy's dynamic revisions as Maven ranges. */
export function mavenVersionOf(revision: string): string {
  if (!isDynamic(revision)) return revision;
  if (askedStatus(revision) !== undefined) return '[0,)';
  if (!revision.endsWith('+')) return revision.replace(/\s/g, '').replace(/^\]/, '(').replace(/\[$/, ')');
  const [, start = '', last] = /^(.*?)(\d+)\.?\+$/.exec(revision) ?? [];
  return last ? `[${start}${last},${start}${Number(last) + 1})` : `[${revision.slice(0, -1) || 0},)`;
}

/** A POM can only exclude whole modules, by name or `*`. */
function exclusionsOf(rules: readonly ArtifactRule[]): Exclusion[] {
  return rules
    .filter(({ name, type, ext }) => [name, type, ext].every((part) => part === '*'))
    .map(({ organisation, module }) => ({ group: organisation, artifact: module }))
    .filter(({ group, artifact }) => [group, artifact].every((part) => /^(\*|[\w.-]+)$/.test(part)));
}

function librariesOf(project: Project, descriptor: IvyDescriptor, dependency: IvyDependency): DeclaredLibrary[] {
  const { id, artifacts, transitive, location } = dependency;
  const scopes = ownConfsOf(descriptor, dependency).map((conf) => scopeOfConf(descriptor, conf));
  const scope = SCOPES.find((candidate) => scopes.includes(candidate));
  const sibling = project.needs
    .flatMap(({ to }) => to.modules.flatMap(({ provides }) => provides))
    .find(({ group, artifact }) => group === id.organisation && artifact === id.name);
  const library: DeclaredLibrary = {
    ...coordinatesOf(id),
    version: (isDynamic(id.revision) && sibling?.version) || mavenVersionOf(id.revision),
    scope: scope === 'optional' ? undefined : scope,
    optional: scope === 'optional' || undefined,
    intransitive: !transitive,
    exclusions: exclusionsOf([...dependency.excludes, ...descriptor.excludes]),
    location,
  };
  if (!artifacts.length) return [library];
  return artifacts.map(({ ext, extra }) => ({ ...library, type: ext, classifier: extra?.get('classifier') }));
}

export function pomOfIvy(project: Project, descriptor: IvyDescriptor): InlinePom {
  const { id, publications, dependencies, overrides, location } = descriptor;
  const main = publications.find(({ name, type }) => name === id.name && /^(.ar|bundle)$/.test(type));
  return {
    // A property that Ant left unset must not be taken for one of Maven's, such as `project.version`.
    coordinates: coordinatesOf(hasProperty(id.revision) ? { ...id, revision: undefined } : id),
    packaging: publications.length ? main?.ext : 'pom',
    dependencies: dependencies.flatMap((dependency) => librariesOf(project, descriptor, dependency)),
    managed: overrides.flatMap(({ organisation: group, module: artifact, revision, matcher, location }) =>
      revision && matcher === 'exact' && group !== '*' && artifact !== '*'
        ? { group, artifact, version: mavenVersionOf(revision), exclusions: [], location }
        : [],
    ),
    location,
  };
}
