import type { DeclaredFile } from '../../../model/library';
import { childPath, resolvePath } from '../../../util/paths';
import { DEFAULT_REPOSITORY, repositoryAt, type PatternLayout, type Repository } from '../../../model/repository';
import { flagOf, nested, valueOf, type Task } from '../task';
import type { BuildReader, DialectReader } from './build-reader';
import { credentialsOf } from './maven-parts';

/** The task looks for every kind of file under `jars`; Maven 1 itself has a folder for each. */
const REMOTE_LAYOUT: PatternLayout = {
  artifactPatterns: ['[organisation]/jars/[file]', '[organisation]/[type]s/[file]'],
  descriptorPatterns: [],
};

/** Policies are applied in order, and the task's own flags come last. */
function policiesOf(task: Task, folder: string, build: BuildReader): Partial<Repository> {
  const policy = (...names: string[]): Task | undefined =>
    nested(task, ...names).findLast((one) => flagOf(one, 'enabled', true));
  const amount = (holder: Task, name: string): number => Number(valueOf(holder, name)) || 0;
  const schedule = policy('scheduledupdate', 'schedule');
  const expected = policy('assertdownloaded');
  const comparesTimes = policy('timestamp') || flagOf(task, 'usetimestamp');
  return {
    offline: flagOf(task, 'offline') || policy('noupdate') !== undefined,
    recheck: policy('forceupdate', 'force') ? 'forced' : comparesTimes ? 'timestamp' : undefined,
    schedule: schedule && {
      markerFile: build.path(schedule, 'markerfile') ?? childPath(folder, 'marker.properties'),
      minutes: (amount(schedule, 'days') * 24 + amount(schedule, 'hours')) * 60 + amount(schedule, 'minutes'),
    },
    expectedDownloads: expected && amount(expected, 'count'),
  };
}

function repositoryOf(declared: Task | undefined, build: BuildReader): Repository {
  const url = valueOf(declared, 'url') ?? build.script.properties.get('ant.maven.repository.url');
  // The task's own default host is gone, and Maven's default one holds the same files.
  if (!url) return DEFAULT_REPOSITORY;
  return {
    ...repositoryAt(valueOf(declared, 'id') ?? 'mavenrepository', url),
    layout: REMOTE_LAYOUT,
    credentials: valueOf(declared, 'username') ? credentialsOf(declared) : undefined,
    readVerifiers: flagOf(declared, 'checkmd5') ? [{ kind: 'md5', lenient: false, sufficient: false }] : undefined,
    location: declared?.location,
  };
}

export const readAntLibraries: DialectReader = (task, build) => {
  if (task.name !== 'libraries') return;
  const folder = build.resolve(
    valueOf(task, 'destdir') ?? build.script.properties.get('ant.maven.repository.dir') ?? '~/.maven/repository',
  );
  const declared = build.parts(task, 'mavenrepository', 'repository');
  const policies = policiesOf(task, folder, build);
  const repositories = (declared.length ? declared : [build.referenced(task, 'repositoryref', 'mavenrepository')]).map(
    (one) => ({ ...repositoryOf(one, build), ...policies }),
  );

  const fileOf = (entry: Task): DeclaredFile[] => {
    const version = valueOf(entry, 'version') ?? '';
    const suffix = entry.attributes.get('suffix') ?? '.jar';
    const type = suffix.replace(/^\./, '');
    const names = { group: valueOf(entry, 'project'), artifact: valueOf(entry, 'archive', 'project') };
    return build.library(entry, { ...names, version: version || undefined, type }).map((library) => {
      const { group, artifact } = library;
      const file = `${artifact}-${version}${suffix}`;
      const destination =
        valueOf(entry, 'destinationname') ?? (flagOf(task, 'flatten') ? file : `${group}/jars/${file}`);
      const tokens = new Map(Object.entries({ file, destination }));
      const store = { folder, layout: { artifactPatterns: ['[destination]'], descriptorPatterns: [] } };
      return {
        ...library,
        paths: [resolvePath(folder, destination)],
        wanted: {
          role: 'artifact',
          artifact: { group, artifact, version, type, extension: type, tokens },
          repositories,
          store,
        },
      };
    });
  };
  const libraries = nested(task, 'library')
    .filter((entry) => flagOf(entry, 'enabled', true))
    .flatMap(fileOf);
  if (!libraries.length) return;
  const references = { path: valueOf(task, 'pathid') };
  build.addSet(task, { rules: 'files', libraries, localRepositories: [], repositories, filter: {}, references });
};
