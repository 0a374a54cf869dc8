import { nameOf } from '../util/paths';
import type { Steps } from '../util/steps';
import type { Project } from '../model/workspace';
import type { ProjectSources } from './sources/project-sources';
import { lastPartOf, qualified, qualifierOf, type SourceFile } from './sources/source-file';

/** A file that needs something of another project. */
export interface Use {
  readonly user: Project;
  readonly used: Project;
  readonly file: SourceFile;
  /** The type, package or module that the file names. */
  readonly name: string;
  /** Where the file does not name what it needs: the type that `name` exposes. */
  readonly exposed?: string;
}

interface DirectUses {
  /** One for each file. */
  readonly uses: readonly Use[];
  /** A bare package name may be a component scan, or just the name of a logger. */
  readonly packageMention: Use | undefined;
}

/** Group ids and bundle names look like packages. */
const BUILD_FILES = new Set(['pom.xml', 'ivy.xml', 'build.xml', 'MANIFEST.MF', 'feature.xml', 'build.properties']);

/** A type of its own hides one of the same name, unless only its tests have it. */
function hasOwn(user: ProjectSources, type: string, file: SourceFile): boolean {
  const own = user.typeIn(qualifierOf(type), lastPartOf(type))?.file;
  return own !== undefined && (file.testOnly || !own.testOnly);
}

/** A type of `packageName` that the file names without importing it. */
function simplyNamedType(
  user: ProjectSources,
  used: ProjectSources,
  packageName: string,
  file: SourceFile,
): string | undefined {
  for (const word of used.packages.get(packageName)?.namesIn(file) ?? []) {
    const name = qualified(packageName, word);
    if (hasOwn(user, name, file)) continue;
    const isHidden =
      file.imports.some((imported) => imported.endsWith(`.${word}`) && imported !== name) ||
      hasOwn(user, qualified(file.packageName ?? '', word), file);
    if (!isHidden) return name;
  }
  return undefined;
}

function wildcardUse(
  user: ProjectSources,
  used: ProjectSources,
  packageName: string,
  file: SourceFile,
): string | undefined {
  // The compiler refuses to import from a package that is not there, even if nothing of it is used.
  const isOwn = user.packages.get(packageName)?.files.some((own) => file.testOnly || !own.testOnly);
  return isOwn ? simplyNamedType(user, used, packageName, file) : `${packageName}.*`;
}

function* findUses(user: ProjectSources, used: ProjectSources): Steps<DirectUses> {
  const uses = new Map<SourceFile, Use>();
  const useOf = (file: SourceFile, name: string): Use => ({ user: user.project, used: used.project, file, name });
  const note = (file: SourceFile, find: () => string | undefined): void => {
    const name = uses.has(file) ? undefined : find();
    if (name) uses.set(file, useOf(file, name));
  };
  let packageMention: Use | undefined;

  for (const root of used.roots) {
    for (const [name, files] of yield* user.mentionsUnder(root)) {
      const type = used.typeNamed(name)?.name;
      const isWildcard = name.endsWith('.*') && used.packages.has(qualifierOf(name));
      const isPackage = used.packages.has(name) && !user.packages.has(name);
      for (const file of type || isWildcard || isPackage ? files : []) {
        if (type) note(file, () => (hasOwn(user, type, file) ? undefined : type));
        else if (isWildcard) note(file, () => wildcardUse(user, used, qualifierOf(name), file));
        else if (!BUILD_FILES.has(nameOf(file.path))) packageMention ??= useOf(file, name);
        if (isWildcard) yield;
      }
    }
  }
  for (const [packageName, { files }] of user.packages) {
    for (const file of used.packages.has(packageName) ? files : []) {
      note(file, () => simplyNamedType(user, used, packageName, file));
      yield;
    }
  }
  const moduleName = used.javaModule?.name;
  const ownModule = user.javaModule;
  if (moduleName && ownModule?.requires.includes(moduleName)) note(ownModule.file, () => moduleName);
  return { uses: [...uses.values()], packageMention };
}

const known = new WeakMap<ProjectSources, Map<ProjectSources, DirectUses>>();

/** The files of `user` that name a type of `used`. */
export function* directUses(user: ProjectSources, used: ProjectSources): Steps<DirectUses> {
  const ofUser = known.get(user) ?? new Map<ProjectSources, DirectUses>();
  const found = ofUser.get(used) ?? (yield* findUses(user, used));
  known.set(user, ofUser.set(used, found));
  return found;
}
