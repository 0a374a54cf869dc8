import { reach } from '../graph/reach';
import { nameOf } from '../util/paths';
import type { Steps } from '../util/steps';
import { moduleOf, type Project, type Request, type Workspace } from '../model/workspace';
import { classpathJars, type ClasspathJar } from '../systems/eclipse/jars';
import { packagesInJar } from './jar-packages';
import type { ProjectSources } from './sources/project-sources';
import type { SourceScanner } from './sources/scanner';
import { qualifierOf, type SourceFile } from './sources/source-file';

const JDK_PACKAGE = new RegExp(
  String.raw`^(java|jdk|sun|org\.(w3c\.dom|xml\.sax|ietf\.jgss)|javax\.(accessibility|annotation\.processing|crypto|` +
    String.raw`imageio|lang\.model|management|naming|net|print|script|security\.(auth|cert|sasl)|sound|sql|swing|tools|` +
    String.raw`xml\.(XMLConstants|crypto|datatype|namespace|parsers|stream|transform|validation|xpath)))\.`,
);
/** The roots under which qualified names are looked for in code, beside those of imports. */
const USUAL_ROOTS = ['com', 'org', 'net', 'io', 'javax', 'jakarta'];

/** A name that neither the JDK nor the project's own sources account for. */
interface Stranger {
  readonly name: string;
  readonly file: SourceFile;
}

function holds(sources: ProjectSources, name: string): boolean {
  return sources.typeNamed(name) !== undefined || (name.endsWith('.*') && sources.packages.has(qualifierOf(name)));
}

function* strangersIn(user: ProjectSources): Steps<Stranger[]> {
  const fileByName = new Map<string, SourceFile>();
  const note = (name: string, file: SourceFile): void => {
    if (fileByName.get(name)?.testOnly !== false) fileByName.set(name, file);
  };
  for (const file of user.files) {
    for (const name of file.imports) note(name, file);
    yield;
  }
  for (const root of USUAL_ROOTS) {
    for (const [name, files] of yield* user.mentionsUnder(root)) {
      for (const file of /\.[a-z]\w*\.[A-Z]/.test(name) ? files : []) if (file.syntax === 'java') note(name, file);
    }
  }
  return [...fileByName]
    .filter(([name]) => !JDK_PACKAGE.test(name) && !holds(user, name))
    .map(([name, file]) => ({ name, file }));
}

function isUnder(packages: { has(name: string): boolean }, name: string): boolean {
  for (let outer = name; (outer = qualifierOf(outer));) if (packages.has(outer)) return true;
  return false;
}

/** `commons-lang3` accounts for `org.apache.commons.lang3`, and `slf4j-api` for `org.slf4j`. */
function isNamedAfter(name: string, { artifact }: Request): boolean {
  const parts = name.split('.');
  return artifact.split(/[-.]/).every((word) => word === 'api' || parts.includes(word));
}

function librariesOf(project: Project): Request[] {
  return project.modules.flatMap(({ requests }) => requests).filter(({ declaration }) => declaration.onClasspath);
}

/** Exported Eclipse containers, and what a plug-in embeds or passes on. */
function exportsUnlisted({ facts }: Workspace, project: Project): boolean {
  const classpath = moduleOf(project, 'eclipse')?.otherDescriptors.map((path) => facts.source(path).value?.text) ?? [];
  const entries = classpath.join('').match(/<classpathentry[^>]*>/g) ?? [];
  const manifest = moduleOf(project, 'osgi')?.location.source.text.replace(/\r?\n /g, '') ?? '';
  return (
    entries.some(
      (entry) => /kind=.con/.test(entry) && /exported=.true/.test(entry) && !entry.includes('JRE_CONTAINER'),
    ) || /reexport|^Bundle-ClassPath:.*\.jar/m.test(manifest)
  );
}

/** Something that may hold types which no source declares. */
interface Offer {
  readonly description: string;
  mayHold(name: string): boolean;
}

/** With no sign of a generator, a missing type is still suspect in or below the packages of the written ones. */
function generatedBy({ project, packages, generatesTypes }: ProjectSources): Offer {
  return {
    description: `code that ${project.id} generates`,
    mayHold: (name) => generatesTypes || isUnder(packages, name),
  };
}

/** What a project passes on beside the types of its Java sources. */
function offersOf(workspace: Workspace, lost: ProjectSources, user: Project): Offer[] {
  const offer = (what: string, mayHold: Offer['mayHold'] = () => true): Offer => ({
    description: `${what}, which it gets through ${lost.project.id}`,
    mayHold,
  });
  const own = librariesOf(user).filter(({ declaration }) => !declaration.testOnly && declaration.scope !== 'runtime');
  const libraries = librariesOf(lost.project).filter(
    ({ declaration, group, artifact }) =>
      declaration.exported && !own.some((request) => request.group === group && request.artifact === artifact),
  );
  const jars = classpathJars(workspace, lost.project).filter(({ exported }) => exported);
  const isOpaque = lost.blindSpot !== undefined || (!lost.codeFiles.length && !jars.length && !libraries.length);
  const hasMore = isOpaque || exportsUnlisted(workspace, lost.project);
  return [
    generatedBy(lost),
    ...libraries.map(({ artifact }) => offer(artifact)),
    ...jars.map((jar) => offer(nameOf(jar.path), jarTest(workspace, jar))),
    ...(hasMore ? [offer('a library')] : []),
  ];
}

function jarTest({ facts }: Workspace, { file }: ClasspathJar): ((name: string) => boolean) | undefined {
  const packages = file === undefined ? undefined : packagesInJar(facts.files, file);
  return packages && ((name) => packages.has(name.replace(/\.([A-Z].*|\*)$/, '')));
}

/**
 * Libraries and generated code travel through an edge too, and no source declares their types.
 * Says why `user` may need one that `lost` pass on, or that is generated in a project which it would no longer declare.
 */
export function* outsideTypeDoubt(
  scanner: SourceScanner,
  user: ProjectSources,
  lost: readonly ProjectSources[],
  undeclared: readonly ProjectSources[],
): Steps<string | undefined> {
  const { workspace } = scanner;
  let strangers = yield* strangersIn(user);
  if (!strangers.length) return undefined;
  const offers = [
    ...undeclared.map(generatedBy),
    ...lost.flatMap((sources) => offersOf(workspace, sources, user.project)),
  ];
  const offerOf = (name: string): string | undefined => offers.find((offer) => offer.mayHold(name))?.description;
  strangers = strangers.filter(({ name }) => offerOf(name));
  const accountFor = (test: (name: string) => boolean, testOnly = false): void => {
    strangers = strangers.filter(({ name, file }) => (testOnly && !file.testOnly) || !test(name));
  };

  for (const request of librariesOf(user.project)) {
    accountFor((name) => isNamedAfter(name, request), request.declaration.testOnly);
  }
  for (const jar of classpathJars(workspace, user.project)) {
    const test = strangers.length ? jarTest(workspace, jar) : undefined;
    if (test) accountFor(test, jar.testOnly);
    yield;
  }
  for (const project of reach([user.project], 'dependencies').keys()) {
    if (!strangers.length) break;
    const sources = yield* scanner.sourcesOf(project);
    accountFor((name) => holds(sources, name));
  }
  const [stranger] = strangers;
  return stranger && `${user.project.id} uses ${stranger.name}, perhaps from ${offerOf(stranger.name)}`;
}
