import { unique } from '../../../util/collections';
import {
  SCOPES_OF_CLASSPATH,
  type DeclaredLibrary,
  type Exclusion,
  type Places,
  type Pom,
} from '../../../model/library';
import { isSnapshot } from '../../../repository-layout/layout';
import type { Repository } from '../../../model/repository';
import { keyOf } from '../../maven/merge';
import { pomFacts, pomFileOf } from '../pom-file';
import { isTrue, listOf, nested, valueOf, type Task } from '../task';
import type { LibraryTask } from '../evaluator';
import { listPom, type BuildReader, type DialectReader } from './build-reader';
import {
  classpathFilter,
  coordinatesOf,
  credentialsOf,
  dependencyOf,
  exclusionOf,
  localRepositoriesOf,
  proxyOf,
  publishedFileOf,
  remoteRepositoryOf,
} from './maven-parts';

const ALL_SCOPES = SCOPES_OF_CLASSPATH.get('test') ?? [];

/** `group:artifact:version[[:type[:classifier]]:scope]` */
function coordsFields(coords: string | undefined): Record<string, string | undefined> {
  const [groupid, artifactid, version, ...rest] = coords?.split(':') ?? [];
  const scope = rest.pop();
  return { groupid, artifactid, version, type: rest[0], classifier: rest[1], scope };
}

