import type { Project } from '../model/workspace';
import type { Steps } from '../util/steps';
import { lastPartOf, qualified } from './sources/names';
import type { ProjectSources } from './sources/project-sources';
import type { SourceFile } from './sources/source-file';

/** A file that needs something of another project to compile. */
export interface Use {
  readonly user: Project;
  readonly used: Project;
  readonly file: SourceFile;
  /** The type, package or module that the file names. */
  readonly name: string;
  /** Where the file does not name what it needs: the type that `name` exposes. */
  readonly exposed?: string;
  /** The file of `used` that declares what is needed; for a package, one of its files. */
  readonly declaring: SourceFile;
}

export const isWildcard = ({ name }: Pick<Use, 'name'>): boolean => name.endsWith('.*');

/** A type of its own hides one of the same name, unless only its tests have it. */
function hasOwn(user: ProjectSources, name: string, file: SourceFile): boolean {
  const own = user.fileOf(name);
  return own !== undefined && (file.testOnly || !own.testOnly);
}

/** The types of a package that a file names without importing them one by one. */
function simplyNamed(user: ProjectSources, used: ProjectSources, packageName: string, file: SourceFile): Use[] {
  const { words } = file.details;
  const { imports, declared, packageName: home = '' } = file.summary;
  const uses: Use[] = [];
  for (const word of used.namesIn(packageName)?.keys() ?? []) {
    const type = words.has(word) && !declared.includes(word) ? used.typeIn(packageName, word) : undefined;
    if (!type || hasOwn(user, type.name, file) || hasOwn(user, qualified(home, word), file)) continue;
    if (imports.some((imported) => lastPartOf(imported) === word)) continue;
    uses.push({ user: user.project, used: used.project, file, name: type.name, declaring: type.file });
  }
  return uses;
}

/** The qualified names in one of the user's lists that are types or wildcards of `used`. */
function qualifiedUses(user: ProjectSources, used: ProjectSources, list: 'names' | 'mentions'): Use[] {
  const index = user.indexOf(list);
  const uses: Use[] = [];
  for (const packageName of used.packages.keys()) {
    for (const written of index.namesUnder(packageName)) {
      const type = used.typeUnder(packageName, written);
      const declaring = type?.file ?? (written === `${packageName}.*` ? used.fileOf(written) : undefined);
      if (!declaring) continue;
      const name = type?.name ?? written;
      for (const file of index.filesWith(written)) {
        if (!hasOwn(user, name, file)) uses.push({ user: user.project, used: used.project, file, name, declaring });
      }
    }
  }
  return uses;
}

/**
 * Each file of `user` with each type of `used` that its code names. The compiler refuses to import from a package that
 * is not there, so a wildcard is a use in itself; only `inDetail` adds the types that come by it.
 */
export function* namedUses(user: ProjectSources, used: ProjectSources, inDetail = true): Steps<Use[]> {
  const uses = qualifiedUses(user, used, 'names');
  for (const packageName of used.packages.keys()) {
    const wildcard = `${packageName}.*`;
    const importers = user.indexOf('names').filesWith(wildcard);
    const files = importers.filter((file) => inDetail || hasOwn(user, wildcard, file));
    for (const file of files.concat(user.packages.get(packageName) ?? [])) {
      uses.push(...simplyNamed(user, used, packageName, file));
      yield;
    }
  }
  const [own, required] = [user.javaModule, used.javaModule];
  if (required && own?.requires.includes(required.name)) {
    uses.push({
      user: user.project,
      used: used.project,
      file: own.file,
      name: required.name,
      declaring: required.file,
    });
  }
  return uses;
}

/** The types of `used` that only strings and resources of `user` name. No compiler needs them. */
export function mentionsOf(user: ProjectSources, used: ProjectSources): Use[] {
  return qualifiedUses(user, used, 'mentions');
}
