import { nameOf, relativePath } from '../util/paths';
import type { Declaration, Edge, Workspace } from '../model/workspace';
import { bringsClasses, isForRunTime } from './class-path';
import { discoveryDoubts } from './discovery';
import type { Doubt, DoubtKind } from './doubt';
import type { Loss } from './losses';
import { mentionsOf } from './named-uses';
import type { Removal } from './removal';
import type { ProjectSources } from './sources/project-sources';
import { MOST_SUMMARY_MEGABYTES } from './sources/scanner';

/** Group ids and bundle names look like packages. */
const BUILD_FILES = new Set(['pom.xml', 'ivy.xml', 'build.xml', 'MANIFEST.MF', 'feature.xml', 'build.properties']);

const LIMIT_REACHED = `sources are read only until they take ${MOST_SUMMARY_MEGABYTES} MB of memory`;

/** Why the files that were read may not tell everything about a project. */
export function* gapDoubts({ project, gaps, files }: ProjectSources, user = project): Generator<Doubt> {
  const place = { project: user, about: project };
  if (gaps.isCutShort) yield { ...place, kind: 'unread', text: `${project.id} was not read in full: ${LIMIT_REACHED}` };
  for (const [path, cause] of gaps.unreadable) {
    const text = `${project.id} has ${relativePath(project.folder, path)}, which cannot be read: ${cause}`;
    yield { ...place, kind: 'unread', path, text };
  }
  for (const { path } of files.filter(({ syntax }) => syntax === 'script')) {
    yield {
      ...place,
      kind: 'guess',
      path,
      text: `${project.id} has sources in another language, such as ${nameOf(path)}`,
    };
  }
}

/** A parent POM declares for its heirs, and compiles nothing itself. */
function isParent({ project }: ProjectSources): boolean {
  return project.neededBy.some(({ declarations }) => declarations.some(({ kind }) => kind === 'parent'));
}

function purposeOf(declaration: Declaration): string | undefined {
  const { system, kind, scope, onClasspath } = declaration;
  if (system === 'wtp' && kind !== 'class-path') return 'packaging';
  if (isForRunTime(scope)) return 'run time';
  // A reference in .project only repeats, for the build order, what the sources need.
  return onClasspath || system === 'eclipse' ? undefined : 'something other than its classes';
}

const hasNoCode = ({ codeFiles, gaps }: ProjectSources): boolean => !codeFiles.length && !gaps.isCutShort;

/** Having no code says little of a project that generates all of it, or has so far only a `package-info.java`. */
function unlessCodeIsToCome(kind: DoubtKind, { gaps, files }: ProjectSources): DoubtKind {
  return gaps.generatesTypes || files.some(({ syntax }) => syntax === 'java') ? 'unseen' : kind;
}

/** What the declarations and the two ends of an edge tell, with no look at any class path. */
export function* edgeDoubts(
  { settings }: Workspace,
  { from: project, to: about }: Edge,
  { declarations }: Removal,
  [from, to]: readonly [ProjectSources, ProjectSources],
): Generator<Doubt> {
  for (const declaration of declarations.keys()) {
    const purpose = purposeOf(declaration);
    const text = `${nameOf(declaration.location.source.path)} declares it for ${purpose}, which sources do not show`;
    if (purpose) yield { kind: 'purpose', project, about, text };
    if (settings.withoutTests && declaration.exported && bringsClasses(declaration))
      yield { kind: 'unread', project, text: 'tests may reach it this way, and their edges are left out' };
  }
  yield* gapDoubts(from);
  if (hasNoCode(from) && !isParent(from))
    yield {
      kind: unlessCodeIsToCome('packaging', from),
      project,
      about,
      text: `${project.id} has no Java sources to read`,
    };
  yield* gapDoubts(to, project);
  if (hasNoCode(to))
    yield { kind: unlessCodeIsToCome('contents', to), project, about, text: `${about.id} has no Java sources to read` };
}

function* mentionDoubts(user: ProjectSources, lost: ProjectSources, loss: Loss): Generator<Doubt> {
  const [project, about] = [user.project, lost.project];
  const doubt = (path: string, what: string): Doubt => ({
    kind: 'mention',
    project,
    about,
    path,
    text: `${nameOf(path)} in ${project.id} names ${what}`,
  });
  for (const { file, name, declaring } of mentionsOf(user, lost)) {
    if (loss.undeclared.includes(about) || loss.mayLose(file, about, declaring)) yield doubt(file.path, name);
  }
  // A bare package name may be a component scan. Outside of a container's XML it is mostly the name of a logger.
  for (const name of lost.packages.keys()) {
    for (const { path, syntax } of user.packages.has(name) ? [] : user.indexOf('mentions').filesWith(name)) {
      const kind = syntax === 'xml' && !/^log/.test(nameOf(path)) ? 'mention' : 'guess';
      if (!BUILD_FILES.has(nameOf(path))) yield { ...doubt(path, `the package ${name}`), kind };
    }
  }
}

/** Why a project may need one of `lost`, though its code names none of their types. */
export function* lossDoubts(user: ProjectSources, lost: readonly ProjectSources[], loss: Loss): Generator<Doubt> {
  const { project, gaps, javaModule } = user;
  yield* gapDoubts(user);
  if (hasNoCode(user) && !isParent(user)) {
    const text = `${project.id} has no Java sources to read, and gets ${lost[0]?.project.id} through this dependency`;
    yield { kind: unlessCodeIsToCome('packaging', user), project, text };
  }
  const requiresModules = javaModule?.requires.some((name) => !/^(java|jdk)\./.test(name));
  for (const other of lost) {
    const about = other.project;
    const guess = (text: string, path?: string): Doubt => ({ kind: 'guess', project, about, path, text });
    if (other.gaps.isCutShort) yield* gapDoubts(other, project);
    yield* mentionDoubts(user, other, loss);
    if (user.codeFiles.length) yield* discoveryDoubts(user, other, lost);
    if (requiresModules && !other.javaModule)
      yield guess(`${project.id} requires modules, and ${about.id} may be an automatic one`, javaModule?.file.path);
    if (other.gaps.generatesTypes && [...other.packages.keys()].some((name) => user.packages.has(name)))
      yield guess(`${about.id} may generate types in a package that it shares with ${project.id}`);
  }
  if (gaps.generatesTypes && user.codeFiles.length)
    yield { kind: 'unseen', project, text: `${project.id} may generate sources, which are not there to read` };
}
