import { isPomFile, type DeclaredLibrary, type InlinePom, type Places, type Pom } from '../../model/library';
import { folderOf } from '../../util/paths';
import { UserError } from '../../model/problem';
import type { Context, Coordinates } from '../../model/workspace';
import { effectivePomAt, effectivePomOf, type EffectivePom } from './effective-pom';
import { EMPTY_SECTION, NONE, type RawDependency, type RawPom } from './raw-pom';
import { readPomAt } from './pom-files';
import { sessionIn, type Session, type SessionOptions } from './session';
import { workspacePoms } from './workspace-poms';

function rawDependency(library: DeclaredLibrary): RawDependency {
  const { group, artifact, version, type = 'jar', classifier = '', scope, systemPath, location } = library;
  const exclusions = library.intransitive ? [{ group: '*', artifact: '*' }] : library.exclusions;
  const optional = library.optional?.toString();
  return { group, artifact, version, type, classifier, scope, optional, systemPath, exclusions, location };
}

function valuesOf(prefix: string, coordinates: Coordinates | undefined): [string, string][] {
  const values = { groupId: coordinates?.group, artifactId: coordinates?.artifact, version: coordinates?.version };
  return Object.entries(values).flatMap(([name, value]) => (value ? [[prefix + name, value]] : []));
}

function rawPom({ coordinates, packaging = 'jar', parent, dependencies, managed, location }: InlinePom): RawPom {
  return {
    ...EMPTY_SECTION,
    path: location.source.path,
    artifact: coordinates?.artifact ?? '',
    values: new Map([...valuesOf('', coordinates), ...valuesOf('parent.', parent), ['packaging', packaging]]),
    parent: parent && { ...parent, version: parent.version, path: undefined, location },
    profiles: NONE,
    dependencies: dependencies.map(rawDependency),
    managed: managed.map(rawDependency),
    location,
  };
}

/** A project of a reactor is read with the `.mvn` folder of that reactor, not with one of its own. */
export function sessionFor(context: Context, descriptor: string, options?: SessionOptions): Session {
  const start = workspacePoms(context.facts).reactors.get(descriptor) ?? descriptor;
  return sessionIn(context, folderOf(start), options);
}

/** The effective model of a POM file, or of a POM written in a build file. Undefined when the file cannot be read. */
export function loadPom(context: Context, pom: Pom | string, places?: Places): EffectivePom | undefined {
  if (typeof pom === 'string') return effectivePomAt(sessionFor(context, pom, places), pom, 'project');
  if (isPomFile(pom)) return effectivePomAt(sessionFor(context, pom.path, { ...pom, ...places }), pom.path, 'project');
  return effectivePomOf(sessionFor(context, pom.location.source.path, places), rawPom(pom), 'project');
}

/** As `loadPom`, but a file that cannot be read is a `UserError`. */
export function requirePom(context: Context, pom: Pom | string, places?: Places): EffectivePom {
  const loaded = loadPom(context, pom, places);
  if (loaded) return loaded;
  const path = typeof pom === 'string' ? pom : isPomFile(pom) ? pom.path : '';
  const problem = readPomAt(context.facts, path).problems[0];
  throw new UserError(problem?.message ?? `There is no POM at ${path}`, problem?.location);
}
