import { isPomFile, type DeclaredLibrary, type InlinePom, type Places, type Pom } from '../../../model/library';
import { childPath } from '../../../util/paths';
import { keyOf } from '../../maven/merge';
import { pomFileOf } from '../pom-file';
import { flagOf, listOf, nested, valueOf, type Task } from '../task';
import { listPom, type BuildReader, type DialectReader } from './build-reader';
import {
  classpathFilter,
  coordinatesOf,
  dependencyOf,
  localRepositoriesOf,
  publishedFileOf,
  remoteRepositoryOf,
} from './maven-parts';

function dependenciesIn(holder: Task | undefined, build: BuildReader): DeclaredLibrary[] {
  return nested(holder, 'dependency').flatMap((task) => dependencyOf(task, build));
}

/** As in Maven, what a child declares comes first, and hides its parent's entry. */
function inherited(own: readonly DeclaredLibrary[], parents: readonly DeclaredLibrary[] = []): DeclaredLibrary[] {
  const keys = new Set(own.map(keyOf));
  return [...own, ...parents.filter((library) => !keys.has(keyOf(library)))];
}

function inlinePomOf(task: Task, build: BuildReader): InlinePom {
  const parent = coordinatesOf(nested(task, 'parent')[0]);
  const parentInBuild = build.lastPom(
    (pom): pom is InlinePom =>
      !isPomFile(pom) &&
      !!parent &&
      pom.coordinates?.group === parent.group &&
      pom.coordinates.artifact === parent.artifact,
  );
  const group = valueOf(task, 'groupid') ?? parent?.group;
  const artifact = valueOf(task, 'artifactid');
  const managed = nested(task, 'dependencymanagement').flatMap((holder) => dependenciesIn(holder, build));
  return {
    coordinates:
      group && artifact ? { group, artifact, version: valueOf(task, 'version') ?? parent?.version } : undefined,
    packaging: valueOf(task, 'packaging'),
    parent: parentInBuild ? parentInBuild.parent : parent,
    dependencies: inherited(dependenciesIn(task, build), parentInBuild?.dependencies),
    managed: inherited(managed, parentInBuild?.managed),
    location: task.location,
  };
}

function pomOf(task: Task, build: BuildReader): Pom {
  const path = build.path(task, 'file');
  if (!path) return inlinePomOf(task, build);
  return build.pomWrittenTo(path) ?? pomFileOf(task, path, build.script.properties);
}

function pomTaskOf(task: Task, build: BuildReader): Task | undefined {
  return build.referenced(task, 'pomrefid', 'pom') ?? build.parts(task, 'pom')[0];
}

function placesOf(task: Task, pomTask: Task | undefined, build: BuildReader): Places {
  const { facts, environment } = build.context;
  const antSettings = childPath(environment.homeFolder, '.ant/settings.xml');
  const holders = task.name === 'dependencies' ? [task, pomTask] : [task];
  const remotes = holders.flatMap((holder) => build.parts(holder, 'remoterepository', 'repository'));
  return {
    localRepositories: localRepositoriesOf(build.parts(task, 'localrepository'), build),
    repositories: remotes.flatMap((remote) => remoteRepositoryOf(remote, build)),
    settingsFile:
      build.path(task, 'settingsfile') ??
      build.path(pomTask, 'settingsfile') ??
      (facts.kindOf(antSettings) && antSettings),
  };
}

const readDependencies: DialectReader = (task, build) => {
  const pomTask = pomTaskOf(task, build);
  const listed = dependenciesIn(task, build);
  const scopes = listOf(task, 'scopes') ?? classpathFilter(task, build, valueOf(task, 'usescope')).scopes;
  for (const pom of [...(pomTask ? [pomOf(pomTask, build)] : []), ...(listed.length ? [listPom(task, listed)] : [])]) {
    build.addSet(task, {
      rules: 'maven',
      pom,
      ...placesOf(task, pomTask, build),
      filter: { scopes, types: listOf(task, 'type') },
      references: {
        path: valueOf(task, 'pathid'),
        pathTypes: listOf(task, 'pathtype'),
        fileset: valueOf(task, 'filesetid'),
        sourcesFileset: valueOf(task, 'sourcesfilesetid'),
        javadocFileset: valueOf(task, 'javadocfilesetid'),
        versions: valueOf(task, 'versionsid'),
      },
    });
  }
};

const readPublication: DialectReader = (task, build) => {
  const pomTask = pomTaskOf(task, build);
  if (!pomTask) return;
  const attached = nested(task, 'attach').flatMap((attach) =>
    publishedFileOf(attach, build, valueOf(attach, 'type') ?? 'jar'),
  );
  build.publications.push({
    dialect: task.dialect,
    task: task.name === 'install' ? 'install' : 'deploy',
    pom: pomOf(pomTask, build),
    ...placesOf(task, pomTask, build),
    files: [...publishedFileOf(task, build), ...attached],
    uniqueVersion: flagOf(task, 'uniqueversion', true),
    location: task.location,
  });
};

const readWrittenPom: DialectReader = (task, build) => {
  const [pomTask, path] = [pomTaskOf(task, build), build.path(task, 'file')];
  const pom = pomTask && pomOf(pomTask, build);
  if (path && pom && !isPomFile(pom)) build.writePom(path, pom);
};

export const readMavenAntTasks: DialectReader = (task, build) => {
  if (task.name === 'dependencies') readDependencies(task, build);
  else if (task.name === 'install' || task.name === 'deploy') readPublication(task, build);
  else if (task.name === 'writepom') readWrittenPom(task, build);
  else if (task.name === 'pom' && !valueOf(task, 'refid')) build.poms.push(pomOf(task, build));
};
