import type { DeclaredLibrary, Exclusion, LibraryFilter, LocalRepository, PublishedFile } from '../../../model/library';
import { SCOPES_OF_CLASSPATH } from '../../../model/library';
import { nameOf } from '../../../util/paths';
import {
  policyOf,
  repositoryAt,
  type Credentials,
  type Policy,
  type Proxy,
  type Repository,
} from '../../../model/repository';
import type { Coordinates } from '../../../model/workspace';
import { flagOf, nested, valueOf, type Task } from '../task';
import { secretOf, type BuildReader } from './build-reader';

// The elements that Maven Ant Tasks, Resolver Ant Tasks and Mercury spell alike.

export function coordinatesOf(task: Task | undefined): Coordinates | undefined {
  const [group = valueOf(task, 'groupid'), artifact = valueOf(task, 'artifactid'), version = valueOf(task, 'version')] =
    valueOf(task, 'coords')?.split(':') ?? [];
  return group && artifact ? { group, artifact, version } : undefined;
}

/** Its attributes, or `group[:artifact[:extension[:classifier]]]`. */
export function exclusionOf(task: Task): Exclusion {
  const [
    group = valueOf(task, 'groupid'),
    artifact = valueOf(task, 'artifactid'),
    extension = valueOf(task, 'extension'),
    classifier = task.attributes.get('classifier'),
  ] = valueOf(task, 'coords', 'name')?.split(':') ?? [];
  return {
    group: group || '*',
    artifact: artifact || '*',
    ...(extension && { extension }),
    ...(classifier !== undefined && { classifier }),
  };
}

/** `fields` are what the dialect's one-string form says; attributes fill in the rest. */
export function dependencyOf(
  task: Task,
  build: BuildReader,
  fields: Record<string, string | undefined> = {},
): DeclaredLibrary[] {
  const field = (name: string): string | undefined => fields[name]?.trim() || valueOf(task, name);
  const exclusions = [...nested(task, 'exclusion'), ...nested(task, 'exclusions').flatMap(({ children }) => children)];
  return build.library(task, {
    group: field('groupid'),
    artifact: field('artifactid'),
    version: field('version'),
    type: field('type'),
    classifier: field('classifier'),
    scope: field('scope'),
    optional: flagOf(task, 'optional'),
    systemPath: build.path(task, 'systempath'),
    exclusions: exclusions.map(exclusionOf),
  });
}

export function classpathFilter(task: Task, build: BuildReader, classpath: string | undefined): LibraryFilter {
  const scopes = SCOPES_OF_CLASSPATH.get(classpath ?? '');
  if (classpath && !scopes)
    build.warn(
      'unknown-scope',
      `The scope ${classpath} is none of compile, runtime and test, so all are taken`,
      task.location,
    );
  return { scopes };
}

const isLegacy = (task: Task): boolean => valueOf(task, 'layout', 'type') === 'legacy';

export function localRepositoryOf(task: Task, build: BuildReader): LocalRepository[] {
  const path = build.path(task, 'path', 'location', 'dir');
  return path ? [{ path, layout: isLegacy(task) ? 'maven1' : 'maven2' }] : [];
}

/** Maven Ant Tasks and Resolver Ant Tasks both fall back on this property. */
export function localRepositoriesOf(tasks: readonly Task[], build: BuildReader): LocalRepository[] {
  const path = build.script.properties.get('maven.repo.local');
  if (tasks.length || !path) return tasks.flatMap((task) => localRepositoryOf(task, build));
  return [{ path: build.resolve(path), layout: 'maven2' }];
}

export function credentialsOf(task: Task | undefined): Credentials | undefined {
  return task && { username: secretOf(task, 'username', 'user', 'name'), password: secretOf(task, 'password', 'pass') };
}

export function proxyOf(task: Task | undefined): Proxy | undefined {
  const host = valueOf(task, 'host');
  if (!host) return undefined;
  const url = `${valueOf(task, 'type', 'protocol') ?? 'http'}://${host}:${valueOf(task, 'port') ?? 8080}`;
  return { url, ...credentialsOf(task), nonProxyHosts: valueOf(task, 'nonproxyhosts') };
}

export function remoteRepositoryOf(task: Task, build: BuildReader): Repository[] {
  const url = valueOf(task, 'url');
  if (!url) return [];
  const policy = (kind: string): Policy => {
    const [own] = nested(task, kind);
    const enabled = own ? flagOf(own, 'enabled', true) : flagOf(task, kind, true);
    const holder = own ?? task;
    return policyOf(
      String(enabled),
      valueOf(holder, 'updatepolicy', 'updates'),
      valueOf(holder, 'checksumpolicy', 'checksums'),
    );
  };
  const [authentication = build.referenced(task, 'authref', 'authentication')] = build.parts(task, 'authentication');
  return [
    {
      ...repositoryAt(valueOf(task, 'id') ?? 'remote', url),
      layout: isLegacy(task) ? 'maven1' : 'maven2',
      releases: policy('releases'),
      snapshots: policy('snapshots'),
      credentials: credentialsOf(authentication),
      proxy: proxyOf(build.parts(task, 'proxy')[0]),
      location: task.location,
    },
  ];
}

export function publishedFileOf(
  task: Task,
  build: BuildReader,
  type = valueOf(task, 'type'),
  classifier = valueOf(task, 'classifier'),
): PublishedFile[] {
  const path = build.path(task, 'file');
  return path ? [{ path, type: type || (/\.(\w+)$/.exec(nameOf(path))?.[1] ?? 'jar'), classifier }] : [];
}
