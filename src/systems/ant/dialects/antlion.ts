import { unique } from '../../../util/collections';
import { artifactPaths } from '../../../repository-layout/layout';
import type { DeclaredFile } from '../../../model/library';
import { resolvePath } from '../../../util/paths';
import {
  repositoryAt,
  type Artifact,
  type PatternLayout,
  type Repository,
  type Store,
} from '../../../model/repository';
import { flagOf, listOf, nested, valueOf, type Task } from '../task';
import type { BuildReader, DialectReader } from './build-reader';
import { credentialsOf } from './maven-parts';

const REPOSITORY_NAMES = ['urlrepository', 'mavenrepository', 'repository', 'repositoryset'].flatMap((name) => [
  name,
  `library-${name}`,
]);
const MAVEN_FORMAT = '[groupid]/[type]s/[artifactid]-[version].[type]';

/** One `urlrepository`: a cache, and the addresses that fill it. */
interface Cache {
  readonly task: Task;
  readonly layout: PatternLayout;
  readonly store: Store;
  readonly repositories: readonly Repository[];
}

const layoutOf = (artifactPatterns: string[]): PatternLayout => ({ artifactPatterns, descriptorPatterns: [] });
const isEnabled = (task: Task): boolean => flagOf(task, 'enabled', true);

function cacheOf(task: Task, build: BuildReader): Cache {
  const formats = [valueOf(task, 'format'), ...nested(task, 'format').map((format) => valueOf(format, 'text'))].filter(
    (format) => format !== undefined,
  );
  const layout = layoutOf(formats.length ? formats : [MAVEN_FORMAT]);
  const cacheFormat = valueOf(task, 'cacheformat');
  const repositories = (listOf(task, 'remote') ?? []).map((url, index): Repository => ({
    ...repositoryAt(`${valueOf(task, 'id') ?? task.name}${index ? `-${index + 1}` : ''}`, url),
    layout,
    offline: !flagOf(task, 'online', true),
    recheck: flagOf(task, 'checkupdates') ? 'timestamp' : undefined,
    credentials: credentialsOf(nested(task, 'basicauth')[0]),
    readVerifiers: nested(task, 'md5').map((md5) => ({
      kind: 'md5',
      lenient: false,
      sufficient: false,
      suffix: valueOf(md5, 'extension'),
    })),
    location: task.location,
  }));
  const store = {
    folder: build.resolve(valueOf(task, 'cachedir', 'basedir') ?? '~/.maven/repository'),
    layout: cacheFormat ? layoutOf([cacheFormat]) : undefined,
    fallsBack: flagOf(task, 'failcachetodefault'),
  };
  return { task, layout, store, repositories };
}

function cachesOf(definition: Task, build: BuildReader): Cache[] {
  const tasks = new Set([definition]);
  for (const holder of tasks)
    for (const inner of build.parts(holder, ...REPOSITORY_NAMES).filter(isEnabled)) tasks.add(inner);
  return [...tasks].filter(({ name }) => name.endsWith('repository')).map((task) => cacheOf(task, build));
}

function pathsIn({ layout, store }: Cache, file: Artifact): string[] {
  const own = store.layout ? artifactPaths(store.layout, file) : [];
  const paths = own.length || (store.layout && !store.fallsBack) ? own : artifactPaths(layout, file);
  return paths.map((path) => resolvePath(store.folder, path));
}

function isSnapshotIn({ task }: Cache, entry: Task): boolean {
  const value = valueOf(entry, valueOf(task, 'snapshotattribute')?.toLowerCase() ?? '');
  return value?.toLowerCase() === (valueOf(task, 'snapshotvalue') ?? 'snapshot').toLowerCase();
}

/** Any attribute of an entry can be a token of a format, and its `library` gives the defaults. */
function fileOf(written: Task, library: Task, caches: readonly Cache[], build: BuildReader): DeclaredFile[] {
  const entry = { ...written, attributes: new Map([['type', 'jar'], ...library.attributes, ...written.attributes]) };
  const [type = 'jar', version] = [valueOf(entry, 'type'), valueOf(entry, 'version')];
  const names = {
    group: valueOf(entry, 'groupid', 'group', 'project') ?? '',
    artifact: valueOf(entry, 'artifactid', 'artifact', 'name', 'project'),
  };
  return build.library(entry, { ...names, version, type }).map((declared) => {
    const { group, artifact: name } = declared;
    const artifact = { group, artifact: name, version: version ?? '', type, extension: type, tokens: entry.attributes };
    const fitting = caches.filter(({ layout }) => artifactPaths(layout, artifact).length);
    const first = fitting.find(({ repositories }) => repositories.length);
    const repositories = fitting.flatMap((cache) => cache.repositories);
    return {
      ...declared,
      paths: unique(fitting.flatMap((cache) => pathsIn(cache, artifact))),
      wanted: first && {
        role: 'artifact',
        artifact,
        repositories,
        store: first.store,
        changing: isSnapshotIn(first, entry),
      },
    };
  });
}

export const readAntlion: DialectReader = (task, build) => {
  if (task.name !== 'librarydef') return;
  const caches = cachesOf(task, build);
  const repositories = caches.flatMap((cache) => cache.repositories);
  for (const library of nested(task, 'library').filter(isEnabled)) {
    const libraries = nested(library, 'lib-entry')
      .filter(isEnabled)
      .flatMap((entry) => fileOf(entry, library, caches, build));
    const references = { path: valueOf(library, 'id') };
    if (libraries.length)
      build.addSet(task, { rules: 'files', libraries, localRepositories: [], repositories, filter: {}, references });
  }
};
