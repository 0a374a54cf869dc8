import { pathToFileURL } from 'node:url';
import { SCOPES_OF_CLASSPATH, type DeclaredLibrary, type Places } from '../../../model/library';
import { repositoryAt, type Credentials, type Repository, type Verifier } from '../../../model/repository';
import { pomFileOf } from '../pom-file';
import { flagOf, nested, valueOf, type Task } from '../task';
import type { LibraryTask } from '../evaluator';
import { listPom, secretOf, type BuildReader, type DialectReader } from './build-reader';
import { classpathFilter, credentialsOf, dependencyOf, localRepositoryOf, publishedFileOf } from './maven-parts';
import { fileUrlPath } from '../../../util/file-url';

const SET_NAMES = ['dep', 'deps', 'dependencyset', 'dependencies'];
const REPOSITORY_NAMES = ['repo', 'repository', 'remoterepository', 'localrepository'];

/** `group:artifact:range:classifier:type:scope` */
function entryOf(task: Task, build: BuildReader): DeclaredLibrary[] {
  const [groupid, artifactid, version, classifier, type, scope] = valueOf(task, 'name')?.split(':') ?? [];
  if (type && !scope && SCOPES_OF_CLASSPATH.has(type)) {
    const message = `Mercury reads "${type}" as the type here: the scope is the sixth field, so it needs one more colon`;
    build.warn('scope-as-type', message, task.location);
  }
  return dependencyOf(task, build, { groupid, artifactid, version, classifier, type, scope });
}

function authenticationOf(auth: Task | undefined, build: BuildReader): Credentials | undefined {
  const certificate = valueOf(auth, 'certfile');
  if (!certificate) return credentialsOf(auth);
  const path = fileUrlPath(build.resolve('.'), certificate) ?? build.resolve(certificate);
  return { certificateFile: path, passphrase: secretOf(auth, 'pass') };
}

function verifiersOf(repo: Task, name: 'verifyread' | 'verifywrite', build: BuildReader): Verifier[] {
  const verifiers = nested(repo, name).flatMap((verify): Verifier[] => {
    const setting = (key: string): Task | undefined =>
      nested(verify, 'property').find((one) => valueOf(one, 'name') === key);
    const type = valueOf(verify, 'type')?.toLowerCase().replace('-', '');
    const kind = (['pgp', 'md5', 'sha1', 'sha256', 'sha512'] as const).find((known) => known === type);
    if (!kind) {
      build.warn('unknown-verifier', `Files cannot be verified by "${type ?? ''}"`, verify.location);
      return [];
    }
    return [
      {
        kind,
        lenient: flagOf(verify, 'lenient', true),
        sufficient: flagOf(verify, 'sufficient'),
        keyring: build.path(setting('keyring'), 'value', 'location'),
        keyId: valueOf(setting('key'), 'value'),
        passphrase: secretOf(setting('pass'), 'value'),
      },
    ];
  });
  // Later releases also take the keys as attributes of the repository.
  const keyring = build.path(repo, name === 'verifyread' ? 'pgpkeyring' : 'pgpsecretkeyring');
  const key = name === 'verifywrite' && {
    keyId: valueOf(repo, 'pgpsecretkey'),
    passphrase: secretOf(repo, 'pgpsecretkeypass'),
  };
  return keyring ? [...verifiers, { kind: 'pgp', lenient: false, sufficient: false, keyring, ...key }] : verifiers;
}

function repositoryOf(repo: Task, url: string, build: BuildReader): Repository {
  const [auth = build.referenced(repo, 'authid', 'auth')] = nested(repo, 'auth', 'authentication');
  return {
    ...repositoryAt(valueOf(repo, 'id') ?? 'remote', url),
    credentials: authenticationOf(auth, build),
    proxy: credentialsOf(build.referenced(repo, 'proxyauthid', 'auth')),
    readVerifiers: verifiersOf(repo, 'verifyread', build),
    writeVerifiers: verifiersOf(repo, 'verifywrite', build),
    location: repo.location,
  };
}