/** A text file with one `coords` a line. */
function dependenciesInFile(group: Task, build: BuildReader): DeclaredLibrary[] {
  const path = build.path(group, 'file');
  const source = path === undefined ? undefined : build.context.facts.source(path).value;
  if (!source) {
    if (path)
      build.warn('missing-file', `The list of dependencies ${valueOf(group, 'file')} was not found`, group.location);
    return [];
  }
  return [...source.text.matchAll(/^[ \t]*([^#\s][^#\r\n]*)/gm)].flatMap(({ 0: line, 1: coords, index: start }) => {
    const location = { source, start, end: start + line.trimEnd().length };
    return dependencyOf(
      { name: 'dependency', attributes: new Map(), children: [], location },
      build,
      coordsFields(coords),
    );
  });
}

/** The elements of a group that holds others, or refers to them: all levels, each once. */
function groupsFrom(first: readonly Task[], build: BuildReader, name: string): Task[] {
  const groups = new Set(first);
  for (const group of groups) for (const inner of build.parts(group, name)) groups.add(inner);
  return [...groups];
}

/** The list in a group's file comes after the group's own elements, and yields to them. */
function dependenciesOf(top: Task, build: BuildReader): DeclaredLibrary[] {
  const seen = new Set<Task>();
  const libraries: DeclaredLibrary[] = [];
  const pending: { task: Task; excluded: readonly Exclusion[]; isAtFile?: boolean }[] = [{ task: top, excluded: [] }];
  const declaredBy = (task: Task): DeclaredLibrary[] =>
    dependencyOf(task, build, coordsFields(valueOf(task, 'coords')));
  for (let next; (next = pending.pop());) {
    const { task, excluded, isAtFile } = next;
    const add = (library: DeclaredLibrary): number =>
      libraries.push({ ...library, exclusions: [...library.exclusions, ...excluded] });
    if (isAtFile) {
      const own = new Set(build.parts(task, 'dependency').flatMap(declaredBy).map(keyOf));
      for (const library of dependenciesInFile(task, build)) if (!own.has(keyOf(library))) add(library);
    }
    if (seen.has(task)) continue;
    seen.add(task);
    if (task.name === 'dependency') declaredBy(task).forEach(add);
    else {
      const inside = [...excluded, ...nested(task, 'exclusion').map(exclusionOf)];
      if (valueOf(task, 'file')) pending.push({ task, excluded: inside, isAtFile: true });
      for (const inner of build.parts(task, 'dependencies', 'dependency').reverse())
        pending.push({ task: inner, excluded: inside });
    }
  }
  return libraries;
}

function pomOf(task: Task, build: BuildReader): Pom {
  const path = build.path(task, 'file');
  return path ? pomFileOf(task, path, build.script.properties) : listPom(task, [], coordinatesOf(task));
}

/** A POM without an id is the default one. */
function pomTaskOf(holder: Task, task: LibraryTask, build: BuildReader): Task | undefined {
  const isDefault = (pom: Task): boolean => !valueOf(pom, 'id') && holder.name !== 'dependencies';
  return (
    build.referenced(holder, 'pomref', 'pom') ??
    build.parts(holder, 'pom')[0] ??
    build.tasksBeside(task, 'pom').findLast(isDefault)
  );
}

function placesOf(task: LibraryTask, remotes: readonly Task[], build: BuildReader): Places {
  const last = (name: string): Task[] => build.tasksBeside(task, name).slice(-1);
  const own = build.parts(task, 'localrepo');
  const withSession = (repository: Repository): Repository => {
    const servesIt = (authentication: Task): boolean =>
      valueOf(authentication, 'servers')?.split(/[;:]/).includes(repository.id) ?? false;
    return {
      ...repository,
      credentials: repository.credentials ?? credentialsOf(build.tasksBeside(task, 'authentication').find(servesIt)),
      proxy: proxyOf(build.tasksBeside(task, 'proxy')[0]),
      offline: isTrue(build.script.properties.get('resolver.offline')),
    };
  };
  return {
    localRepositories: localRepositoriesOf(own.length ? own : last('localrepo'), build),
    repositories: remotes.flatMap((remote) => remoteRepositoryOf(remote, build)).map(withSession),
    settingsFile: build.path(last('settings')[0], 'file'),
  };
}

function remotesOf(task: LibraryTask, build: BuildReader): Task[] {
  const named = build.referenced(task, 'remotereposref', 'remoterepos');
  const groups = groupsFrom(named ? [task, named] : [task], build, 'remoterepos');
  const remotes = groups.flatMap((group) => build.parts(group, 'remoterepo'));
  if (remotes.length) return remotes;
  const usual = build
    .tasksBeside(task, 'remoterepos', 'remoterepo')
    .filter((one) => /^(resolver|aether)\.repositories$/.test(valueOf(one, 'id') ?? ''));
  return groupsFrom(usual, build, 'remoterepos').flatMap((group) => [group, ...build.parts(group, 'remoterepo')]);
}

/** `scopes` lists those to take, and with `-` or `!` those to leave. */
function scopesOf(consumer: Task, build: BuildReader): readonly string[] {
  const written = listOf(consumer, 'scopes');
  if (!written) return classpathFilter(consumer, build, valueOf(consumer, 'classpath')).scopes ?? ALL_SCOPES;
  const taken = written.filter((scope) => !/^[-!]/.test(scope));
  return (taken.length ? taken : ALL_SCOPES).filter(
    (scope) => !written.includes(`!${scope}`) && !written.includes(`-${scope}`),
  );
}

const readResolve: DialectReader = (task, build) => {
  const group = build.referenced(task, 'dependenciesref', 'dependencies') ?? build.parts(task, 'dependencies')[0];
  const pomTask = pomTaskOf(group ?? task, task, build);
  const listed = group ? dependenciesOf(group, build) : [];
  if (!pomTask && !listed.length) return;
  const pom = pomTask ? pomOf(pomTask, build) : listPom(task, listed);
  const exclusions = nested(group, 'exclusion').map(exclusionOf);
  const additions = pomTask && (listed.length || exclusions.length) ? { dependencies: listed, exclusions } : undefined;
  const filesId = (attachments?: string): string | undefined =>
    valueOf(
      nested(task, 'files').find((files) => valueOf(files, 'attachments') === attachments),
      'refid',
    );
  const others = nested(task, 'files', 'properties');
  const paths = nested(task, 'path');
  // Each path has its own scopes, and so is a set of its own; the other results go with the first.
  for (const [index, path] of (paths.length ? paths : [undefined]).entries()) {
    const scopes = unique((path ? [path] : others).flatMap((consumer) => scopesOf(consumer, build)));
    const filesets = index
      ? {}
      : { fileset: filesId(), sourcesFileset: filesId('sources'), javadocFileset: filesId('javadoc') };
    build.addSet(task, {
      rules: 'maven',
      pom,
      additions,
      ...placesOf(task, remotesOf(task, build), build),
      filter: { scopes: scopes.length ? scopes : undefined },
      references: { path: valueOf(path, 'refid'), ...filesets },
    });
  }
};

const readPublication: DialectReader = (task, build) => {
  const pomTask = pomTaskOf(task, task, build);
  if (!pomTask) return;
  const pom = pomOf(pomTask, build);
  const named = build.referenced(task, 'artifactsref', 'artifacts');
  const artifacts = groupsFrom(named ? [task, named] : [task], build, 'artifacts').flatMap((group) =>
    build.parts(group, 'artifact'),
  );
  const remote = (name: string): Task | undefined => {
    const [part] = nested(task, name);
    return (
      build.referenced(task, `${name}ref`, 'remoterepo') ??
      (part && (build.referenced(part, 'refid', 'remoterepo') ?? part))
    );
  };
  const isOfSnapshot = isSnapshot(pomFacts(build.context, pom)?.coordinates?.version ?? '');
  const target = (isOfSnapshot ? remote('snapshotrepo') : undefined) ?? remote('remoterepo');
  build.publications.push({
    dialect: task.dialect,
    task: task.name === 'install' ? 'install' : 'deploy',
    pom,
    ...placesOf(task, target ? [target] : [], build),
    files: artifacts.flatMap((artifact) => publishedFileOf(artifact, build)),
    uniqueVersion: true,
    location: task.location,
  });
};

export const readResolverAntTasks: DialectReader = (task, build) => {
  if (task.name === 'resolve') readResolve(task, build);
  else if (task.name === 'install' || task.name === 'deploy') readPublication(task, build);
  else if (task.name === 'pom' && !valueOf(task, 'refid')) build.poms.push(pomOf(task, build));
};