function placesOf(repos: readonly Task[], build: BuildReader): Places {
  return {
    localRepositories: repos.flatMap((repo) => localRepositoryOf(repo, build)),
    repositories: repos.flatMap((repo) => {
      const url = valueOf(repo, 'url');
      return url ? repositoryOf(repo, url, build) : [];
    }),
  };
}

/** Without `configid`: the repositories that its own target declares, else those of the first `config`. */
function reposFor(task: LibraryTask, set: Task, build: BuildReader): Task[] {
  const named = build.referenced(task, 'configid', 'config') ?? build.referenced(set, 'configid', 'config');
  const holders = build.tasksBeside(task, 'config', ...REPOSITORY_NAMES);
  const near = holders.filter(({ target }) => target === task.target || target === undefined);
  const chosen = named ? [named] : near.length ? near : holders.slice(0, 1);
  return chosen.flatMap((holder) => (holder.name === 'config' ? nested(holder, ...REPOSITORY_NAMES) : holder));
}

function addSets(task: LibraryTask, set: Task, scope: string | undefined, build: BuildReader): void {
  const entries = nested(set, 'dependency');
  const listed = entries.flatMap((entry) => (valueOf(entry, 'pom') ? [] : entryOf(entry, build)));
  const files = entries
    .flatMap((entry) => build.path(entry, 'pom') ?? [])
    .map((path) => pomFileOf(set, path, new Map()));
  const repos = reposFor(task, set, build).filter((repo) => flagOf(repo, 'readable', true));
  for (const pom of listed.length ? [listPom(set, listed), ...files] : files) {
    const references = { path: valueOf(task, 'pathid', 'refpathid') };
    const filter = classpathFilter(task, build, scope);
    build.addSet(task, { rules: 'maven', pom, ...placesOf(repos, build), filter, references }, valueOf(set, 'id'));
  }
}

/** Only a deployment signs, so a folder that wants signatures is deployed to. */
function targetOf(repo: Task | undefined, build: BuildReader): Places {
  const folder = build.path(repo, 'dir');
  if (!repo || !folder || !verifiersOf(repo, 'verifywrite', build).length) return placesOf(repo ? [repo] : [], build);
  return { localRepositories: [], repositories: [repositoryOf(repo, pathToFileURL(folder).href, build)] };
}

/** Each `write` has one file. Those of one name and repository make one publication, which the first stands for. */
const readWrite: DialectReader = (task, build) => {
  const keyOf = (write: Task): string =>
    `${valueOf(write, 'repoid')} ${valueOf(write, 'pom') ?? valueOf(write, 'name')?.split(':', 3).join()}`;
  const writes = build.tasksBeside(task, 'write').filter((write) => keyOf(write) === keyOf(task));
  if (writes[0] !== task) return;
  const pomPath = build.path(task, 'pom');
  const [group, artifact, version] = valueOf(task, 'name')?.split(':') ?? [];
  const coordinates = group && artifact ? { group, artifact, version } : undefined;
  const places = targetOf(build.referenced(task, 'repoid', ...REPOSITORY_NAMES), build);
  build.publications.push({
    dialect: task.dialect,
    task: places.repositories.length ? 'deploy' : 'install',
    pom: pomPath ? pomFileOf(task, pomPath, new Map()) : listPom(task, [], coordinates),
    ...places,
    files: writes.flatMap((write) => {
      const [classifier, type] = valueOf(write, 'name')?.split(':').slice(3) ?? [];
      return publishedFileOf(write, build, type, classifier || undefined);
    }),
    uniqueVersion: true,
    location: task.location,
  });
};

export const readMercury: DialectReader = (task, build) => {
  if (task.name === 'write') readWrite(task, build);
  else if (task.name === 'resolve')
    addSets(task, build.referenced(task, 'depid', ...SET_NAMES) ?? task, valueOf(task, 'scope') ?? 'compile', build);
  else if (SET_NAMES.includes(task.name)) {
    const id = valueOf(task, 'id');
    const isResolved = id && build.tasksBeside(task, 'resolve').some((resolve) => valueOf(resolve, 'depid') === id);
    if (!isResolved) addSets(task, task, valueOf(task, 'scope'), build);
  }
};
